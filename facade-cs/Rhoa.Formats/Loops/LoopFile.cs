using Rhoa.Formats.Cells;
using Rhoa.Formats.Loops;

namespace Rhoa.Formats;

/// <summary>Settles what a file of loop readings leaves open. Lengths are in m.</summary>
/// <param name="Radius">A large loop's radius, where the file has no column for it.</param>
/// <param name="Offset">The receiver's offset, or the distance between small coils, where the file does not give it.</param>
/// <param name="Sheet">The sheet of a workbook: its name, or its number from 1.</param>
public sealed record LoopReadOptions(double? Radius = null, double? Offset = null, string? Sheet = null);

/// <summary>
/// Reads loop soundings: a row for each frequency with hz_re and hz_im of a large loop or inphase and quadrature of small
/// coils, or a row for each station with columns such as 110Hz_I and 110Hz_Q, as in XYZ files.
/// </summary>
public static class LoopFile
{
    /// <summary>Reads a file's soundings.</summary>
    /// <exception cref="FieldFileException">The file cannot be opened, or holds no loop readings.</exception>
    public static IReadOnlyList<LoopSounding> Read(string path, LoopReadOptions? options = null) =>
        FileBytes.Open(path, stream => Read(stream, path, options));

    /// <inheritdoc cref="Read(string, LoopReadOptions?)"/>
    public static IReadOnlyList<LoopSounding> Read(Stream stream, string name, LoopReadOptions? options = null) =>
        FileBytes.Named(name, () =>
            FileBytes
                .ToGrids(stream, options?.Sheet)
                .SelectMany(grid =>
                    LoopTable.Find(grid)?.Soundings(Path.GetFileNameWithoutExtension(name), options ?? new()) ?? []
                )
                .ToList()
                is [_, ..] soundings
                ? soundings
                : throw new FieldFileException(
                    "it holds no loop readings. It needs the columns frequency, offset, radius, hz_re and hz_im; or frequency, separation, inphase and quadrature; or pairs such as 110Hz_I and 110Hz_Q."
                )
        );
}
