using Rhoa.Core.Dc;
using Rhoa.Core.Inversion;

namespace Rhoa;

/// <summary>Poses a direct-current sounding as a problem, and reads the solution back in the sounding's terms.</summary>
internal sealed class SoundingInversion
{
    private readonly Sounding sounding;
    private readonly InversionOptions options;
    private readonly Reading[] used;
    private readonly int[] usedSegments;
    private readonly Problem problem;

    public SoundingInversion(Sounding sounding, InversionOptions options)
    {
        (this.sounding, this.options) = (sounding, options);
        used = [.. sounding.Readings.Where(reading => !reading.IsExcluded)];
        Guard.That(used.Length > 0, "Every reading is excluded, so there is nothing to fit.", nameof(sounding));
        Guard.That(
            sounding.Readings.Length <= Limits.SoundingReadings,
            $"The sounding has {Words.Count(sounding.Readings.Length, "reading")}; the limit is {Words.Count(Limits.SoundingReadings, "reading")}. "
                + "If these are several soundings, add a station column.",
            nameof(sounding)
        );
        usedSegments = [.. sounding.Segments.Where((_, i) => !sounding.Readings[i].IsExcluded)];

        // A reading with no error of its own, among others that have one, gets the largest of theirs.
        double? largestError = used.Max(reading => reading.ErrorPercent);
        Noise noise =
            options.ErrorPercent is not null ? Noise.Exact
            : largestError is not null ? Noise.AtLeast
            : Noise.Unknown;
        double Percent(Reading reading) =>
            options.ErrorPercent
            ?? ((reading.ErrorPercent ?? largestError) is { } own ? Math.Max(own, options.ErrorFloorPercent) : 1);
        problem = Core.Dc.Sounding.problem(
            [.. used.Select(reading => reading.Array.Core)],
            [.. used.Select(reading => reading.ApparentResistivity)],
            [.. used.Select(reading => Percent(reading) / 100)],
            noise,
            options.FitSegments
                ? Core.Dc.Sounding.shiftedSegments(
                    usedSegments,
                    [.. used.Select(reading => reading.Array.MeanDistance)]
                )
                : []
        );
    }

    /// <summary>Repeats and overlaps tell nothing new about the layers.</summary>
    private int Independent =>
        used.Select(reading => reading.Array.IsSymmetric ? (object)(float)reading.Array.MeanDistance : reading.Array)
            .Distinct()
            .Count();

    public Interpretation Run(IProgress<double>? progress, CancellationToken cancellationToken)
    {
        LayeredSolution solution = new LayeredInversion(problem, options, Independent, rmsScale: 100).Run(
            progress,
            cancellationToken
        );
        double[] residuals = ProblemModule.residuals(solution.Problem, solution.Fit.Earth);
        double[] deviations = Robust.standardised(problem, solution.Fit.Earth, residuals);
        FittedReading[] readings = Against(solution.Earth, solution.Weights);
        int[] usedIndices = [.. Enumerable.Range(0, readings.Length).Where(i => !readings[i].Reading.IsExcluded)];
        foreach ((int k, int i) in usedIndices.Index())
        {
            // The scatter of a few well-fitted readings can be far below any field error.
            bool isLarge =
                problem.Noise != Noise.Unknown || 100 * Math.Abs(residuals[k]) > 2 * options.ErrorFloorPercent;
            readings[i] = readings[i] with
            {
                IsOutlier =
                    isLarge
                    && solution.Hindrances.IsEmpty
                    && Math.Abs(deviations[k]) > options.Thresholds.OutlierDeviations,
            };
        }

        LayerChargeability[] chargeabilities = FitChargeabilities(solution.Earth, readings);
        ModelFit? unshifted = readings.Any(HasLargeFactor) ? Unshifted(cancellationToken) : null;
        IEnumerable<Notice> notices =
        [
            .. solution.Hindrances,
            .. sounding.Notices,
            .. sounding.Check(options.Thresholds),
            .. Notices(solution, readings, unshifted),
            .. solution.Notices,
        ];
        return new(sounding, options, solution, readings, notices)
        {
            NoisePercent =
                100
                * ProblemModule.noiseScale(solution.Problem, solution.Fit)
                * problem.Errors.Order().ElementAt(used.Length / 2),
            Unshifted = unshifted,
            Chargeabilities = [.. chargeabilities],
        };
    }

    /// <summary>Koefoed's direct interpretation of the same data, errors and segments.</summary>
    public DirectInterpretation Direct()
    {
        Guard.That(
            Independent >= 6,
            $"Too few readings: direct interpretation takes at least 6 different ones, and there are {Independent}. Fit layers instead.",
            nameof(sounding)
        );
        return new(
            sounding,
            used,
            options.Thresholds,
            PartialCurves.decompose(
                [.. used.Select(reading => reading.Array.Core)],
                [.. used.Select(reading => reading.ApparentResistivity)],
                problem.Errors,
                problem.Noise == Noise.Exact,
                problem.OffsetGroups
            )
        );
    }

