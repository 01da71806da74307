using Rhoa.Core.Dc;

namespace Rhoa;

/// <summary>Fits layers to each traverse of a site and to all of them together, and finds the soils that limit a design.</summary>
internal sealed class SoilFitting(EarthingOptions wanted, CancellationToken cancellationToken)
{
    /// <summary>Traverses disagree where the highest reading at a spacing is more than this times the lowest.</summary>
    private const double Disagreement = 1.3;

    private readonly InversionOptions options = wanted.Fit with
    {
        Layers = wanted.Layers,
        FitSegments = false,
        Target = null,
    };

    /// <summary>The checks on readings are for one traverse at a time.</summary>
    private InversionOptions Unchecked =>
        options with
        {
            Thresholds = options.Thresholds with
            {
                RisePercent = 1e6,
                OverlapPercent = 1e6,
                LeastVoltage = 0,
                OutlierDeviations = 1e6,
            },
        };

    public SiteSoil Site(Sounding[] traverses, IProgress<double>? progress)
    {
        _ = wanted.Lengths.IsEmpty ? [] : wanted.Rods.Checked(wanted.Lengths);
        var outcomes = traverses
            .Select(traverse => Batch.Try(new() { Station = traverse.Name }, () => Prepared(traverse)))
            .ToArray();
        if (outcomes.All(outcome => outcome.Result is null) && Refusal.Of(outcomes[0].Error!) is { } first)
        {
            throw Refusal.Argument(first.At(outcomes[0].Place), nameof(traverses));
        }

        List<Statement> failures = [];
        List<Sounding> usable = Batch.Survivors(outcomes, failures.Add);

        // The site's fit is the longest, so it starts first.
        Sounding[] all = usable.Count == 1 ? [usable[0]] : [new(Term("Site"), usable.SelectMany(Used)), .. usable];
        (Action<double> report, double[] shares) = (Cores.Rising(progress), new double[all.Length]);
        SoilModel[] soils = Cores.Map(
            [.. all.Index()],
            one =>
                Soil(
                    one.Item,
                    one.Index == 0 && all.Length > 1 ? Unchecked : options,
                    new Reporter(share =>
                    {
                        shares[one.Index] = share;
                        report(0.95 * shares.Average());
                    })
                ),
            cancellationToken
        );
        SoilModel[] own = soils.Length == 1 ? soils : soils[1..];
        RodCurve rods = new([.. own.Select(soil => soil.Fit)], soils[0].Fit.Earth, wanted, cancellationToken);
        Notice[] spread = [.. Spread(usable)];

        // Slips are named with their traverses, and traverses that merely differ are no fault of the layers.
        bool IsNews(Notice notice) =>
            notice.Kind != NoticeKind.Outlier
            && (
                notice.Kind != NoticeKind.PoorFit
                || spread.Length == 0
                || own.Any(soil => soil.Notices.Any(other => other.Kind == NoticeKind.PoorFit))
            );
        SoilModel site =
            soils.Length == 1 ? soils[0] : soils[0] with { Notices = [.. spread, .. soils[0].Notices.Where(IsNews)] };
        SoilModel? Limit(string name, LayeredEarth earth) =>
            options.Quick && spread.Length == 0 ? null : Limiting(site.Fit, name, earth);
        report(1);
        return new(
            [.. own],
            site,
            Limit(Term("Lower limit"), rods.Limits.Lower),
            Limit(Term("Upper limit"), rods.Limits.Upper),
            rods,
            [.. failures]
        );
    }

    private static IEnumerable<Reading> Used(Sounding traverse) =>
        traverse.Readings.Where(reading => !reading.IsExcluded);

    /// <summary>Wenner's a is two thirds of AB/2.</summary>
    private static double SpacingOf(Reading reading) => reading.Array.MeanDistance / 1.5;

    private static int SpacingCount(Sounding traverse) => Geometry.spacingCount([.. Used(traverse).Select(SpacingOf)]);

    private static IEnumerable<Notice> Spread(List<Sounding> traverses) =>
        (
            from traverse in traverses
            from reading in Used(traverse)
            group (traverse, reading) by Math.Round(20 * Math.Log(SpacingOf(reading))) into alike
            where alike.DistinctBy(one => one.traverse).Count() > 1
            let low = alike.Min(one => one.reading.ApparentResistivity)
            let high = alike.Max(one => one.reading.ApparentResistivity)
            where high > Disagreement * low
            orderby high / low descending
            select new Notice(
                NoticeKind.Inconsistent,
                Say("traverses-disagree", ("array", alike.First().reading.Array), ("low", low), ("high", high))
            )
        ).Take(1);

