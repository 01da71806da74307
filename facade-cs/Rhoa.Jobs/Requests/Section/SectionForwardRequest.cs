using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Jobs;

/// <summary>What some arrays read over blocks of ground.</summary>
internal sealed record SectionForwardRequest : Request
{
    public Source Blocks { get; init; } = null!;
    public Source? Surface { get; init; }
    public GeometrySettings Geometry { get; init; } = new();

    public override Result Run(Job job)
    {
        BlockGround blocks = job.ReadTable(Blocks, Sheets.Decimal, SectionTables.ReadBlocks);
        GroundLine? ground = job.ReadGround(Surface, Sheets.Decimal);
        IReadOnlyList<ElectrodeArray> arrays = Geometry.ToSurvey(job, this, isAlongGround: ground is not null).Arrays;
        BlockReadings found = blocks.Read(arrays, ground?.AnchoredAt(ground.Points[0].X, 0), job.Cancellation);
        job.Warn(null, found.Notices);
        (ElectrodeArray Array, double Value)[] readings = [.. arrays.Zip(found.Values)];
        ResultTable table = ResultTable.Of(
            "Readings",
            readings,
            [
                .. ArrayColumns.For(readings, reading => reading.Array),
                (new("ρa (Ω·m)", digits: 4), reading => reading.Value),
            ]
        );
        return new(
            new()
            {
                ["readings"] = readings.Select(reading => ResultJson.Of(reading.Array, reading.Value)),
                ["relativeError"] = found.RelativeError,
            },
            () => [table],
            _ => [ReportFile.Csv("readings", () => table)]
        );
    }
}
