using Rhoa.Formats;

namespace Rhoa.Jobs;

/// <summary>What a job has read, and so must not write over.</summary>
internal sealed class Inputs
{
    private readonly HashSet<string> paths = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>A stream has no path, so the file that it came from is known by its content.</summary>
    private readonly List<Source> streams = [];

    public void Add(Source source)
    {
        if (source.IsFile)
        {
            paths.Add(Paths.Real(source.Name));
        }
        else
        {
            streams.Add(source);
        }
    }

    public bool Includes(string file) =>
        File.Exists(file)
        && (
            paths.Contains(Paths.Real(file))
            || streams.Exists(stream =>
                stream.Bytes().Count == new FileInfo(file).Length
                && stream.Bytes().AsSpan().SequenceEqual(File.ReadAllBytes(file))
            )
        );
}