    /// <summary>Every reading beside a given model, with the segment factors that suit that model best.</summary>
    public FittedReading[] Against(LayeredEarth earth) =>
        Against(earth, options.Robust ? Robust.weights(problem, earth.Core) : [.. used.Select(_ => 1.0)]);

    private static bool HasLargeFactor(FittedReading reading) => Segmentation.IsLarge(reading.SegmentFactor);

    private static LayerChargeability[] FitChargeabilities(LayeredEarth earth, FittedReading[] readings)
    {
        int[] charged =
        [
            .. Enumerable
                .Range(0, readings.Length)
                .Where(i => readings[i].Reading is { IsExcluded: false, ApparentChargeability: not null }),
        ];
        if (charged.Length <= earth.LayerCount)
        {
            return [];
        }

        Filter.CompiledSurvey survey = Filter.compile(
            Filter.fine,
            [.. charged.Select(i => readings[i].Reading.Array.Core)]
        );
        Chargeability.Estimate estimate = Chargeability.fit(
            survey,
            earth.Core,
            [.. charged.Select(i => readings[i].Reading.ApparentChargeability.GetValueOrDefault())]
        );
        foreach ((int k, int i) in charged.Index())
        {
            readings[i] = readings[i] with { FittedChargeability = estimate.Fitted[k] };
        }

        return
        [
            .. estimate.Values.Zip(estimate.StandardErrors, (value, error) => new LayerChargeability(value, error)),
        ];
    }

    private FittedReading[] Against(LayeredEarth earth, double[] weights)
    {
        double[] offsets = ProblemModule.offsets(Robust.weighted(problem, weights), earth.Core);
        int next = 0;
        Dictionary<int, double> factors = usedSegments
            .Zip(offsets)
            .DistinctBy(pair => pair.First)
            .ToDictionary(pair => pair.First, pair => Math.Exp(pair.Second));
        double[] curve = new Survey(sounding.Readings.Select(reading => reading.Array)).ApparentResistivities(earth);
        return
        [
            .. sounding
                .Readings.Zip(sounding.Segments, curve)
                .Select(item =>
                {
                    double factor = factors.GetValueOrDefault(item.Second, 1);
                    return new FittedReading(item.First, item.Third * factor, item.Second, factor)
                    {
                        Weight = item.First.IsExcluded ? 0 : weights[next++],
                    };
                }),
        ];
    }

    private ModelFit Unshifted(CancellationToken cancellationToken)
    {
        InversionOptions plain = options with { FitSegments = false, Quick = true, Smooth = false, KeepModel = false };
        Interpretation fit = sounding.Invert(plain, null, cancellationToken);
        return new(fit.Earth, fit.RmsPercent);
    }

    private IEnumerable<Notice> Notices(LayeredSolution solution, FittedReading[] readings, ModelFit? unshifted)
    {
        foreach (FittedReading outlier in readings.Where(reading => reading.IsOutlier))
        {
            yield return new(
                NoticeKind.Outlier,
                $"{sounding.PlaceOf(outlier.Reading)}: {Words.Rounded(outlier.Reading.ApparentResistivity)} Ω·m against a fitted {Words.Rounded(outlier.Fitted)}, far more off than the others. "
                    + (
                        options.Robust
                            ? $"Its weight is {Words.Rounded(outlier.Weight, 2)}."
                            : "Check it; exclude it or fit robustly if it is wrong."
                    ),
                outlier.Reading.Row
            );
        }

        if (unshifted is not null)
        {
            double worst = readings.Max(reading => Math.Max(reading.SegmentFactor, 1 / reading.SegmentFactor));
            IEnumerable<string> factors = readings
                .Where(HasLargeFactor)
                .DistinctBy(reading => reading.Segment)
                .Select(reading => Words.Rounded(reading.SegmentFactor, 2));
            yield return new(
                NoticeKind.LargeSegmentFactor,
                $"Joining the segments takes factors of {Words.List(factors)}, outside 0.67–1.5. Nothing tells which segment is right, so the absolute "
                    + $"resistivities are uncertain by a factor of {Words.Rounded(worst, 2)}, beyond any range given. Compare the unshifted fit."
            );
        }

        double rms = FittedReading.RmsPercentOf(readings.Where(reading => !options.Robust || reading.Weight > 0.5));
        if (rms > options.Thresholds.PoorFitPercent && solution.Hindrances.IsEmpty)
        {
            yield return new(
                NoticeKind.PoorFit,
                $"The fit stays poor: {Words.Fixed(rms, 1)} % with {Words.Count(solution.Earth.LayerCount, "layer")}{(options.Robust ? ", even without the readings that are weighed down" : "")}. "
                    + "The ground may not be layered here, or some readings are wrong. Do not rely on these layers alone."
            );
        }

        if (Survey.AccuracyNotice(solution.Earth) is { } accuracy)
        {
            yield return accuracy;
        }
    }
}
