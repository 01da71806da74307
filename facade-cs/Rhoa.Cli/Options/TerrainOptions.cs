using Rhoa.Formats;

namespace Rhoa.Cli.Options;

/// <summary>A ground line on the command line.</summary>
internal static class TerrainOptions
{
    public static void AddSurfaceTo(
        RhoaCommand command,
        string description = "The ground line: a table of horizontal x and elevation z, in m."
    ) => command.Takes("--surface", "FILE", description);

    public static void AddMethodTo(RhoaCommand command) =>
        command.Takes(
            "--method",
            "exact|wedges",
            "Boundary elements, within 1e-3 (the default), or He and Ren's product of wedges."
        );

    public static GroundLine? Surface(Call call) =>
        call.Text("--surface") is { } path
            ? SheetOptions.Open(call, path, TerrainFile.ReadGround, TerrainFile.ReadGround)
            : null;

    /// <summary>The ground line for a command whose positions can only run along the ground.</summary>
    public static GroundLine? SurfaceForTape(Call call) =>
        call.Either("--distance", "along", "horizontal") == false
            ? throw new UsageException(
                "this command takes positions along the ground. Only `rhoa terrain correct` and `rhoa read` take --distance horizontal."
            )
            : Surface(call);

    public static TerrainMethod Method(Call call) => call.Choice<TerrainMethod>("--method") ?? TerrainMethod.Exact;

    /// <summary>The horizontal distance of a sounding's centre on the ground line.</summary>
    public static double Centre(Call call, GroundLine ground, Sounding sounding)
    {
        double centre = call.Number("--centre") ?? (sounding.Location is { IsGeographic: false, X: { } x } ? x : 0);
        return call.Has("--centre") || (centre > ground.Points[0].X && centre < ground.Points[^1].X)
            ? centre
            : throw new UsageException(
                $"the ground line runs from x = {Words.Plain(ground.Points[0].X)} to {Words.Plain(ground.Points[^1].X)} m, and the sounding is not within it. Give its x with --centre."
            );
    }
}
