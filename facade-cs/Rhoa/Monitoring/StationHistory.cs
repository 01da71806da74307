using System.Collections.Immutable;
using Rhoa.Core.Dc;

namespace Rhoa;

/// <summary>One series of a station over another. What the weather does to both cancels, and what favours one direction stays.</summary>
public sealed class SeriesRatio
{
    internal SeriesRatio(StationChanges first, StationChanges second, CancellationToken cancellationToken)
    {
        Name = $"{first.Name} / {second.Name}";
        Array = first.Arrays.LastOrDefault(one => second.Arrays.Any(other => other.Array == one.Array))?.Array;
        MonitoredArray Of(StationChanges series) =>
            series.Arrays.LastOrDefault(one => Array is null || one.Array == Array)!;
        double[] days = [.. first.Times.Select(Shift.DayOf)];
        double[] change = Rounds.difference(
            days,
            Of(first).Changes,
            [.. second.Times.Select(Shift.DayOf)],
            Of(second).Changes
        );
        change = System.Array.ConvertAll(change, value => 100 * value);
        (Times, Baseline, ChangePercent) = (
            first.Times,
            Of(first).Baseline / Of(second).Baseline,
            [.. change.Select(LayerChange.Known)]
        );
        Shifts =
        [
            .. Explanation
                .explain(days, change, [], true, cancellationToken)
                .Shifts.Select(shift => new Shift(shift, 0)),
        ];
    }

    /// <summary>Such as "NS / EW".</summary>
    public string Name { get; }

    /// <summary>The longest array that both have. If null, they share none, and the longest of each is taken.</summary>
    public ElectrodeArray? Array { get; }

    /// <summary>Those of the first series.</summary>
    public ImmutableArray<DateTime> Times { get; }

    /// <summary>The ratio of their baselines.</summary>
    public double Baseline { get; }

    /// <summary>100 Δln of the ratio of the apparent resistivities. Null where either was not read.</summary>
    public ImmutableArray<double?> ChangePercent { get; }

    /// <summary>Its steps and drifts.</summary>
    public ImmutableArray<Shift> Shifts { get; }
}

/// <summary>All that a monitoring station has logged: each direction or named array on its own, and their ratios.</summary>
public sealed class StationHistory
{
    private const int MostSeries = 12;

    /// <summary>Analyses each series over the same layers.</summary>
    /// <param name="series">Dated readings, named by their direction or the like.</param>
    /// <param name="earth">The station's layers. If null, the ground is taken as one, whose change is that of the readings.</param>
    /// <param name="options">The layers that vary, the covariates and the like.</param>
    /// <param name="progress">Is told the share of the work done.</param>
    /// <param name="cancellationToken">Stops it.</param>
    /// <exception cref="ArgumentException">No series can be analysed.</exception>
    public StationHistory(
        IEnumerable<Sounding> series,
        LayeredEarth? earth = null,
        MonitoringOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        Sounding[] all = Guard.Items(series);
        Guard.That(
            all.Length <= MostSeries,
            Say("too-many-series", ("series", all.Length), ("limit", MostSeries)),
            nameof(series)
        );
        Options = options ?? new();
        (Action<double> report, List<Statement> failures) = (Cores.Rising(progress), []);
        StationChanges Analysed(Sounding one, int i) =>
            StationAnalysis.Run(
                one,
                earth ?? Options.Ground?.Earth ?? new([one.Readings[0].ApparentResistivity], []),
                Options,
                share => report(0.95 * (i + share) / all.Length),
                cancellationToken
            );

        // With no layers to tell them apart, arrays that do not change alike are followed each on its own.
        IEnumerable<StationChanges> Followed(Sounding one, int i)
        {
            StationChanges together = Analysed(one, i);
            bool isSplit =
                earth is null
                && Options.Ground is null
                && !together.Verdict.IsPassed
                && together.Arrays.Length is > 1 and <= MostSeries;
            return isSplit ? [.. ByArray(one).Select(own => Analysed(own, i))] : [together];
        }

        Series =
        [
            .. Batch
                .Survivors(
                    [
                        .. all.Select(
                            (one, i) =>
                                Batch.Try(new() { Station = all.Length > 1 ? one.Name : null }, () => Followed(one, i))
                        ),
                    ],
                    failures.Add
                )
                .SelectMany(followed => followed),
        ];
        Ratios =
        [
            .. Cores.Map(Series[1..], other => new SeriesRatio(Series[0], other, cancellationToken), cancellationToken),
        ];
        Failures = [.. failures];
        report(1);
    }

    /// <summary>The options that gave this result.</summary>
    public MonitoringOptions Options { get; }

    /// <summary>In the order given.</summary>
    public ImmutableArray<StationChanges> Series { get; }

    /// <summary>Of the first series over each of the others.</summary>
    public ImmutableArray<SeriesRatio> Ratios { get; }

    /// <summary>Why each series that could not be analysed could not.</summary>
    public ImmutableArray<Statement> Failures { get; }

    /// <summary>The longest array comes first.</summary>
    private static IEnumerable<Sounding> ByArray(Sounding series) =>
        from reading in series.Readings
        where !reading.IsExcluded
        group reading by reading.Array into own
        orderby own.Key.MeanDistance descending
        select series with
        {
            Name = $"{series.Name}, {own.Key}",
            Readings = [.. own],
        };
}
