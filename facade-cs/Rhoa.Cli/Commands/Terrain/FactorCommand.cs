using Rhoa.Cli.Options;
using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Cli.Commands;

internal sealed class FactorCommand : RhoaCommand
{
    public FactorCommand()
        : base(
            "factor",
            "Compute what arrays read over uniform ground of 1 Ω·m under a ground line.",
            "rhoa example ridge | rhoa terrain factor --surface - --electrodes=70,130,90,110"
        )
    {
        TerrainOptions.AddSurfaceTo(this);
        TerrainOptions.AddMethodTo(this);
        GeometryOptions.AddTo(this, buried: false);
        Takes(
            "--origin",
            "X",
            "Put position 0 at this x. By default positions run along the ground from the line's first point."
        );
        Takes("--sounding", "NAME|INDEX", "Which sounding or profile, where the file of --like holds several.");
        Outputs("the factors as CSV");
    }

    public override int Run(Call call)
    {
        GroundLine ground = TerrainOptions.Surface(call) ?? throw new UsageException(Say("surface-missing"));
        Survey survey = GeometryOptions.Of(call, isAlongGround: true);
        double origin = call.Number("--origin") ?? ground.Points[0].X;
        TerrainFactors factors = ground
            .AnchoredAt(origin, 0)
            .Factors(survey.Arrays, TerrainOptions.Method(call), call.Cancellation);
        call.Warn(null, factors.Notices);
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
        return call.Finish(
            json,
            () =>
                [
                    Tr(
                        "Positions run along the ground from x = {origin} m; --origin moves that origin.",
                        ("origin", origin)
                    ),
                    "",
                    table,
                ],
            () => [ReportFile.Csv("factors", () => table)]
        );
    }
}
