using System.CommandLine;
using Rhoa.Cli.Options;

namespace Rhoa.Cli.Commands;

internal sealed class LoopInvertCommand : RhoaCommand
{
    public LoopInvertCommand()
        : base(
            "invert",
            "Find the layers under each loop sounding, and their likely ranges.",
            "rhoa example loop | rhoa loop invert - --layers 2 --out out"
        )
    {
        TakesFiles(
            "Tables or XYZ files of the readings of a large loop, small coils or a conductivity meter; - is standard input.",
            ArgumentArity.OneOrMore
        );
        Outputs("a report, figures, tables and result.json");
        FitOptions.AddLayersTo(this);
        FitOptions.AddTo(
            this,
            "Every reading's error: of the primary field for small coils, or else of its own size. By default it is estimated."
        );

        LoopOptions.AddSizesTo(this);
        LoopOptions.AddMergeTo(this);
        LoopOptions.AddCalibrationTo(this);
        LoopOptions.AddFileOptionsTo(this);
        SiteArguments.AddTo(this);
    }

    public override int Run(Call call)
    {
        InversionOptions options = FitOptions.Of(call);
        return SiteArguments.Interpret(
            call,
            [.. LoopOptions.ReadAll(call).Select(station => station with { Options = options })],
            LoopOptions.Excluding,
            (stations, site) =>
                call.Job.InvertLoops(call.Has("--calibrate") ? call.Job.Calibrate(stations, site) : stations)
        );
    }
}
