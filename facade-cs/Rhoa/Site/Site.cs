using System.Collections.Immutable;

namespace Rhoa;

/// <summary>
/// The soundings of a survey taken together: placed on a map, weighed by boreholes and by each other, and ranked for
/// drilling. Immutable and thread-safe.
/// </summary>
public sealed class Site
{
    /// <summary>Takes some fits together. They keep their samples, so no sounding is fitted again.</summary>
    /// <exception cref="ArgumentException">The fits seek different targets, or lack what the options need.</exception>
    public Site(
        IEnumerable<LayeredFit> fits,
        SiteOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        LayeredFit[] given = Guard.Items(fits);
        Options = options ?? new();
        bool isOneTarget = given.DistinctBy(fit => fit.Options.Target).Count() == 1;
        Guard.That(isOneTarget || Options is { Tie: false, Boreholes: [] }, Say("several-targets"), nameof(fits));
        Target = isOneTarget ? given[0].Options.Target : null;
        Plan = new([.. given.Select(fit => (fit.Name, fit.Location))], Options.CoordinateSystem);
        Reach = Plan.Axis.IsEmpty ? 0 : Core.Site.Kriging.reach([.. Plan.Points.Select(point => point.Core)]);

        SiteInversion inversion = new(given, Plan, Options);
        (LayeredFit[] informed, SiteBorehole[] boreholes) = inversion.Run(progress, cancellationToken);
        (Fits, Boreholes) = ([.. informed], [.. boreholes]);
        SiteStation[] stations =
        [
            .. informed.Select((fit, i) => new SiteStation(Plan.Names[i], fit, Plan.Locations[i], Plan.Positions[i])),
        ];
        MeterCoils = CoilsOf(given);
        IsRanked = Target is not null && (MeterCoils.IsEmpty || Options.IsRankingChosen);
        Stations = IsRanked ? SiteStation.Ranked(stations, Options) : [.. stations];
        Traverses = [.. Options.Traverses.Select(traverse => new MappedTraverse(traverse, Plan))];

        SiteSection[] sections = [.. SiteSection.Of(this)];
        Sections = [.. sections.Where(section => !section.Stations.IsEmpty)];
        Maps = [.. SiteMap.Of(this)];
        Calibration = given
            .SelectMany(fit => fit.DataSets, (_, set) => set.Calibration)
            .FirstOrDefault(found => found is not null);
        Notices =
        [
            .. Plan
                .Notices.Concat(Calibration?.Notices ?? [])
                .Concat(inversion.Notices)
                .OrderBy(notice => notice.Kind != NoticeKind.Inconsistent),
            .. sections
                .Except(Sections)
                .Select(section => new Notice(
                    NoticeKind.LeftOut,
                    Say("section-empty", ("name", section.Name), ("corridor", section.Corridor))
                )),
            .. Traverses
                .Where(line => line.Line.IsEmpty && !Plan.Points.IsEmpty)
                .Select(line => new Notice(NoticeKind.LeftOut, Say("traverse-off-map", ("name", line.Traverse.Name)))),
            .. Options
                .MapDepths.Where(depth => !Maps.Any(map => map.Depth == depth))
                .Select(depth => new Notice(NoticeKind.LeftOut, Say("no-map-at-depth", ("depth", depth)))),
        ];
    }

    /// <summary>The options that gave this result.</summary>
    public SiteOptions Options { get; }

    /// <summary>What all the stations sought, or null.</summary>
    public Target? Target { get; }

    /// <summary>Where the stations are.</summary>
    public SitePlan Plan { get; }

    /// <summary>The fits in the order given, now given the boreholes and the neighbours.</summary>
    public ImmutableArray<LayeredFit> Fits { get; }

    /// <summary>The stations in the same order.</summary>
    public ImmutableArray<SiteStation> Stations { get; }

    /// <summary>The stations by rank, and then those that have none by their chance.</summary>
    public IEnumerable<SiteStation> Ranked =>
        Stations
            .OrderBy(station => station.Rank ?? int.MaxValue)
            .ThenByDescending(station => IsRanked ? station.Fit.Ranges?.Target?.ProbabilityWithinReach : 0);

    /// <summary>The boreholes, each compared with its sounding.</summary>
    public ImmutableArray<SiteBorehole> Boreholes { get; }

    /// <summary>The traverses of its options, on its map.</summary>
    public ImmutableArray<MappedTraverse> Traverses { get; }

    /// <summary>That which its coils share, if they were calibrated.</summary>
    public LoopCalibration? Calibration { get; }

    /// <summary>The sections.</summary>
    public ImmutableArray<SiteSection> Sections { get; }

    /// <summary>The maps. Each is worked out when it is first read.</summary>
    public ImmutableArray<SiteMap> Maps { get; }

    /// <summary>What concerns the site as a whole: the most serious first.</summary>
    public ImmutableArray<Notice> Notices { get; }

    /// <summary>Whether its stations are compared as places to drill.</summary>
    internal bool IsRanked { get; }

    /// <summary>The coils of a meter's survey, of which the last sees deepest. Empty for any other survey.</summary>
    internal ImmutableArray<CoilPair> MeterCoils { get; }

    /// <summary>How far one station speaks for, in m.</summary>
    internal double Reach { get; }

    /// <summary>Refuses options that cannot work with these stations, before any time is spent on fitting them.</summary>
    /// <exception cref="ArgumentException">They need coordinates or ranges that the stations will not have.</exception>
    internal static void Check(
        IReadOnlyList<(string Name, Location? Location)> stations,
        SiteOptions options,
        bool isQuick
    )
    {
        SitePlan plan = new(stations, options.CoordinateSystem);
        SiteInversion.Require(plan, options, isQuick);
        SiteSection.LinesOf(plan, options);
    }

    /// <summary>Flat coils see twice as deep as others at the same separation (McNeill, 1980).</summary>
    private static ImmutableArray<CoilPair> CoilsOf(LayeredFit[] fits) =>
        fits.All(fit => fit.DataSets[0] is LoopFit loop && loop.Sounding.Readings.All(reading => reading.IsMetered))
            ?
            [
                .. fits.SelectMany(fit => ((LoopFit)fit.DataSets[0]).Sounding.Readings)
                    .Where(reading => !reading.IsExcluded)
                    .Select(reading => reading.Pair!)
                    .Distinct()
                    .OrderBy(pair => pair.Separation * (pair.Orientation == CoilOrientation.Hcp ? 2 : 1))
                    .ThenByDescending(pair => pair.Frequency),
            ]
            : [];
}
