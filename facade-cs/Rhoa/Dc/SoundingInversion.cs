using Rhoa.Core;
using Rhoa.Core.Dc;
using Rhoa.Core.Inversion;

namespace Rhoa;

/// <summary>Poses a direct-current sounding as a problem, and reads the solution back in the sounding's terms.</summary>
internal sealed partial class SoundingInversion
{
    private readonly Sounding sounding;
    private readonly InversionOptions options;
    private readonly Copies<Reading> copies;
    private readonly Reading[] used;
    private readonly int[] usedSegments;
    private readonly Problem problem;
    private readonly LoopInversion? loop;
    private readonly Block<Earth> block;

    public SoundingInversion(Sounding sounding, InversionOptions options)
    {
        (this.sounding, this.options) = (sounding, options);
        copies = new(sounding.Readings, (reading, i) =>
            reading.IsExcluded ? null : (reading.Array, reading.ApparentResistivity, reading.Time, sounding.Segments[i])
        );
        used = [.. copies.Originals.Select(i => sounding.Readings[i])];
        Guard.That(used.Length > 0, Say("all-excluded"), nameof(sounding));
        Guard.That(
            sounding.Readings.Length <= Limits.SoundingReadings,
            Say("sounding-too-long", ("readings", sounding.Readings.Length), ("limit", Limits.SoundingReadings)),
            nameof(sounding)
        );
        usedSegments = [.. copies.Originals.Select(i => sounding.Segments[i])];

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
            options.FitSegments
                ? Core.Dc.Sounding.uncertainSegments(
                    usedSegments,
                    [.. used.Select(reading => reading.Array.HalfMn ?? double.NaN)]
                )
                : [],
            Distinct,
            options.Rough
        );
        block = problem.Blocks[0];
        if (sounding.Loop is { } coils)
        {
            loop = new(coils, options with { ErrorPercent = options.LoopErrorPercent });
            problem = ProblemModule.join(problem, loop.Problem);
        }
    }

    public Problem Problem => problem;

    /// <summary>Repeats and overlaps tell nothing new about the layers.</summary>
    private int Distinct =>
        Geometry.spacingCount([
            .. used.Where(reading => reading.Array.IsSymmetric).Select(reading => reading.Array.MeanDistance),
        ]) + used.Select(reading => reading.Array).Where(array => !array.IsSymmetric).Distinct().Count();

    public Interpretation Run(
        SiteEvidence? given,
        IProgress<double>? progress,
        CancellationToken cancellationToken,
        Redundancy redundancy = Redundancy.ForMisfit
    )
    {
        Solution solution = LayeredInversion.Solve(problem, options, given, progress, cancellationToken, redundancy);
        LayeredEarth earth = new(solution.Earth);
        Appraisal? appraisal = solution.Findings.Appraisal?.Value;
        bool isLikely = appraisal is not null && !options.KeepModel;
        FittedReading[] readings = WithOutliers(
            isLikely
                ? Against(earth, appraisal!.Offsets[0], solution.Findings.Weights)
                : Against(earth, solution.Findings.Weights, options.KeepModel),
            solution
        );
        (LoopFit? loopFit, IEnumerable<Notice> ofLoop) = loop?.Against(solution, 1) ?? (null!, []);
        SeparateFits? separately = loop is null
            ? null
            : (given?.Alone as Interpretation)?.Separately ?? new(sounding, options, cancellationToken);
        Verdict verdict = given?.Alone.Verdict ?? Judged(solution, readings, loopFit, separately);
        (LayerChargeability[] chargeabilities, Verdict? ofChargeabilities) = verdict.IsPassed
            ? LayerChargeabilities.Fit(earth, readings)
            : ([], null);
        ModelFit? unshifted =
            verdict.IsPassed && SegmentsDiffer(readings)
                ? (given?.Alone as Interpretation)?.Unshifted ?? Unshifted(cancellationToken)
                : null;
        IEnumerable<Notice> notices =
        [
            .. ofChargeabilities?.Notices.Select(failure => failure with { Kind = NoticeKind.LeftOut }) ?? [],
            .. sounding.Notices,
            .. copies.Notices,
            .. sounding.Check(options.Thresholds),
            .. Notices(earth, readings, unshifted, isLikely),
            .. ofLoop,
        ];
        double[] scatter = appraisal is null
            ? ProblemModule.withNoiseOf(solution.Findings.Fit, problem).Blocks[0].Errors
            : FieldNoiseModule.scatter(block.Field, appraisal.Noise[0]);
        return new(sounding, options, solution, given, readings, verdict, notices, Adviser(appraisal, scatter))
        {
            NoisePercent = 100 * scatter.Order().ElementAt(used.Length / 2),
            Unshifted = unshifted,
            Loop = loopFit,
            Separately = separately,
            Chargeabilities = [.. chargeabilities],
            ChargeabilityVerdict = ofChargeabilities,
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
        Against(
            earth,
            options.Robust ? Robust.weights(problem, earth.Core) : Robust.fullWeights(problem),
            isGiven: true
        );

    /// <summary>The posterior weighs each reading as a slip. Without one, or with an error that is exact, the residuals decide.</summary>
    private FittedReading[] WithOutliers(FittedReading[] readings, Solution solution)
    {
        double[]? slips = block.Noise == Noise.Exact ? null : solution.Findings.Appraisal?.Value.SlipChances[0];
        double[] residuals = Block.residuals(solution.Problem.Blocks[0], solution.Findings.Fit.Earth);
        double[] deviations = Robust.standardised(problem, solution.Findings.Weights, solution.Findings.Fit.Earth)[0];

        // The scatter of a few well-fitted readings can be far below any field error.
        bool IsOutlier(int k) =>
            slips is not null
                ? slips[k] > 0.5
                : (block.Noise != Noise.Unknown || 100 * Math.Abs(residuals[k]) > 2 * options.ErrorFloorPercent)
                    && (solution.CallerDoubts.Length == 0 || solution.Findings.Weights[0][k] < 1)
                    && Math.Abs(deviations[k]) > options.Thresholds.OutlierDeviations;
        return
        [
            .. readings.Zip(copies.DatumOf, (fitted, k) =>
                k < 0 ? fitted : fitted with { IsOutlier = IsOutlier(k), SlipProbability = slips?[k] }
            ),
        ];
    }

    /// <summary>A fit keeps this, so it must not hold the problem, whose filters are ten times the size of the result.</summary>
    private Func<Target, double, SpreadAdvice?> Adviser(Appraisal? appraisal, double[] scatter)
    {
        (int last, Reading longest) = used.Index().MaxBy(pair => pair.Item.Array.MeanDistance);
        (Layering layering, int seed, double spacing) = (
            problem.Layering,
            options.Seed,
            sounding.Scale.SpacingOf(longest.Array)
        );
        return (target, width) =>
        {
            Extension.Outlook[] outlooks = Extension.outlooks(
                longest.Array.Core,
                layering,
                scatter[last],
                target.Core,
                EnsembleModule.unpack(appraisal!.Ground),
                seed
            );
            Extension.Outlook? best = Extension.worthwhile(width, outlooks)?.Value;
            Extension.Outlook shown = best ?? outlooks[^1];
            return new(shown.Factor * spacing, best is not null, shown.ClosingChance, shown.Width);
        };
    }

    private FittedReading[] Against(LayeredEarth earth, double[][] weights, bool isGiven) =>
        Against(
            earth,
            isGiven
            && options.FitSegments
            && options.SegmentFactors.Count == sounding.Segments.Max()
            && options.SegmentFactors.All(factor => factor > 0)
                ? [.. usedSegments.Select(segment => Math.Log(options.SegmentFactors[segment - 1]))]
                : Block.offsets(Robust.weighted(problem, weights).Blocks[0], earth.Core),
            weights
        );

    private FittedReading[] Against(LayeredEarth earth, double[] offsets, double[][] weights)
    {
        Dictionary<int, double> factors = usedSegments
            .Zip(offsets)
            .DistinctBy(pair => pair.First)
            .ToDictionary(pair => pair.First, pair => Math.Exp(pair.Second));
        double[] curve = new Survey(sounding.Readings.Select(reading => reading.Array)).ApparentResistivities(earth);
        return
        [
            .. sounding
                .Readings.Zip(sounding.Segments, curve)
                .Select(
                    (item, i) =>
                    {
                        double factor = factors.GetValueOrDefault(item.Second, 1);
                        return new FittedReading(item.First, item.Third * factor, item.Second, factor)
                        {
                            Weight = item.First.IsExcluded ? 0 : weights[0][copies.DatumOf[i]],
                        };
                    }
                ),
        ];
    }

    private ModelFit Unshifted(CancellationToken cancellationToken)
    {
        InversionOptions plain = options with
        {
            FitSegments = false,
            Quick = true,
            Smooth = false,
            KeepModel = false,
            Target = null,
            Store = null,
        };
        Interpretation fit = new SoundingInversion(sounding with { Loop = null }, plain).Run(
            null,
            null,
            cancellationToken,
            Redundancy.Any
        );
        return new(fit.Earth, fit.RmsPercent);
    }
}
