using System.Collections.Immutable;
using Rhoa.Core.Inversion;

namespace Rhoa;

/// <summary>One station of a <see cref="Site"/>, with what a driller needs to know of it.</summary>
public sealed record SiteStation
{
    internal SiteStation(string name, LayeredFit fit, Location? location, MapPoint? position) =>
        (Name, Fit, Location, Position) = (name, fit, location, position);

    /// <summary>Unlike the fit's own, no other station has it.</summary>
    public string Name { get; }

    /// <summary>Given the boreholes and the neighbours.</summary>
    public LayeredFit Fit { get; }

    /// <summary>Its coordinates as they are understood.</summary>
    public Location? Location { get; }

    /// <summary>Where it is on the map, if that is known.</summary>
    public MapPoint? Position { get; }

    /// <summary>From 1. Null if its fit failed, or if it does not find the target and the deepest is not what is sought.</summary>
    public int? Rank { get; private init; }

    /// <summary>Whether it is the first, or the data cannot tell it from the first.</summary>
    public bool IsLeader { get; private init; }

    /// <summary>The target, if it more likely than not lies within reach.</summary>
    public TargetEstimate? Found => Fit.Ranges?.Target is { IsFound: true } found ? found : null;

    /// <summary>The depth in m by which 19 holes in 20 would reach the target. Null if the data set no such depth.</summary>
    public double? BudgetDepth => Fit.Ranges?.Target?.BudgetDepth;

    /// <summary>What to drill and to bring. Null unless it is ranked and finds the target.</summary>
    public DrillingPlan? Drilling { get; private init; }

    /// <summary>The notices that bear on its layers as a whole, and not on one reading: the most serious first.</summary>
    public IEnumerable<Notice> Doubts =>
        Fit.Notices.Where(notice =>
            notice
                is { Kind: NoticeKind.LargeSegmentFactor or NoticeKind.PoorFit or NoticeKind.Accuracy }
                    or { Kind: NoticeKind.Inconsistent, Row: null }
                    or { Code: "band-unsettled" or "ranges-of-uniform-layers" or "few-readings" or "target-in-beds" }
        );

    /// <summary>The chance in steps of 10 points. One from a thousand samples is good to a few points, so finer steps would rank by luck.</summary>
    internal double ChanceStep => Math.Min(9, Math.Floor(10 * Found!.ProbabilityWithinReach));

    /// <summary>What a meter read there on some coils, in mS/m.</summary>
    internal double? ConductivityOn(CoilPair coils) =>
        Fit
            .DataSets.OfType<LoopFit>()
            .SelectMany(loop => loop.Sounding.Readings)
            .Where(reading => !reading.IsExcluded && reading.Pair == coils)
            .Average(reading => reading.ApparentConductivity);

    /// <summary>A target that is not found counts as no deeper than the longest spacing, so that a short spread does not win by its ignorance.</summary>
    private static Spread Beyond(LayeredFit fit)
    {
        LikelyRange top = fit.Ranges!.Target!.Top;
        double depth = Math.Min(top.Median, 2 * fit.DepthLimit);
        return new(Math.Min(top.Low, depth), depth, double.PositiveInfinity);
    }

    /// <summary>The stations in the same order, each with its rank.</summary>
    internal static ImmutableArray<SiteStation> Ranked(IReadOnlyList<SiteStation> stations, SiteOptions options)
    {
        Ranking measure = options.Ranking;
        Spread Measured(SiteStation station) =>
            (measure, station.Found!) switch
            {
                (Ranking.Deepest, null) => Beyond(station.Fit),
                (Ranking.Thickness, { Thickness: null, Top: var top })
                    when station.Fit.Ranges!.DepthReached is var reached => new(
                    Math.Max(0, reached - top.High),
                    reached - top.Median,
                    double.PositiveInfinity
                ),
                (Ranking.Thickness, var found) => found.Thickness!.Core,
                (Ranking.Conductance, var found) => found.CoverConductance!.Core,
                (_, var found) => found.Top.Core,
            };

        SiteStation[] order =
        [
            .. stations
                .Where(station =>
                    station.Found is not null || (measure == Ranking.Deepest && station.Fit.Ranges?.Target is not null)
                )
                .OrderBy(station => measure == Ranking.Chance ? -station.ChanceStep : 0)
                .ThenBy(station =>
                    measure switch
                    {
                        Ranking.Chance => Measured(station).High,
                        Ranking.Shallowest => Measured(station).Median,
                        _ => -Measured(station).Median,
                    }
                )
                .ThenBy(station =>
                    measure == Ranking.Deepest ? -station.Fit.Ranges!.Target!.Top.Low : station.Found!.Top.Median
                ),
        ];
        Dictionary<SiteStation, int> ranks = order.Index().ToDictionary(pair => pair.Item, pair => pair.Index + 1);
        bool Leads(SiteStation station) =>
            !(
                measure == Ranking.Chance
                && station.Found!.ProbabilityWithinReach < order[0].Found!.ProbabilityWithinReach - 0.1
            ) && !Core.Site.Standing.areApart(Measured(order[0]), Measured(station));
        return
        [
            .. stations.Select(station =>
                ranks.TryGetValue(station, out int rank)
                    ? station with
                    {
                        Rank = rank,
                        IsLeader = Leads(station),
                        Drilling = station.Found is { } found ? options.Drilling.For(found) : null,
                    }
                    : station
            ),
        ];
    }
}
