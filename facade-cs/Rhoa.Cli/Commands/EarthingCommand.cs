using System.CommandLine;
using Rhoa.Cli.Options;
using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Cli.Commands;

internal sealed class EarthingCommand : RhoaCommand
{
    public EarthingCommand()
        : base(
            "earthing",
            "Find the uniform and two-layer soil of a site from its Wenner traverses.",
            "rhoa example earthing | rhoa earthing - --rod-depth 0.2"
        )
    {
        TakesFiles("The traverses of one site; - is standard input.", ArgumentArity.OneOrMore);
        Outputs("a report, a figure, tables and earthing.json");
        Takes("--rod-depth", "D", "How deep the rods were driven, in m. They count as points at two thirds of that.");
        BurialOptions.AddFactorTo(this);
        FitOptions.AddTo(this);
        FitOptions.AddFloorTo(this);
        SoundingOptions.AddTo(this);
    }

    public override int Run(Call call)
    {
        (double? rodDepth, InversionOptions options) = (call.Number("--rod-depth"), FitOptions.Of(call));
        SiteSoil soil = call.Job.FitSoil(
            SoundingOptions.Read(call, ArrayKind.Wenner),
            rodDepth,
            BurialOptions.Factor(call, "--rod-depth"),
            options
        );
        soil.Traverses.Union([soil.Site])
            .ToList()
            .ForEach(model => call.Terminal.Warn(model.TwoLayer.Name, model.Notices));
        return call.Finish(
            ResultJson.Of(soil),
            () => [SoundingTables.Soils(soil)],
            () => ReportFiles.OfSoil(soil, call.Job.Context)
        );
    }
}
