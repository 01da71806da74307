using Microsoft.FSharp.Core;
using Rhoa.Core.Inversion;

namespace Rhoa;

/// <summary>How many more readings than unknowns a fit needs.</summary>
internal enum Redundancy
{
    /// <summary>One, so that its misfit means something.</summary>
    ForMisfit,
    None,

    /// <summary>It may even have fewer, since only its ranges are wanted.</summary>
    Any,
}

/// <summary>Checks a caller's options against a problem of any physics, and has the core solve it.</summary>
internal static class LayeredInversion
{
    /// <summary>Solves the problem, or with <paramref name="given"/> takes up an earlier solution of it.</summary>
    public static Solution Solve(
        Problem data,
        InversionOptions options,
        SiteEvidence? given,
        IProgress<double>? progress,
        CancellationToken cancellationToken,
        Redundancy redundancy = Redundancy.ForMisfit
    )
    {
        (Problem problem, int? layers) = Constrained(data, options, redundancy);
        Request request = new(
            OptionModule.OfNullable(layers),
            options.StartingModel is { } start ? new(start.Core) : null,
            options.KeepModel,
            options.Robust,
            options.Smooth,
            options.Quick ? null : new(options.Seed)
        );
        Host host = HostOf(progress, cancellationToken);
        Core.Inversion.Findings findings = given switch
        {
            null => StoredFindings.Recall(options.Store, problem, request, () =>
                FindingsModule.find(problem, request, host)
            ),
            { Likelihood: { } likelihood } => FindingsModule.given(
                problem,
                request,
                likelihood,
                host,
                given.Alone.Findings
            ),
            _ => given.Alone.Findings,
        };
        progress?.Report(1);
        return SolutionModule.conclude(problem, request, findings);
    }

    /// <summary>The problem with the options' constraints, and the number of layers that they ask for.</summary>
    public static (Problem Problem, int? Layers) Constrained(
        Problem data,
        InversionOptions options,
        Redundancy redundancy
    )
    {
        Problem problem = ProblemModule.withConstraints([.. options.Constraints.Select(held => held.Core)], data);
        int? layers = options.StartingModel?.LayerCount ?? options.Layers;
        return Objection(problem, options, layers, redundancy) is { } why
            ? throw Refusal.Argument(why, nameof(options))
            : (problem, layers);
    }

    public static Host HostOf(IProgress<double>? progress, CancellationToken cancellationToken) =>
        new(cancellationToken, Cores.Rising(progress), (count, work) => Cores.For(count, work, cancellationToken));

    private static Statement? Objection(Problem problem, InversionOptions options, int? layers, Redundancy redundancy)
    {
        int needed = Constraints.layersNeeded(ProblemModule.constraints(problem));
        int least = layers ?? needed;
        int most = redundancy switch
        {
            Redundancy.ForMisfit => LayerCount.determinable(problem),
            Redundancy.None => LayerCount.solvable(problem),
            _ => least,
        };
        LayerConstraint[] broken =
        [
            .. options.Constraints.Where(given =>
                least >= needed && options.StartingModel is { } start && !Constraints.isMet(start.Core, given.Core)
            ),
        ];
        return options.Layers is { } asked && asked != layers
                ? Say("start-has-other-layers", ("layers", layers), ("asked", asked))
            : least > Limits.FittedLayers
                ? Say("start-has-too-many-layers", ("layers", layers), ("limit", Limits.FittedLayers))
            : least < needed ? Say("constraints-need-layers", ("needed", needed), ("layers", layers))
            : least > most && redundancy == Redundancy.None
                ? Say(
                    "too-few-coils",
                    ("layers", least),
                    ("unknowns", (2 * least) - 1),
                    ("readings", LayerCount.distinctData(problem)),
                    ("most", most)
                )
            : least > most
                ? Say(
                    "too-few-readings",
                    ("layers", least),
                    ("needed", LayerCount.dataNeeded(problem, least)),
                    ("readings", LayerCount.distinctData(problem)),
                    ("most", most)
                ) with
                {
                    RemedyCode = most > 0 ? null : "add-readings",
                }
            : !ProblemModule.admits(problem, least)
                ? Say("constraints-contradict", ("constraints", options.Constraints))
            : options is { KeepModel: true, StartingModel: null } ? Say("no-model-to-keep")
            : options.KeepModel && broken.Length > 0 ? Say("kept-model-breaks-constraints", ("constraints", broken))
            : options is { Quick: true, Target: not null } ? Say("target-needs-ranges")
            : null;
    }
}
