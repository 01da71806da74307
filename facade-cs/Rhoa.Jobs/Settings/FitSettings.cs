using Rhoa.Formats.Work;

namespace Rhoa.Jobs;

/// <summary>What is known before a fit, and what is wanted from it.</summary>
internal sealed record FitSettings : ISettings
{
    public Addressed<int>[] Layers { get; init; } = [];
    public Addressed<LayerConstraint>[] Fix { get; init; } = [];
    public Target? Target { get; init; }
    public double? Below { get; init; }
    public bool Smooth { get; init; }
    public bool KeepModel { get; init; }
    public double? Error { get; init; }
    public double? LoopError { get; init; }
    public double? ErrorFloor { get; init; }
    public bool Robust { get; init; }
    public bool Quick { get; init; }
    public int? Seed { get; init; }
    public bool? Segments { get; init; }
    public CheckThresholds Thresholds { get; init; } = new();

    public Target? TargetBelow => Target is null ? null : Target with { Below = Below ?? 0 };

    public static CheckThresholds ParseThresholds(string text, string option) =>
        text.Split(',', StringSplitOptions.TrimEntries)
            .Aggregate(new CheckThresholds(), (thresholds, item) => item.Split('=') switch
                {
                    ["rise", var value] => thresholds with { RisePercent = Values.ParseNumber(value, option) },
                    ["overlap", var value] => thresholds with { OverlapPercent = Values.ParseNumber(value, option) },
                    ["fit", var value] => thresholds with { PoorFitPercent = Values.ParseNumber(value, option) },
                    ["voltage", var value] => thresholds with
                    {
                        LeastVoltage = Values.ParseNumber(value, option) / 1000,
                    },
                    ["outlier", var value] => thresholds with { OutlierDeviations = Values.ParseNumber(value, option) },
                    _ => throw Refusal.Argument(Say("threshold-unknown", ("text", item))),
                });

    /// <summary>Without what is addressed to single stations.</summary>
    public InversionOptions ToOptions(LayeredEarth? start = null)
    {
        InversionOptions defaults = new();
        return new()
        {
            Target = TargetBelow,
            Layers = Count(Layers.For(null)),
            Constraints = [.. Fix.For(null)],
            StartingModel = start,
            KeepModel = KeepModel,
            Smooth = Smooth,
            ErrorPercent = Error,
            LoopErrorPercent = LoopError,
            ErrorFloorPercent = ErrorFloor ?? defaults.ErrorFloorPercent,
            Robust = Robust,
            Quick = Quick,
            Seed = Seed ?? defaults.Seed,
            FitSegments = Segments ?? defaults.FitSegments,
            Thresholds = Thresholds,
        };
    }

    /// <summary>The stations, each with the options to fit it by.</summary>
    public IReadOnlyList<Station<T>> ApplyTo<T>(IReadOnlyList<Station<T>> stations, InversionOptions given) =>
        [.. stations.Select(station => station with { Options = Over(station.Saved, given) })];

    /// <summary>The options that are <paramref name="given"/>, with the layers, locks and settings that were saved for the rest.</summary>
    public InversionOptions Over(SavedSounding? sounding, InversionOptions given)
    {
        if (sounding?.ToFit(KeepModel, Quick) is not { } saved)
        {
            return given;
        }

        InversionOptions merged = given with
        {
            ErrorPercent = Error ?? (ErrorFloor is null ? saved.ErrorPercent : null),
            FitSegments = Segments ?? saved.FitSegments,
            Robust = Robust || saved.Robust,
            Constraints = given.Constraints.IsEmpty ? saved.Constraints : given.Constraints,
        };
        bool agrees = given.Layers is null || (KeepModel && given.Layers == sounding.Layers?.Length);
        return given.StartingModel is null && agrees
            ? merged with
            {
                StartingModel = saved.StartingModel,
                SegmentFactors = saved.SegmentFactors,
                Layers = given.Layers ?? saved.Layers,
                KeepModel = saved.KeepModel,
            }
            : merged;
    }

    /// <summary>The stations, with the layers and the constraints that are addressed to single ones in place of the general ones.</summary>
    public IReadOnlyList<Station<T>> Addressed<T>(IReadOnlyList<Station<T>> stations)
    {
        InversionOptions Own(InversionOptions options, string name)
        {
            LayerConstraint[] own = Fix.For(name);
            IEnumerable<LayerConstraint> others = options.Constraints.Where(held =>
                !own.Any(one => (one.Property, one.Layer) == (held.Property, held.Layer))
            );
            options = options with { Constraints = [.. others, .. own] };
            return Count(Layers.For(name)) is { } count
                ? options with
                {
                    Layers = count,
                    StartingModel = KeepModel ? options.StartingModel : null,
                }
                : options;
        }

        foreach (
            string name in Layers.Select(one => one.Station).Union(Fix.Select(one => one.Station)).OfType<string>()
        )
        {
            stations = Selection.Changing(stations, name, named =>
                [named[0] with { Options = Own(named[0].Options, name) }]
            );
        }

        return stations;
    }

    private static int? Count(int[] given) =>
        given.Length > 1
            ? throw Refusal.Argument(Say("option-not-whole", ("option", "--layers"), ("text", string.Join(',', given))))
            : given.Cast<int?>().SingleOrDefault();
}
