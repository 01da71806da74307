using Rhoa.Formats;
using Rhoa.Formats.Cells;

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

    public static GroundLine? Surface(Call call)
    {
        // The ground line often comes from another source than the readings, so --decimal counts only where it is needed.
        GroundLine Read(Stream stream, string name)
        {
            byte[] bytes = FileBytes.Named(name, () => FileBytes.ReadAll(stream).ToArray());
            try
            {
                return TerrainFile.ReadGround(new MemoryStream(bytes), name);
            }
            catch (FieldFileException error)
                when (call.Has("--decimal") && error.Message.Contains("--decimal", StringComparison.Ordinal))
            {
                return TerrainFile.ReadGround(
                    new MemoryStream(bytes),
                    name,
                    new() { DecimalMark = SheetOptions.Of(call).DecimalMark }
                );
            }
        }

        return call.Text("--surface") is { } path ? SheetOptions.Open(call, path, Read) : null;
    }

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
