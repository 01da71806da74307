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
            ? call.Job.ReadGround(call.Source(path), SheetOptions.Of(call).DecimalMark)
            : null;

    public static TerrainMethod Method(Call call) => call.Choice<TerrainMethod>("--method") ?? TerrainMethod.Exact;
}
