using Rhoa.Formats;
using Rhoa.Formats.Cells;
using Rhoa.Reports;

namespace Rhoa.Jobs;

/// <summary>A magnetic profile, reduced from rough ground to a level.</summary>
internal sealed record TerrainLevelRequest : Request
{
    public double To { get; init; }

    public override Result Run(Job job)
    {
        MagneticStation[] stations = job.Open(Files[0], table =>
            FileBytes.Table(table, Sheets.ToOptions(job), TerrainTables.ReadMagnetic)
        );
        MagneticLevel level = job.Once(new() { File = Files[0].Name }, _ => MagneticLevel.Reduce(stations, To));
        job.Warn(null, level.Notices);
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
        return new(
            json,
            () => [table],
            _ => [ReportFile.Csv("level", () => table), ReportFile.Svg("level", () => Figures.Level(level))]
        );
    }
}
