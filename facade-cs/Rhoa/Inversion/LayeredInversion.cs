using System.Collections.Immutable;
using Rhoa.Core;
using Rhoa.Core.Inversion;
using Rhoa.Core.Numerics;

namespace Rhoa;

/// <summary>What a fit finds, whatever the physics.</summary>
/// <param name="Problem">The problem as it was solved, with any robust weights in its errors.</param>
/// <param name="Fit">The chosen fit, from which the noise and the ranges are judged.</param>
/// <param name="Weights">Of each datum: 1, or less where a robust fit weighed it down.</param>
/// <param name="LayerCounts">The best fit of each count tried.</param>
internal sealed record LayeredSolution(
    Problem Problem,
    Fit Fit,
    double[] Weights,
    ImmutableArray<LayerCountFit> LayerCounts
)
{
    /// <summary>The model to report, which is the fit's unless one was to be kept.</summary>
    public LayeredEarth Earth { get; init; } = new(Fit.Earth);

    public ModelFit? Unconstrained { get; init; }

    public ModelFit? Smooth { get; init; }

    public PosteriorRanges? Ranges { get; init; }

    /// <summary>These explain a poor fit, so they come first, and the readings are then not blamed.</summary>
    public ImmutableArray<Notice> Hindrances { get; init; } = [];

    public ImmutableArray<Notice> Notices { get; init; } = [];
}

/// <summary>The steps of a fit that know no physics: search, layer count, robust weights, smooth model and ranges.</summary>
/// <param name="posed">The data and their forward model.</param>
/// <param name="options">The caller's options.</param>
/// <param name="independentData">How many of the data differ in what they measure.</param>
/// <param name="rmsScale">The factor from the data's unit to that of a reported misfit.</param>
internal sealed class LayeredInversion(Problem posed, InversionOptions options, int independentData, double rmsScale)
{
    /// <summary>More layers than this are fitted only when asked for; soundings hardly ever resolve them.</summary>
    private const int MostChosenLayers = 8;

    /// <summary>Counts whose criterion is within this of the best cannot be told from it.</summary>
    private const double Indistinct = 4;

    private const int SmoothLayers = 30;

    private readonly Limit[] limits = [.. options.Constraints.Select(constraint => constraint.Core)];

    /// <summary>The most layers that the data can determine, with one datum to spare for the misfit.</summary>
    private int Affordable => Math.Min((independentData + 1) / 2, (int)ProblemModule.freedom(posed) / 2);

    public LayeredSolution Run(IProgress<double>? progress, CancellationToken cancellationToken)
    {
        int? layers = CheckedLayerCount();
        Problem problem = posed;
        double[] weights = [.. posed.Errors.Select(_ => 1.0)];
        (Search.Rung[] rungs, Search.Rung chosen) = Climb(problem, layers, cancellationToken);

        // An outlier can hide a layer, and a missing layer an outlier, so the search and the weights take turns.
        for (int round = 0; options.Robust && round < 3; round++)
        {
            weights = Robust.weights(posed, chosen.Limited.Value.Earth);
            problem = Robust.weighted(posed, weights);
            (rungs, chosen) = Climb(problem, layers, cancellationToken);
        }

        Fit searched = chosen.Limited.Value;
        Fit fit = options.StartingModel is { } start ? Search.refine(problem, limits, start.Core) : searched;
        Fit? kept = options.KeepModel ? ProblemModule.judge(problem, options.StartingModel!.Core) : null;
        fit = kept is not null && searched.ChiSquared < fit.ChiSquared ? searched : fit;
        ImmutableArray<LayerCountFit> counts = Compare(
            problem,
            [.. rungs.Select(rung => rung == chosen ? fit : rung.Limited?.Value).OfType<Fit>()]
        );
        LayeredSolution solution = new(problem, fit, weights, counts)
        {
            Earth = new((kept ?? fit).Earth),
            Unconstrained =
                limits.Length == 0
                    ? null
                    : Described(problem, (fit.ChiSquared < chosen.Free.ChiSquared ? fit : chosen.Free).Earth),
            Smooth = options.Smooth ? SmoothModel(problem, fit, cancellationToken) : null,
            Ranges = options.Quick
                ? null
                : new RangeEstimation(problem, limits, fit).Run(
                    Pooled(chosen.Layers, counts),
                    options.Seed,
                    progress,
                    cancellationToken
                ),
        };
        progress?.Report(1);
        return solution with
        {
            Hindrances = [.. FitNotices.Hindrances(solution, chosen.Free, searched, kept)],
            Notices = [.. FitNotices.Of(solution, limits, options.KeepModel)],
        };
    }

