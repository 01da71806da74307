using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Jobs;

/// <summary>What some arrays read over uniform ground under a ground line.</summary>
internal sealed record TerrainFactorRequest : Request
{
    public Source? Surface { get; init; }
    public TerrainMethod Method { get; init; } = TerrainMethod.Exact;
    public double? Origin { get; init; }
    public GeometrySettings Geometry { get; init; } = new();

    public override Result Run(Job job)
    {
        GroundLine ground = job.ReadGround(Surface, Sheets.Decimal) ?? throw Refusal.Argument(Say("surface-missing"));
        Survey survey = Geometry.ToSurvey(job, this, isAlongGround: true);
        double origin = Origin ?? ground.Points[0].X;
        TerrainFactors factors = ground.AnchoredAt(origin, 0).Factors(survey.Arrays, Method, job.Cancellation);
        job.Warn(null, factors.Notices);
        (ElectrodeArray Array, double Factor)[] readings = [.. survey.Arrays.Zip(factors.Values)];
        ResultTable table = ResultTable.Of(
            "Factors",
            readings,
            [
                .. ArrayColumns.For(readings, reading => reading.Array),
                (new("Terrain factor", decimals: 4), reading => reading.Factor),
            ]
        );
        Members json = new()
        {
            ["readings"] = readings.Select(reading =>
                ResultJson.Of(reading.Array, reading.Factor).With("terrainFactor", reading.Factor)
            ),
            ["relativeError"] = factors.RelativeError,
        };
        string heading = Tr(
            "Positions run along the ground from x = {origin} m; --origin moves that origin.",
            ("origin", origin)
        );
        return new(json, () => [heading, "", table], _ => [ReportFile.Csv("factors", () => table)]);
    }
}
