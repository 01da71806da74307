using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Jobs;

/// <summary>The resistance of rods in a given soil.</summary>
internal sealed record RodRequest : Request
{
    public ModelSettings Earth { get; init; } = new();
    public RodSettings Electrode { get; init; } = new();

    public override Result Run(Job job)
    {
        (RodGroup rods, DisplayUnits units, double[] lengths) = (
            Electrode.ToGroup(),
            Electrode.Shown,
            Electrode.Length
        );
        LayeredEarth soil = Earth.Required(job, this);
        RodPoint[] points =
        [
            .. lengths.Zip(rods.Resistances(soil, lengths), (length, ohms) =>
                new RodPoint(length, ohms, null, null, null)
            ),
        ];
        ResultTable table = SoilTables.Rods(points, double.PositiveInfinity, units);
        Statement heading = Say(
            "resistance-of",
            ("rods", SoilAnswers.Describe(rods, units)),
            ("layers", SoilAnswers.Layers(soil, units))
        );
        return new(
            new() { ["electrode"] = ResultJson.Of(rods), ["rods"] = points.Select(ResultJson.Of) },
            () => [heading, "", table, "", Say("soil-scope")],
            _ => [ReportFile.Csv("rods", () => table)]
        );
    }
}
