using Rhoa.Formats;

namespace Rhoa.Reports;

/// <summary>One of the <see cref="ReportFiles"/>. Its content is worked out when it is written.</summary>
public sealed class ReportFile
{
    private readonly Action<Stream> write;

    /// <summary>Makes a file from its <see cref="Name"/>, and from what writes it.</summary>
    public ReportFile(string name, Action<Stream> write) => (Name, this.write) = (name, write);

    /// <summary>A relative path with forward slashes, which never leaves its folder: "report.html", "figures/1-VES-1.svg".</summary>
    public string Name { get; }

    /// <summary>A table, under a name without its extension.</summary>
    internal static ReportFile Csv(string name, Func<ResultTable> table) =>
        new($"{name}.csv", stream => table().WriteCsv(stream));

    /// <summary>A figure, likewise.</summary>
    internal static ReportFile Svg(string name, Func<Figure> draw) =>
        Text($"{name}.svg", writer => writer.WriteLine(draw().Svg));

    /// <summary>Writes the content, and leaves the stream open.</summary>
    public void WriteTo(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        write(stream);
    }

    /// <summary>Text is the same bytes on every platform: UTF-8 with no byte order mark, and line feeds.</summary>
    internal static ReportFile Text(string name, Action<TextWriter> write) => new(name, stream =>
        {
            using StreamWriter writer = new(stream, leaveOpen: true) { NewLine = "\n" };
            write(writer);
        });
}
