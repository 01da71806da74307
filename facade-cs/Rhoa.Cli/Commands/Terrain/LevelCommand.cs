using System.CommandLine;
using Rhoa.Cli.Options;
using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Cli.Commands;

internal sealed class LevelCommand : RhoaCommand
{
    public LevelCommand()
        : base(
            "level",
            "Reduce a magnetic ΔZ profile from rough ground to a level, and give ΔX.",
            "rhoa example magnetic | rhoa terrain level - --to 20 --out out"
        )
    {
        TakesFiles("A table of x, z and dZ, with z up and dZ down; - is standard input.", ArgumentArity.ExactlyOne);
        Takes("--to", "Z", "The level's elevation, in m.");
        SheetOptions.AddCellsTo(this);
        Outputs("the field as CSV and SVG");
    }

    public override int Run(Call call)
    {
        double elevation = call.Required("--to");
        Source source = call.Sources[0];
        IReadOnlyList<MagneticStation> stations = call.Job.Open(source, (stream, name) =>
            TerrainFile.ReadMagnetic(stream, name, SheetOptions.Of(call))
        );
        MagneticLevel level = call.Job.Each<double, MagneticLevel>(
            [new("", elevation, new() { File = source.Name })],
            (to, _) => MagneticLevel.Reduce(stations, to.Data)
        )[0];
        call.Warn(null, level.Notices);
        ResultTable table = ResultTable.Of(
            "Level",
            level.Points,
            (new("x (m)"), point => point.X),
            (new("dZ", digits: 4), point => point.DeltaZ),
            (new("dX", digits: 4), point => point.DeltaX)
        );
        Members json = new()
        {
            ["points"] = level.Points.Select(point => new Members
            {
                ["x"] = point.X,
                ["dZ"] = point.DeltaZ,
                ["dX"] = point.DeltaX,
            }),
            ["rms"] = level.Rms,
        };
        return call.Finish(
            json,
            () => [table],
            () => [ReportFile.Csv("level", () => table), ReportFile.Svg("level", () => Figures.Level(level))]
        );
    }
}
