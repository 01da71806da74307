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
        Guard.Within(rodDepth, 0, 100, "The rod depth", "m");
        InversionOptions twoLayers = (options ?? new()) with { Layers = 2, FitSegments = false };
        Sounding[] soundings =
        [
            .. Guard
                .Items(traverses, "traverse")
                .Select(t => rodDepth > 0 ? t.WithBurial(2 * rodDepth / 3, listed) : t),
        ];
        List<SoilModel> models = [];
        List<string> failures = [];
        foreach (Sounding traverse in soundings)
        {
            try
            {
                models.Add(Soil(traverse, twoLayers, rodDepth, cancellationToken));
            }
            catch (ArgumentException error)
            {
                failures.Add($"{traverse.Name}: {Words.Reason(error)}");
            }

            progress?.Report((models.Count + failures.Count) / (soundings.Length + 1.0));
        }

        Guard.That(models.Count > 0, failures.FirstOrDefault(""), nameof(traverses));
        SiteSoil soil = models is [var only]
            ? new([only], only, null, null, [.. failures])
            : Together(models, failures, twoLayers, cancellationToken);
        progress?.Report(1);
        return soil;
    }

    /// <summary>Only the traverses that have a soil of their own count for the site's.</summary>
    private static SiteSoil Together(
        List<SoilModel> models,
        List<string> failures,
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
            $"The traverses disagree: at {low.Array} they read from {Words.Rounded(low.ApparentResistivity)} to {Words.Rounded(high.ApparentResistivity)} Ω·m. "
                + "Check the design against both limiting soils."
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
        double uniform = Used(traverse)
            .Select(reading => reading.ApparentResistivity)
            .DefaultIfEmpty(double.NaN)
            .Average();
        Guard.That(
            count >= 4,
            $"Two layers take at least 4 spacings, and there are {count}. Add spacings; the uniform soil is {Words.Rounded(uniform)} Ω·m.",
            nameof(traverse)
        );
        Guard.That(
            rodDepth <= 1.5 * spacings.Min(),
            $"Rods {Words.Plain(rodDepth)} m deep and {Words.Rounded(spacings.Min())} m apart are no points. Give the depth in metres, or exclude the short spacings.",
            nameof(rodDepth)
        );
        Interpretation fit = traverse.Invert(options, null, cancellationToken);
        List<Notice> notices = [.. fit.Notices];
        if (
            fit.RmsPercent > options.Thresholds.PoorFitPercent / 2
            && count >= 6
            && ThreeLayers(traverse, options, cancellationToken) is var better
            && better.RmsPercent < 0.6 * fit.RmsPercent
        )
        {
            notices.Add(
                new(
                    NoticeKind.PoorFit,
                    $"Two layers do not describe this soil: they misfit by {Words.Fixed(fit.RmsPercent, 1)} %, and three by {Words.Fixed(better.RmsPercent, 1)} % "
                        + $"({better.Earth}). Use a design program that takes more layers."
                )
            );
        }

        if (Used(traverse).Any(reading => reading.Array.Kind != ArrayKind.Wenner))
        {
            notices.Add(
                new(
                    NoticeKind.Assumption,
                    "Not every reading is from a Wenner array. Each is modelled as it was read; if the spacings are Wenner's a, name that array."
                )
            );
        }

        if (rodDepth > 0.3 * spacings.Min())
        {
            notices.Add(
                new(
                    NoticeKind.Accuracy,
                    "The rods are deeper than 0.3 of the shortest spacing. Taking them as points then overcorrects those readings by 2 % or more."
                )
            );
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
