using Rhoa.Core;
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
    private readonly Block<Earth> block;

    public SoundingInversion(Sounding sounding, InversionOptions options)
    {
        (this.sounding, this.options) = (sounding, options);
        used = [.. sounding.Readings.Where(reading => !reading.IsExcluded)];
        Guard.That(used.Length > 0, Say("all-excluded"), nameof(sounding));
        Guard.That(
            sounding.Readings.Length <= Limits.SoundingReadings,
            Say("sounding-too-long", ("readings", sounding.Readings.Length), ("limit", Limits.SoundingReadings)),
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
            ?? ((reading.ErrorPercent ?? largestError) is { } stated ? Math.Max(stated, options.ErrorFloorPercent) : 1);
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
                : [],
            Distinct
        );
        block = problem.Blocks[0];
    }

    /// <summary>Repeats and overlaps tell nothing new about the layers.</summary>
    private int Distinct =>
        Geometry.spacingCount([
            .. used.Where(reading => reading.Array.IsSymmetric).Select(reading => reading.Array.MeanDistance),
        ]) + used.Select(reading => reading.Array).Where(array => !array.IsSymmetric).Distinct().Count();

    public Interpretation Run(IProgress<double>? progress, CancellationToken cancellationToken)
    {
        Solution solution = LayeredInversion.Solve(problem, options, progress, cancellationToken);
        LayeredEarth earth = new(solution.Earth);
        double[] residuals = Block.residuals(solution.Problem.Blocks[0], solution.Fit.Earth);
        double[] deviations = Robust.standardised(problem, solution.Weights, solution.Fit.Earth)[0];
        FittedReading[] readings = Against(earth, solution.Weights);
        int[] usedIndices = [.. Enumerable.Range(0, readings.Length).Where(i => !readings[i].Reading.IsExcluded)];
        foreach ((int k, int i) in usedIndices.Index())
        {
            // The scatter of a few well-fitted readings can be far below any field error.
            bool isLarge = block.Noise != Noise.Unknown || 100 * Math.Abs(residuals[k]) > 2 * options.ErrorFloorPercent;
            readings[i] = readings[i] with
            {
                IsOutlier =
                    isLarge
                    && solution.CallerDoubts.Length == 0
                    && Math.Abs(deviations[k]) > options.Thresholds.OutlierDeviations,
            };
        }

        LayerChargeability[] chargeabilities = FitChargeabilities(earth, readings);
        ModelFit? unshifted = readings.Any(HasLargeFactor) ? Unshifted(cancellationToken) : null;
        IEnumerable<Notice> notices =
        [
            .. sounding.Notices,
            .. sounding.Check(options.Thresholds),
            .. Notices(earth, readings, unshifted),
        ];
        return new(sounding, options, solution, readings, notices)
        {
            NoisePercent =
                100
                * ProblemModule.withNoiseOf(solution.Fit, problem).Blocks[0].Errors.Order().ElementAt(used.Length / 2),
            Unshifted = unshifted,
            Chargeabilities = [.. chargeabilities],
        };
    }

    /// <summary>Koefoed's direct interpretation of the same data, errors and segments.</summary>
    public DirectInterpretation Direct()
    {
        Guard.That(Distinct >= 6, Say("too-few-for-direct", ("readings", Distinct)), nameof(sounding));
        return new(
            sounding,
            used,
            options.Thresholds,
            PartialCurves.decompose(
                [.. used.Select(reading => reading.Array.Core)],
                [.. used.Select(reading => reading.ApparentResistivity)],
                block.Errors,
                block.Noise == Noise.Exact,
                block.OffsetGroups
            )
        );
    }

    /// <summary>Every reading beside a given model, with the segment factors that suit that model best.</summary>
    public FittedReading[] Against(LayeredEarth earth) =>
        Against(earth, options.Robust ? Robust.weights(problem, earth.Core) : Robust.fullWeights(problem));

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

    private FittedReading[] Against(LayeredEarth earth, double[][] weights)
    {
        double[] offsets = Block.offsets(Robust.weighted(problem, weights).Blocks[0], earth.Core);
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
                        Weight = item.First.IsExcluded ? 0 : weights[0][next++],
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

    private IEnumerable<Notice> Notices(LayeredEarth earth, FittedReading[] readings, ModelFit? unshifted)
    {
        double[] large =
        [
            .. readings
                .Where(HasLargeFactor)
                .DistinctBy(reading => reading.Segment)
                .Select(reading => reading.SegmentFactor),
        ];
        double rms = FittedReading.RmsPercentOf(readings.Where(reading => !options.Robust || reading.Weight > 0.5));
        Notice?[] notices =
        [
            .. readings.Where(reading => reading.IsOutlier).Select(Outlier),
            unshifted is null
                ? null
                : new(
                    NoticeKind.LargeSegmentFactor,
                    Say(
                        "large-segment-factors",
                        ("factors", large),
                        ("worst", large.Max(factor => Math.Max(factor, 1 / factor)))
                    )
                ),
            .. options.Thresholds.PoorFit(rms, () =>
                Say(options.Robust ? "poor-robust-fit" : "poor-fit", ("misfit", rms), ("layers", earth.LayerCount))
            ),
            Survey.AccuracyNotice(earth),
        ];
        return notices.OfType<Notice>();
    }

    private Notice Outlier(FittedReading outlier) =>
        new(
            NoticeKind.Outlier,
            Say(
                    options.Robust ? "outlier-weighed-down" : "outlier",
                    ("observed", outlier.Reading.ApparentResistivity),
                    ("fitted", outlier.Fitted),
                    ("weight", outlier.Weight)
                )
                .At(sounding.PlaceOf(outlier.Reading))
        );
}
