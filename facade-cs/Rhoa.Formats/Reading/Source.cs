using System.Text.Json;
using Rhoa.Formats.Cells;
using Rhoa.Formats.Work;

namespace Rhoa.Formats;

/// <summary>A file to read, or a stream that stands in for one.</summary>
public sealed class Source
{
    private const int SampleBytes = 256;

    private readonly Lazy<ArraySegment<byte>>? load;
    private ArraySegment<byte>? content;
    private WorkFile? work;
    private bool isLookedAt;

    /// <summary>A file, which is opened when it is read.</summary>
    public Source(string path) => Name = path ?? throw new ArgumentNullException(nameof(path));

    /// <summary>A stream, which is read once and left open. The name is for messages, and for a sounding that has no other.</summary>
    public Source(Stream stream, string name)
        : this(name) => load = new(() => FileBytes.Named(name, () => FileBytes.ReadAll(stream)));

    internal Source(byte[] bytes, string name)
        : this(new MemoryStream(bytes), name) { }

    internal Source(WorkFile work, string name)
        : this(name) =>
        (this.work, isLookedAt, load) = (
            work,
            true,
            new(() => JsonSerializer.SerializeToUtf8Bytes(work, WorkFile.Json.WorkFile))
        );

    /// <summary>The path, or the stream's name.</summary>
    public string Name { get; }

    /// <summary>Whether <see cref="Name"/> is a path that can be read again. That of a pipe is not, once it has been read.</summary>
    internal bool IsFile => load is null && content is null;

    /// <summary>The saved work that it holds, or null for any other file.</summary>
    internal WorkFile? Work
    {
        get
        {
            if (!isLookedAt && Batch.Try(Place.Anywhere, () => Text(SampleBytes)).Result?.TrimStart() is ['{', ..])
            {
                string text = Text();
                work = WorkFile.Resembles(text) ? FileBytes.Named(Name, () => WorkFile.Parse(text)) : null;
            }

            isLookedAt = true;
            return work;
        }
    }

    /// <summary>Its start, or all of it, as UTF-8 unless it has the mark of another encoding.</summary>
    internal string Text(int mostBytes = int.MaxValue)
    {
        ArraySegment<byte> bytes = Bytes();
        using StreamReader reader = new(new MemoryStream(bytes.Array!, bytes.Offset, Math.Min(bytes.Count, mostBytes)));
        return reader.ReadToEnd();
    }

    internal ArraySegment<byte> Bytes()
    {
        content ??= load?.Value;
        return content ?? FileBytes.Open(Name, file =>
            {
                ArraySegment<byte> bytes = FileBytes.Named(Name, () => FileBytes.ReadAll(file));
                content = file.CanSeek ? default(ArraySegment<byte>?) : bytes;
                return bytes;
            });
    }

    internal FieldFile Read(ReadOptions options, CancellationToken cancellationToken = default) =>
        FileBytes.Named(Name, () =>
            new FieldFile(
                Name,
                work is not null && !options.SaysHowToRead
                    ? work.ToContent()
                    : new Readers(Bytes(), Path.GetFileNameWithoutExtension(Name), options, cancellationToken).Read()
            )
        );
}