    private int? CheckedLayerCount()
    {
        int? layers = options.StartingModel?.LayerCount ?? options.Layers;
        int needed = Core.Inversion.Limits.layersNeeded(limits);
        int least = layers ?? needed;
        Guard.That(
            options.Layers is null || options.Layers == layers,
            $"The starting model has {layers} layers, but {options.Layers} were asked for.",
            nameof(options)
        );
        Guard.That(
            least <= Limits.FittedLayers,
            $"The starting model has {layers} layers; the limit for a fit is {Limits.FittedLayers}.",
            nameof(options)
        );
        Guard.That(
            least >= needed,
            $"The constraints need at least {needed} layers, since the last layer has no thickness or depth, but {layers} were asked for.",
            nameof(options)
        );
        Guard.That(
            independentData >= 3 && least <= Affordable,
            $"Too few readings: {Words.Count(least, "layer")} would take at least {Math.Max(3, (2 * least) + posed.OffsetGroups.Length)} different ones, "
                + $"and there {(independentData == 1 ? "is" : "are")} {independentData}. "
                + (
                    independentData >= 3 && Affordable >= 1
                        ? $"Fit at most {Words.Count(Affordable, "layer")}, or add readings."
                        : "Add readings."
                ),
            nameof(options)
        );
        Guard.That(
            Core.Inversion.Limits.feasible(Core.Inversion.Limits.bounds(posed, limits, least)),
            $"No model meets {Words.List(options.Constraints)} at once. Depths must grow downwards, and agree with the thicknesses.",
            nameof(options)
        );
        if (options.KeepModel)
        {
            CheckKeptModel();
        }

        return layers;
    }

    private void CheckKeptModel()
    {
        Guard.That(options.StartingModel is not null, "There is no model to keep. Give one.", nameof(options));
        LayerConstraint[] broken = [.. options.Constraints.Where(own => !own.IsMetBy(options.StartingModel!))];
        Guard.That(
            broken.Length == 0,
            $"The model to keep does not meet {Words.List(broken)}. Change either, or let the model be refined.",
            nameof(options)
        );
    }

    private (Search.Rung[] Rungs, Search.Rung Chosen) Climb(
        Problem problem,
        int? layers,
        CancellationToken cancellationToken
    )
    {
        IEnumerable<Search.Rung> ladder = Search.ladder(problem, limits, cancellationToken);
        int most = Math.Min(Affordable, Math.Max(MostChosenLayers, Core.Inversion.Limits.layersNeeded(limits)));

        // A kept model is compared with the counts that a free search tries, so that it gets the same band.
        Search.Rung[] rungs = layers is null || options.KeepModel ? Search.untilNoGain(problem, most, ladder) : [];
        rungs = rungs.Length < layers ? [.. ladder.Take(layers.Value)] : rungs;
        return (
            rungs,
            layers is null
                ? rungs
                    .Where(rung => rung.Limited is not null)
                    .MinBy(rung => Search.criterion(problem, rung.Limited.Value))!
                : rungs[layers.Value - 1]
        );
    }

    private ImmutableArray<LayerCountFit> Compare(Problem problem, Fit[] fits)
    {
        double best = fits.Min(fit => Search.criterion(problem, fit));
        return
        [
            .. fits.Select(fit => new LayerCountFit(
                new(fit.Earth),
                Described(problem, fit.Earth).Rms,
                Search.criterion(problem, fit) - best
            )),
        ];
    }

    /// <summary>Data can rule out too few layers, but never one more, so the band always leans towards more.</summary>
    private int[] Pooled(int layers, ImmutableArray<LayerCountFit> counts)
    {
        IEnumerable<int> indistinct = counts
            .Where(count => count.Criterion < Indistinct)
            .Select(count => count.Earth.LayerCount);
        return
        [
            .. indistinct
                .Where(count => Math.Abs(count - layers) <= 2)
                .Union([layers, layers + 1])
                .Where(count => Core.Inversion.Limits.feasible(Core.Inversion.Limits.bounds(posed, limits, count)))
                .Order(),
        ];
    }

    private ModelFit SmoothModel(Problem problem, Fit layered, CancellationToken cancellationToken)
    {
        // With the layered fit's offsets held, both models explain the same shifted readings.
        Problem shifted = ProblemModule.withOffsetsOf(layered.Earth, problem);
        double target = problem.Observed.Length * Math.Pow(ProblemModule.noiseScale(problem, layered), 2);
        double[] depths = Vectors.logSpaced(problem.Probed.Low, problem.Probed.High, SmoothLayers - 1);
        return Described(shifted, Smooth.fit(shifted, depths, target, cancellationToken).Earth);
    }

    private ModelFit Described(Problem problem, Earth earth) =>
        new(
            new(earth),
            rmsScale * Math.Sqrt(ProblemModule.residuals(problem, earth).Average(residual => residual * residual))
        );
}
