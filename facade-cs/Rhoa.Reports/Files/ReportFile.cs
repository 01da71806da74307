using Rhoa.Formats;
using Rhoa.Reports.Pages;

namespace Rhoa.Reports;

/// <summary>One of the <see cref="ReportFiles"/>. Its content is worked out when it is written.</summary>
public sealed class ReportFile
{
    private readonly Action<Stream> write;

    /// <summary>Makes a file from its <see cref="Name"/>, and from what writes it.</summary>
    public ReportFile(string name, Action<Stream> write) => (Name, this.write) = (name, write);

    /// <summary>A relative path with forward slashes, which never leaves its folder: "report.html", "figures/1-VES-1.svg".</summary>
    public string Name { get; }

    /// <summary>The figure that it holds, for other formats.</summary>
    internal Func<Figure>? Draw { get; private init; }

    /// <summary>The report that it holds, likewise.</summary>
    internal Func<Document>? Describe { get; private init; }

    /// <summary>A table, under a name without its extension.</summary>
    internal static ReportFile Csv(string name, Func<ResultTable> table) =>
        new($"{name}.csv", stream => table().WriteCsv(stream));

    /// <summary>A figure, likewise.</summary>
    internal static ReportFile Svg(string name, Func<Figure> draw) =>
        new($"{name}.svg", AsText(writer => writer.WriteLine(draw().Svg))) { Draw = draw };

    /// <summary>A report, likewise. It is described once, however many formats it is written in.</summary>
    internal static ReportFile Html(string name, Func<Document> describe)
    {
        Lazy<Document> document = new(describe);
        return new($"{name}.html", AsText(writer => HtmlReport.Write(writer, document.Value)))
        {
            Describe = () => document.Value,
        };
    }

    /// <summary>Writes the content, and leaves the stream open.</summary>
    public void WriteTo(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        write(stream);
    }

    internal static ReportFile Text(string name, Action<TextWriter> write) => new(name, AsText(write));

    /// <summary>Text is the same bytes on every platform: UTF-8 with no byte order mark, and line feeds.</summary>
    private static Action<Stream> AsText(Action<TextWriter> write) =>
        stream =>
        {
            using StreamWriter writer = new(stream, leaveOpen: true) { NewLine = "\n" };
            write(writer);
        };
}
