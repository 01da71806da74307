using Rhoa.Formats;

namespace Rhoa.Jobs;

/// <summary>What a job has read, and so must not write over.</summary>
internal sealed class Inputs
{
    private readonly HashSet<string> paths = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>A stream has no path, so the file that it came from is known by its content.</summary>
    private readonly List<byte[]> streams = [];

    public T Read<T>(Source source, Func<Stream, string, T> read)
    {
        if (source.IsFile)
        {
            T content = source.Read(read);
            paths.Add(Paths.Real(source.Name));
            return content;
        }

        byte[] bytes = source.Read(Source.ReadBytes);
        streams.Add(bytes);
        return read(new MemoryStream(bytes, writable: false), source.Name);
    }

    public bool Includes(string file) =>
        paths.Contains(Paths.Real(file))
        || streams.Exists(stream =>
            stream.Length == new FileInfo(file).Length && stream.SequenceEqual(File.ReadAllBytes(file))
        );
}
