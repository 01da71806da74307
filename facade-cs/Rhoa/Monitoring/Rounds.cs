using Rhoa.Core.Numerics;

namespace Rhoa;

/// <summary>A station's readings as a table of rounds by arrays. Arrays that are read one after another share a round.</summary>
internal sealed class Rounds
{
    private const int MostArrays = 100;

    public Rounds(Sounding series)
    {
        Reading[] readings =
        [
            .. series.Readings.Where(reading => !reading.IsExcluded).OrderBy(reading => reading.Time),
        ];
        Guard.That(
            readings is [{ Time: not null }, ..],
            "Every reading of a monitoring series needs its time.",
            nameof(series)
        );
        Arrays = [.. readings.Select(reading => reading.Array).Distinct().OrderBy(array => array.MeanDistance)];
        Guard.That(
            Arrays.Length <= MostArrays,
            $"The series has {Arrays.Length} different arrays; a station has at most {MostArrays}, each read again and again.",
            nameof(series)
        );
        Dictionary<ElectrodeArray, int> places = Arrays.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        int[] arrayOf = [.. readings.Select(reading => places[reading.Array])];
        int[] roundOf = Group(readings, arrayOf);
        double[][] Table(double fill) => [.. Arrays.Select(_ => Enumerable.Repeat(fill, Times.Count).ToArray())];
        (Logarithms, Errors) = (Table(0), Table(0));
        double[][] counts = Table(0);
        foreach ((int i, Reading reading) in readings.Index())
        {
            Logarithms[arrayOf[i]][roundOf[i]] += Math.Log(reading.ApparentResistivity);
            Errors[arrayOf[i]][roundOf[i]] += reading.ErrorPercent / 100 ?? double.NaN;
            counts[arrayOf[i]][roundOf[i]]++;
        }

        // Repeats at one time are averaged; where there is none, 0/0 leaves the gap.
        Logarithms = [.. Logarithms.Zip(counts, (sums, count) => sums.Zip(count, (sum, n) => sum / n).ToArray())];
        Errors = [.. Errors.Zip(counts, (sums, count) => sums.Zip(count, (sum, n) => sum / n).ToArray())];
        Days = [.. Times.Select(time => time.Ticks / (double)TimeSpan.TicksPerDay)];
    }

    public ElectrodeArray[] Arrays { get; }

    public List<DateTime> Times { get; } = [];

    public double[] Days { get; }

    /// <summary>ln ρa of each array in each round, or NaN.</summary>
    public double[][] Logarithms { get; }

    /// <summary>The relative errors that came with the readings, or NaN.</summary>
    public double[][] Errors { get; }

    /// <summary>A round ends when an array comes again, or after half the usual time between an array's readings.</summary>
    private int[] Group(Reading[] readings, int[] arrayOf)
    {
        var last = new DateTime?[Arrays.Length];
        List<double> intervals = [];
        foreach ((Reading reading, int array) in readings.Zip(arrayOf))
        {
            intervals.Add(reading.Time > last[array] ? (reading.Time - last[array])!.Value.TotalDays : double.NaN);
            last[array] = reading.Time;
        }

        double longest = TimeSeries.median([.. intervals]) / 2;
        Array.Clear(last);
        int[] roundOf = new int[readings.Length];
        foreach ((int i, Reading reading) in readings.Index())
        {
            DateTime time = reading.Time.GetValueOrDefault();
            if (
                Times.Count == 0
                || (time - Times[^1]).TotalDays >= longest
                || (last[arrayOf[i]] >= Times[^1] && last[arrayOf[i]] < time)
            )
            {
                Times.Add(time);
            }

            (last[arrayOf[i]], roundOf[i]) = (time, Times.Count - 1);
        }

        return roundOf;
    }
}
