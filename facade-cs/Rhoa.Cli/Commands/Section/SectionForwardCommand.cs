using Rhoa.Cli.Options;
using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Cli.Commands;

internal sealed class SectionForwardCommand : RhoaCommand
{
    public SectionForwardCommand()
        : base(
            "forward",
            "Compute what arrays read over blocks of ground.",
            "rhoa example blocks | rhoa section forward --blocks - --electrodes=20,32,24,28"
        )
    {
        Takes(
            "--blocks",
            "FILE",
            "Rows of x1,x2,top,bottom,rho. An empty cell is no end, and later rows cover earlier ones."
        );
        TerrainOptions.AddSurfaceTo(
            this,
            "The ground line: a table of x and z, in m. Positions and blocks then run along it from its first point."
        );
        GeometryOptions.AddTo(this, buried: false);
        Takes("--sounding", "NAME|INDEX", "Which sounding or profile, where the file of --like holds several.");
        Outputs("the readings as CSV");
    }

    public override int Run(Call call)
    {
        BlockGround blocks = call.Job.ReadBlocks(
            call.Source(call.RequiredText("--blocks")),
            SheetOptions.DecimalMark(call)
        );
        GroundLine? ground = TerrainOptions.Surface(call);
        IReadOnlyList<ElectrodeArray> arrays = GeometryOptions.Of(call, isAlongGround: ground is not null).Arrays;
        BlockReadings found = blocks.Read(arrays, ground?.AnchoredAt(ground.Points[0].X, 0), call.Cancellation);
        call.Warn(null, found.Notices);
        (ElectrodeArray Array, double Value)[] readings = [.. arrays.Zip(found.Values)];
        ResultTable table = ResultTable.Of(
            "Readings",
            readings,
            [
                .. ArrayColumns.For(readings, reading => reading.Array),
                (new("ρa (Ω·m)", digits: 4), reading => reading.Value),
            ]
        );
        return call.Finish(
            new()
            {
                ["readings"] = readings.Select(reading => ResultJson.Of(reading.Array, reading.Value)),
                ["relativeError"] = found.RelativeError,
            },
            () => [table],
            () => [ReportFile.Csv("readings", () => table)]
        );
    }
}
