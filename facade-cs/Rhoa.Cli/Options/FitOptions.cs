using Rhoa.Jobs;

namespace Rhoa.Cli.Options;

/// <summary>The options of a layered fit.</summary>
internal static class FitOptions
{
    /// <summary>The options that say what the model may be.</summary>
    public static void AddLayersTo(RhoaCommand command)
    {
        command.Takes(
            "--layers",
            "N",
            "The number of layers. By default the data choose. 3,S7:4 gives station S7 its own."
        );
        command.Takes(
            "--fix",
            "LIST",
            "Hold values or bound them: rho2=100,thickness1=3,depth2=10..14. S7:depth2=12 holds one station's."
        );
        AddTargetTo(command);
        command.Flag("--smooth", "Also find the smoothest many-layer model that fits to the noise.");
        ModelOptions.AddTo(command, "a starting model");
        command.Flag("--keep-model", "Report the starting model as it is, with its misfit and the ranges.");
    }

    public static void AddTo(
        RhoaCommand command,
        string error = "Every reading's error. By default the noise is learnt, with the file's errors as its floor."
    )
    {
        command.Takes("--error", "PERCENT", error);
        command.Flag("--robust", "Weigh outliers down.");
        command.Flag("--quick", "Skip the ranges, and give the model with the lowest misfit.");
        command.Takes("--seed", "N", "Seeds the sampling of the ranges. Default 1.");
    }

    public static void AddTargetTo(RhoaCommand command)
    {
        command.Takes(
            "--target",
            "LOW..HIGH",
            "The ground that you seek, in Ω·m: 500.. or ..8 or sand=30..150. Gives its depth, with a range."
        );
        command.Takes("--below", "DEPTH", "Count the target only below this depth, in m. Default 0.");
    }

    public static Target? TargetOf(Call call)
    {
        call.Refuse(!call.Has("--target"), Say("goes-with", ("option", "--target")), "--below");
        call.Refuse(call.Has("--quick"), Say("needs-the-ranges"), "--target");
        return call.Text("--target") is { } sought
            ? Target.Parse(sought) with
            {
                Below = call.Number("--below") ?? 0,
            }
            : null;
    }

    public static void AddFloorTo(RhoaCommand command) =>
        command.Takes("--error-floor", "PERCENT", "The least that a file's error counts as. Default 3.");

    public static void AddSegmentsTo(RhoaCommand command) =>
        command.Takes("--segments", "fit|none", "Whether the segments of one MN each get a factor. Default fit.");

    public static InversionOptions Of(Call call)
    {
        InversionOptions defaults = new();
        call.Refuse(call.Has("--error"), Say("error-replaces-floor"), "--error-floor");
        return new()
        {
            Target = TargetOf(call),
            Layers = ForAll(call, "--layers") is [_, ..] counts
                ? Call.ParseWhole(string.Join(',', counts), "--layers")
                : null,
            ErrorPercent = call.Number("--error"),
            LoopErrorPercent = call.Number("--loop-error"),
            ErrorFloorPercent = call.Number("--error-floor") ?? defaults.ErrorFloorPercent,
            FitSegments = call.Either("--segments", "fit", "none") ?? defaults.FitSegments,
            Robust = call.Has("--robust"),
            Constraints = [.. ForAll(call, "--fix").Select(LayerConstraint.Parse)],
            StartingModel = ModelOptions.Optional(call),
            KeepModel = call.Has("--keep-model"),
            Quick = call.Has("--quick"),
            Smooth = call.Has("--smooth"),
            Seed = call.Whole("--seed") ?? defaults.Seed,
            Thresholds = SoundingOptions.Thresholds(call),
        };
    }

    /// <summary>The options <paramref name="given"/> on the command line, with those that the workbench saved for the rest.</summary>
    public static InversionOptions Over(Call call, InversionOptions given, Station<Sounding> station)
    {
        if (station.Saved?.ToFit(given.KeepModel, given.Quick) is not { } saved)
        {
            return given;
        }

        bool takesLayers =
            given.StartingModel is null
            && (given.Layers is null || (given.KeepModel && given.Layers == station.Saved.Layers?.Length));
        return given with
        {
            ErrorPercent = given.ErrorPercent ?? (call.Has("--error-floor") ? null : saved.ErrorPercent),
            FitSegments = call.Has("--segments") ? given.FitSegments : saved.FitSegments,
            Robust = given.Robust || saved.Robust,
            Constraints = ForAll(call, "--fix").Length > 0 ? given.Constraints : saved.Constraints,
            StartingModel = takesLayers ? saved.StartingModel : given.StartingModel,
            Layers = given.Layers ?? (takesLayers ? saved.Layers : null),
            KeepModel = takesLayers ? saved.KeepModel : given.KeepModel,
            Target = given.Target ?? (given.Quick ? null : SiteArguments.Work(call, station)?.Site?.Target?.ToTarget()),
        };
    }

    /// <summary>The stations, with the layers and the constraints that are addressed to single ones. Those replace the general ones.</summary>
    public static IReadOnlyList<Station<T>> Addressed<T>(Call call, IReadOnlyList<Station<T>> stations)
    {
        IReadOnlyList<Station<T>> Changed(
            IReadOnlyList<Station<T>> all,
            string option,
            Func<InversionOptions, string[], InversionOptions> change
        ) =>
            call.Addressed(option)
                .Where(one => one.Station is not null)
                .GroupBy(one => one.Station, one => one.Item)
                .Aggregate(all, (some, items) =>
                    Selection.Changing(some, items.Key, named =>
                        [named[0] with { Options = change(named[0].Options, [.. items]) }]
                    )
                );
        InversionOptions Holding(InversionOptions options, LayerConstraint[] own) =>
            options with
            {
                Constraints =
                [
                    .. options.Constraints.ExceptBy(own.Select(held => (held.Property, held.Layer)), held =>
                        (held.Property, held.Layer)
                    ),
                    .. own,
                ],
            };
        return Changed(
            Changed(stations, "--layers", (options, counts) =>
                options with
                {
                    Layers = Call.ParseWhole(string.Join(',', counts), "--layers"),
                    StartingModel = call.Has("--keep-model") ? options.StartingModel : null,
                }
            ),
            "--fix",
            (options, held) => Holding(options, Array.ConvertAll(held, LayerConstraint.Parse))
        );
    }

    private static string[] ForAll(Call call, string option) =>
        [.. call.Addressed(option).Where(one => one.Station is null).Select(one => one.Item)];
}
