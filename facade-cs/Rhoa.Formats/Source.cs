using Rhoa.Formats.Cells;

namespace Rhoa.Formats;

/// <summary>A file to read, or a stream that stands in for one.</summary>
public sealed class Source
{
    private readonly Stream? stream;

    /// <summary>A file, which is opened when it is read.</summary>
    public Source(string path) => Name = path ?? throw new ArgumentNullException(nameof(path));

    /// <summary>A stream, which is read once and left open. The name is for messages, and for a sounding that has no other.</summary>
    public Source(Stream stream, string name)
        : this(name) => this.stream = stream ?? throw new ArgumentNullException(nameof(stream));

    /// <summary>The most bytes that a file may have.</summary>
    public static int MostBytes => FileLimits.Bytes;

    /// <summary>The path, or the stream's name.</summary>
    public string Name { get; }

    /// <summary>Whether <see cref="Name"/> is a path.</summary>
    public bool IsFile => stream is null;

    /// <summary>A reader that gives all the bytes, up to <see cref="MostBytes"/>.</summary>
    public static byte[] ReadBytes(Stream stream, string name) =>
        FileBytes.Named(name, () => FileBytes.ReadAll(stream).ToArray());

    /// <summary>Hands the stream and the name to a reader.</summary>
    /// <exception cref="FieldFileException">The file cannot be opened.</exception>
    public T Read<T>(Func<Stream, string, T> read)
    {
        ArgumentNullException.ThrowIfNull(read);
        return stream is null ? FileBytes.Open(Name, opened => read(opened, Name)) : read(stream, Name);
    }
}
