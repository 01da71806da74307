using Rhoa.Cli.Options;
using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Cli.Commands;

internal sealed class RodCommand : RhoaCommand
{
    public RodCommand()
        : base(
            "rod",
            "Compute the resistance of driven rods in a layered soil.",
            "rhoa rod --rho 300,60 --thickness 2 --length 2.4,6,10ft --diameter 5/8in"
        )
    {
        ModelOptions.AddTo(this, "the soil");
        RodOptions.AddTo(this);
        Outputs("the resistances as CSV");
    }

    public override int Run(Call call)
    {
        (RodGroup rods, DisplayUnits units, double[] lengths) = (
            RodOptions.Of(call),
            RodOptions.Units(call),
            call.RequiredList("--length")
        );
        LayeredEarth soil = ModelOptions.Required(call);
        RodPoint[] points =
        [
            .. lengths.Zip(rods.Resistances(soil, lengths), (length, ohms) =>
                new RodPoint(length, ohms, null, null, null)
            ),
        ];
        ResultTable table = SoilTables.Rods(points, double.PositiveInfinity, units);
        return call.Finish(
            new() { ["electrode"] = ResultJson.Of(rods), ["rods"] = points.Select(ResultJson.Of) },
            () =>
                [
                    Tool.Wording.Of(
                        Say(
                            "resistance-of",
                            ("rods", SoilAnswers.Describe(rods, units)),
                            ("layers", SoilAnswers.Layers(soil, units))
                        )
                    ),
                    "",
                    table,
                    "",
                    Tool.Wording.Of(Say("soil-scope")),
                ],
            () => [ReportFile.Csv("rods", () => table)]
        );
    }
}
