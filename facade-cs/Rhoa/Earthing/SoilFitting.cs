using Rhoa.Core.Dc;

namespace Rhoa;

/// <summary>Fits two layers to each traverse of a site, to all of them together, and to their envelope.</summary>
internal static class SoilFitting
{
    /// <summary>Traverses disagree where the highest reading at a spacing is more than this times the lowest.</summary>
    private const double Disagreement = 1.3;

    public static SiteSoil Site(
        IEnumerable<Sounding> traverses,
        double rodDepth,
        ListedFactor listed,
        InversionOptions? options,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    )
    {
        Guard.Within(rodDepth, 0, 100, Say("rod-depth-value"), "m");
        InversionOptions twoLayers = (options ?? new()) with { Layers = 2, FitSegments = false, Target = null };
        Sounding[] soundings =
        [
            .. Guard.Items(traverses).Select(t => rodDepth > 0 ? t.WithBurial(2 * rodDepth / 3, listed) : t),
        ];
        (SoilModel? Soil, Exception? Error, Place Place)[] outcomes =
        [
            .. soundings.Select(
                (traverse, i) =>
                {
                    progress?.Report(i / (soundings.Length + 1.0));
                    return Batch.Try(new() { Station = traverse.Name }, () =>
                        Soil(traverse, twoLayers, rodDepth, cancellationToken)
                    );
                }
            ),
        ];
        if (outcomes.All(outcome => outcome.Soil is null) && Refusal.Of(outcomes[0].Error!) is { } first)
        {
            throw Refusal.Argument(first.At(outcomes[0].Place), nameof(traverses));
        }

        List<Statement> failures = [];
        List<SoilModel> models = Batch.Survivors(outcomes, failures.Add);
        SiteSoil soil = models is [var only]
            ? new([only], only, null, null, [.. failures])
            : Together(models, failures, twoLayers, cancellationToken);
        progress?.Report(1);
        return soil;
    }

    /// <summary>Only the traverses that have a soil of their own count for the site's.</summary>
    private static SiteSoil Together(
        List<SoilModel> models,
        List<Statement> failures,
        InversionOptions twoLayers,
        CancellationToken cancellationToken
    )
    {
        Sounding[] soundings = [.. models.Select(model => model.TwoLayer.Sounding)];

        // The checks on readings are for one traverse at a time, and have been made.
        twoLayers = twoLayers with
        {
            Thresholds = twoLayers.Thresholds with
            {
                RisePercent = 1e6,
                OverlapPercent = 1e6,
                LeastVoltage = 0,
                OutlierDeviations = 1e6,
            },
        };
        SoilModel Combined(string name, IEnumerable<Reading> readings) =>
            Soil(new(name, readings), twoLayers, 0, cancellationToken);
        SoilModel site = Combined("Site", soundings.SelectMany(Used));
        (Reading Low, Reading High)[] envelope = [.. Extremes(soundings)];
        (Reading low, Reading high) = envelope.MaxBy(pair =>
            pair.High.ApparentResistivity / pair.Low.ApparentResistivity
        );
        if (high.ApparentResistivity <= Disagreement * low.ApparentResistivity || envelope.Length < 4)
        {
            return new([.. models], site, null, null, [.. failures]);
        }

        Notice spread = new(
            NoticeKind.Inconsistent,
            Say(
                "traverses-disagree",
                ("array", low.Array),
                ("low", low.ApparentResistivity),
                ("high", high.ApparentResistivity)
            )
        );
        return new(
            [.. models],
            site with
            {
                Notices = site.Notices.Insert(0, spread),
            },
            Combined("Lower limit", envelope.Select(pair => pair.Low)),
            Combined("Upper limit", envelope.Select(pair => pair.High)),
            [.. failures]
        );
    }

    private static IEnumerable<Reading> Used(Sounding traverse) =>
        traverse.Readings.Where(reading => !reading.IsExcluded);

    private static SoilModel Soil(
        Sounding traverse,
        InversionOptions options,
        double rodDepth,
        CancellationToken cancellationToken
    )
    {
        // The spacing a is two thirds of AB/2.
        double[] spacings = [.. Used(traverse).Select(reading => reading.Array.MeanDistance / 1.5)];
        int count = Geometry.spacingCount(spacings);
        Guard.That(count > 0, Say("all-excluded"), nameof(traverse));
        double uniform = Used(traverse).Average(reading => reading.ApparentResistivity);
        Guard.That(count >= 4, Say("too-few-spacings", ("spacings", count), ("uniform", uniform)), nameof(traverse));
        Guard.That(
            rodDepth <= 1.5 * spacings.Min(),
            Say("rods-too-deep", ("depth", rodDepth), ("spacing", spacings.Min())),
            nameof(rodDepth)
        );
        Interpretation fit = traverse.Invert(options, null, cancellationToken);
        Statement? NeedsThree() =>
            count >= 6
            && ThreeLayers(traverse, options, cancellationToken) is var better
            && better.RmsPercent < 0.6 * fit.RmsPercent
                ? Say(
                    "two-layers-too-few",
                    ("misfit", fit.RmsPercent),
                    ("withThree", better.RmsPercent),
                    ("better", better.Earth)
                )
                : null;
        List<Notice> notices = [.. fit.Notices, .. options.Thresholds.PoorFit(fit.RmsPercent, NeedsThree, share: 0.5)];

        if (Used(traverse).Any(reading => reading.Array.Kind != ArrayKind.Wenner))
        {
            notices.Add(new(NoticeKind.Assumption, Say("not-all-wenner")));
        }

        if (rodDepth > 0.3 * spacings.Min())
        {
            notices.Add(new(NoticeKind.Accuracy, Say("rods-deep")));
        }

        return new(uniform, fit, [.. notices]);
    }

    private static Interpretation ThreeLayers(
        Sounding traverse,
        InversionOptions options,
        CancellationToken cancellationToken
    ) =>
        traverse.Invert(
            options with
            {
                Layers = 3,
                Quick = true,
                Constraints = [],
                StartingModel = null,
                KeepModel = false,
            },
            null,
            cancellationToken
        );

    /// <summary>The lowest and highest of the traverses at each spacing, each interpolated within its own range of spacings.</summary>
    private static IEnumerable<(Reading Low, Reading High)> Extremes(Sounding[] traverses)
    {
        Envelope.Sample[][] curves =
        [
            .. traverses.Select(traverse =>
                Used(traverse)
                    .Select(reading => new Envelope.Sample(reading.Array.MeanDistance, reading.ApparentResistivity))
                    .OrderBy(sample => sample.Spacing)
                    .ToArray()
            ),
        ];
        return from array in traverses.SelectMany(Used).Select(reading => reading.Array).Distinct()
            orderby array.MeanDistance
            let values = Envelope.at(curves, array.MeanDistance)
            select (new Reading(array, values.Item1), new Reading(array, values.Item2));
    }
}
