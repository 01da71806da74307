using System.Collections.Immutable;
using Rhoa.Formats.Cells;

namespace Rhoa.Formats;

/// <summary>A <see cref="FieldFile"/> that must hold the readings of a loop or of a conductivity meter.</summary>
public sealed class LoopFile
{
    private readonly FieldFile file;

    private LoopFile(FieldFile file) => this.file = file;

    /// <inheritdoc cref="FieldFile.Loops"/>
    public ImmutableArray<LoopSounding> Soundings => file.Loops;

    /// <inheritdoc cref="FieldFile.Notices"/>
    public ImmutableArray<Notice> Notices => file.Notices;

    /// <inheritdoc cref="FieldFile.Failures"/>
    public ImmutableArray<Statement> Failures => file.Failures;

    /// <summary>Reads a file.</summary>
    /// <exception cref="FieldFileException">The file cannot be opened, or holds no loop readings.</exception>
    public static LoopFile Read(string path, LoopReadOptions? options = null) =>
        FileBytes.Open(path, stream => Read(stream, path, options));

    /// <summary>Reads a stream to its end. <paramref name="name"/> is for messages, and for a sounding that has no other.</summary>
    /// <exception cref="FieldFileException">The stream holds no loop readings.</exception>
    public static LoopFile Read(Stream stream, string name, LoopReadOptions? options = null) =>
        new(FieldFile.Read(stream, name, (options ?? new()).ForFile()));
}
