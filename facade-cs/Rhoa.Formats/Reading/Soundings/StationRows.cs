namespace Rhoa.Formats.Soundings;

/// <summary>The readings gathered under one station's name, which may turn out to be several soundings.</summary>
internal sealed class StationRows(string? name)
{
    private const int FewestReadings = 3;

    public string? Name { get; } = name;

    public List<Reading> Readings { get; } = [];

    /// <summary>The grid's row of each reading.</summary>
    public List<int> Rows { get; } = [];

    public RowNotices Notices { get; } = new();

    /// <summary>
    /// Cuts the readings where the spacing starts again from the bottom, as it does between two stations of one name,
    /// two dates, or soundings stacked under one header. One reading that is only repeated as a check cuts nothing.
    /// </summary>
    public List<Range> Runs()
    {
        List<Range> runs = [];
        (int start, int rises) = (0, 0);
        for (int i = 1; i <= Readings.Count - FewestReadings; i++)
        {
            (ElectrodeArray first, ElectrodeArray before, ElectrodeArray next) = (
                Readings[start].Array,
                Readings[i - 1].Array,
                Readings[i].Array
            );
            rises += next.MeanDistance >= before.MeanDistance ? 1 : 0;
            bool restarts =
                before.MeanDistance >= 3 * next.MeanDistance
                && next.MeanDistance <= 2 * first.MeanDistance
                && (next.IsSymmetric ? next.HalfMn <= first.HalfMn || next.HalfMn < before.HalfMn : next == first);
            if (
                restarts
                && i - start >= FewestReadings
                && rises >= 0.75 * (i - start - 1)
                && Readings[i + 1].Array.MeanDistance >= next.MeanDistance
                && Readings[i + 1].Array.MeanDistance < before.MeanDistance
                && Readings[i + 2].Array.MeanDistance > Readings[i].Array.MeanDistance
            )
            {
                runs.Add(start..i);
                (start, rises) = (i, 0);
            }
        }

        runs.Add(start..Readings.Count);
        return runs;
    }
}
