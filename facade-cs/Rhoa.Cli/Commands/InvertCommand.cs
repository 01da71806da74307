using System.CommandLine;
using Rhoa.Cli.Options;
using Rhoa.Jobs;

namespace Rhoa.Cli.Commands;

internal sealed class InvertCommand : RhoaCommand
{
    public InvertCommand()
        : base(
            "invert",
            "Find the layers under each sounding, and their likely ranges.",
            "rhoa example sounding | rhoa invert - --out out"
        )
    {
        TakesFiles(
            "Field sheets as text, .xlsx or .xls, or work saved by the workbench; - is standard input.",
            ArgumentArity.OneOrMore
        );
        Outputs("a report, figures, tables and result.json");
        FitOptions.AddLayersTo(this);
        FitOptions.AddTo(this);
        FitOptions.AddFloorTo(this);
        FitOptions.AddSegmentsTo(this);
        BurialOptions.AddTo(this);
        BurialOptions.AddFactorTo(this);
        TerrainOptions.AddSurfaceTo(
            this,
            "Correct for rough ground: a table of horizontal x and elevation z along the sounding, in m."
        );
        Takes("--centre", "X", "The x of the sounding's centre on that line. Default the station's x, or 0.");
        SoundingOptions.AddTo(this);
        SiteArguments.AddTo(this);
        TakesSeveral(
            "--with",
            "FILE",
            "Loop or meter readings, to fit together with the soundings of the same names or places. The options below are for them."
        );
        Takes("--loop-error", "PERCENT", "Their error, as --error of rhoa loop invert. By default it is estimated.");
        LoopOptions.AddSizesTo(this);
        LoopOptions.AddMergeTo(this);
        LoopOptions.AddCalibrationTo(this);
        LoopOptions.AddExclusionTo(this);
    }

    public override int Run(Call call)
    {
        InversionOptions options = FitOptions.Of(call);
        Corrections corrections = BurialOptions.Of(call) with
        {
            Surface = TerrainOptions.Surface(call),
            Centre = call.Number("--centre"),
        };
        call.Refuse(corrections.Surface is null, Say("goes-with-surface"), "--centre");
        call.Refuse(
            !call.Has("--with"),
            Say("goes-with", ("option", "--with")),
            [.. LoopOptions.OfFiles, "--loop-error", "--merge", "--calibrate", "--exclude-frequency"]
        );
        return SiteArguments.Interpret(
            call,
            SoundingOptions.ToFit(call, SoundingOptions.ReadAll(call), options),
            SoundingOptions.Excluding,
            (stations, site) =>
                call.Job.Invert(
                    call.Has("--with") ? call.Job.Pair(stations, Loops(call), site, call.Has("--calibrate")) : stations,
                    corrections
                )
        );
    }

    /// <summary>--sheet and the like are of the soundings' files.</summary>
    private static IReadOnlyList<Station<LoopSounding>> Loops(Call call) =>
        LoopOptions.Excluding(
            call,
            LoopOptions.ReadAll(
                call,
                Array.ConvertAll(call.Repeated("--with"), call.Source),
                LoopOptions.Of(call) with
                {
                    Sheet = null,
                    Encoding = null,
                }
            )
        );
}
