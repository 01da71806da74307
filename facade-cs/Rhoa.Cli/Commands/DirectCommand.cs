using System.CommandLine;
using Rhoa.Cli.Options;
using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Cli.Commands;

internal sealed class DirectCommand : RhoaCommand
{
    public DirectCommand()
        : base(
            "direct",
            "Interpret soundings by Koefoed's direct method: the transform, then layer stripping.",
            "rhoa example sounding | rhoa direct - --out out"
        )
    {
        TakesFiles("Field sheets; - is standard input.", ArgumentArity.OneOrMore);
        Outputs("the transform as CSV and SVG, and direct.json");
        Takes("--sounding", "NAME|INDEX", "Only this sounding.");
        Takes("--error", "PERCENT", "Every reading's error. By default it is estimated.");
        FitOptions.AddSegmentsTo(this);
        SoundingOptions.AddTo(this);
    }

    public override int Run(Call call)
    {
        IReadOnlyList<DirectInterpretation> results = call.Job.Each(
            SoundingOptions.ToFit(call, SoundingOptions.Read(call), FitOptions.Of(call)),
            (station, _) => station.Data.InterpretDirectly(station.Options)
        );
        results.ToList().ForEach(result => call.Terminal.Warn(result.Sounding.Name, result.Notices));
        return call.Finish(
            ResultJson.Of(results),
            () =>
                results
                    .SelectMany<DirectInterpretation, object>(result =>
                        [
                            Tr(
                                "{name}: {layers} {layers:layer|layers} stripped, misfit {misfit:f1} %",
                                ("name", result.Sounding.Name),
                                ("layers", result.Earth.LayerCount),
                                ("misfit", result.RmsPercent)
                            ),
                            "",
                            FitTables.Layers(result.Earth),
                            "",
                        ]
                    )
                    .SkipLast(1),
            () => ReportFiles.OfDirect(results, call.Job.Context)
        );
    }
}
