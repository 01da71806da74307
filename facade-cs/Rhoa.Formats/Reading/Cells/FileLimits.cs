namespace Rhoa.Formats.Cells;

/// <summary>The sizes past which a file is refused, so that time and memory stay bounded.</summary>
internal static class FileLimits
{
    public const int Bytes = 50 << 20;
    public const int UnpackedBytes = 200 << 20;
    public const int Readings = 1_000_000;

    /// <summary>Room for the readings, and for headers and notes between them.</summary>
    public const int Rows = 1_500_000;

    public const int Columns = 16_384;
    public const int Cells = 30_000_000;

    public static FieldFileException TooManyReadings() => new(Say("too-many-readings", ("limit", Readings)));
}
