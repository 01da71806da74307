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
            "Tables or XYZ files of a large loop's or small coils' readings; - is standard input.",
            ArgumentArity.OneOrMore
        );
        Outputs("a report, figures, tables and result.json");
        FitOptions.AddLayersTo(this);
        FitOptions.AddTo(
            this,
            "Every reading's error: of the primary field for small coils, or of its own modulus. By default it is estimated."
        );
        Takes("--height", "M", "The height of each coil above the ground, in m. Default 0.");
        LoopOptions.AddSizesTo(this);
        LoopOptions.AddFileOptionsTo(this);
        SiteArguments.AddTo(this);
    }

    public override int Run(Call call)
    {
        (InversionOptions options, double? height) = (FitOptions.Of(call), call.Number("--height"));
        return SiteArguments.Interpret(
            call,
            [.. LoopOptions.ReadAll(call).Select(station => station with { Options = options })],
            LoopOptions.Excluding,
            stations => call.Job.InvertLoops(stations, height)
        );
    }
}