    /// <summary>The traverse with its probes buried as points at two thirds of their depth.</summary>
    private Sounding Prepared(Sounding traverse)
    {
        int count = SpacingCount(traverse);
        Guard.That(count > 0, Say("all-excluded"), nameof(traverse));
        double Depth(Reading reading) => wanted.ProbeDepth ?? reading.ProbeDepth ?? 0;
        Reading deepest = Used(traverse).MaxBy(reading => Depth(reading) / SpacingOf(reading))!;
        double share = Depth(deepest) / SpacingOf(deepest);
        Guard.That(
            share <= 1.5,
            Say("rods-too-deep", ("depth", Depth(deepest)), ("spacing", SpacingOf(deepest))),
            nameof(traverse)
        );
        Sounding buried =
            share == 0
                ? traverse
                : traverse.WithBurial(reading => reading.Array.BuriedAt(2 * Depth(reading) / 3), wanted.Listed);
        double uniform = Used(buried).Average(reading => reading.ApparentResistivity);
        Guard.That(count >= 4, Say("too-few-spacings", ("spacings", count), ("uniform", uniform)), nameof(traverse));
        LayeredInversion.Constrained(new SoundingInversion(buried, options).Problem, options, Redundancy.ForMisfit);
        Notice?[] notices =
        [
            Used(traverse).Any(reading => reading.Array.Kind != ArrayKind.Wenner)
                ? new(NoticeKind.Assumption, Say("not-all-wenner"))
                : null,
            share > 0.3 ? new(NoticeKind.Accuracy, Say("rods-deep")) : null,
        ];
        bool isApplied =
            wanted.ProbeDepth is not null || traverse.Readings.Any(reading => reading.ProbeDepth is not null);
        return buried with
        {
            Notices =
            [
                .. buried.Notices.Where(notice => !isApplied || notice.Code != "rod-column-not-applied"),
                .. notices.OfType<Notice>(),
            ],
        };
    }

    private SoilModel Soil(Sounding traverse, InversionOptions given, IProgress<double> progress)
    {
        Interpretation fit = traverse.Invert(given, progress, cancellationToken);

        // A bound of the search is no value to design with, and only the ranges show what the readings do allow.
        if (given.Quick && fit.Notices.Any(notice => notice.Kind == NoticeKind.AtBound))
        {
            fit = traverse.Invert(given with { Quick = false }, null, cancellationToken);
        }

        Statement? NeedsMore() =>
            SpacingCount(traverse) >= 2 * (wanted.Layers + 1)
            && traverse.Invert(
                given with
                {
                    Layers = wanted.Layers + 1,
                    Quick = true,
                    Constraints = [],
                    StartingModel = null,
                    KeepModel = false,
                },
                null,
                cancellationToken
            )
                is var better
            && better.RmsPercent < 0.6 * fit.RmsPercent
                ? Say(
                    wanted.Layers == 2 ? "two-layers-too-few" : "soil-layers-too-few",
                    ("misfit", fit.RmsPercent),
                    ("withThree", better.RmsPercent),
                    ("withMore", better.RmsPercent),
                    ("better", better.Earth)
                )
                : null;
        int[] open =
        [
            .. (fit.Ranges?.Layers ?? [])
                .Index()
                .Where(layer => !layer.Item.Resistivity.IsClosed)
                .Select(layer => layer.Index + 1),
        ];
        return new(
            Used(traverse).Average(reading => reading.ApparentResistivity),
            fit,
            [
                .. given.Thresholds.PoorFit(fit.RmsPercent, NeedsMore, share: 0.5),
                .. fit.Notices,
                .. open.Length > 0
                    ? [new(NoticeKind.Unresolved, Say("soil-unresolved", ("layers", open)))]
                    : Array.Empty<Notice>(),
            ]
        );
    }

    /// <summary>A limit is chosen and not fitted, so it is set beside the site's readings and ranges as it is.</summary>
    private SoilModel Limiting(Interpretation site, string name, LayeredEarth earth)
    {
        InversionOptions kept = site.Options with { StartingModel = earth, KeepModel = true, Constraints = [] };
        Interpretation fit = new SoundingInversion(site.Sounding with { Name = name }, kept).Run(
            new(site),
            null,
            cancellationToken
        );
        return new(
            fit.Readings.Where(reading => !reading.Reading.IsExcluded).Average(reading => reading.Fitted),
            fit,
            []
        );
    }

    private sealed class Reporter(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
