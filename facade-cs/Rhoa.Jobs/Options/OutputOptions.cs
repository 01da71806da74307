using Rhoa.Reports;
using static Rhoa.Jobs.JobKind;
using static Rhoa.Jobs.Values;

namespace Rhoa.Jobs;

/// <summary>The rows of the <see cref="OptionTable"/> that only change a job's reports and figures.</summary>
internal static class OutputOptions
{
    /// <summary>The jobs that write results. A script may give them all the same formats and colours.</summary>
    private const JobKind Written = Any & ~TerrainWedge & ~JobKind.Convert;

    private const JobKind Layered = Invert | LoopInvert;
    private const JobKind Sectioned = Layered | SectionInvert;
    private const JobKind Reported = Sectioned | Earthing | JobKind.Monitor | JobKind.Traverse | TerrainCorrect;

    public static readonly OptionRow[] All =
    [
        Row("report", Written, List(Choice<ReportFormat>(), "html,pdf,docx"))
            .Says("The forms of the report. Default html."),
        Row("figures", Written, List(Choice<FigureFormat>(), "svg,png,pdf"))
            .Says("The forms of each figure. Default svg."),
        Row("title", Reported, Text()).Says("The report's heading.").On(Form.Report, Term("Title")),
        Row("client", Reported, Text()).Says("Whom the report is for.").On(Form.Report, Term("Client")),
        Row("author", Reported, Text()).Says("Who wrote it.").On(Form.Report, Term("Author")),
        Row("date", Reported, Text()).Says("Its date.").On(Form.Report, Term("Date")),
        Row("logo", Reported, InputFile).Says("A PNG, JPEG or SVG picture for its title page."),
        Row("conclusions", Reported, Text())
            .Says("Your own conclusions, after its summary. Lines that start with a dash or a number make a list.")
            .On(Form.Report, Term("Conclusions")),
        Row("palette", Written, Text("NAME"))
            .Says($"The colours of values: {string.Join(", ", FigureStyle.Palettes)}; or any with -reversed after it."),
        Row("limits", Written, Parsed("LOW..HIGH", FigureSettings.ParseLimits))
            .Says("The ends of the scale of resistivity, in Ω·m: 10..1000, 10.. or ..1000.")
            .NotWith("contours", Say("contours-set-scale")),
        Row("chargeability-limits", SectionInvert | Read, Parsed("LOW..HIGH", FigureSettings.ParseLimits))
            .Says("The same for chargeability, in the file's unit."),
        Row("shading", Sectioned, Choice<Shading>())
            .Says("Of sections: smooth (the default), in bands between contours, or as the fitted cells."),
        Row("contours", Sectioned, List(Number("", "Ω·m")))
            .Says("The resistivities to contour sections and maps at, in Ω·m."),
        Row("depth-contours", Layered, List(Length()))
            .Says("The depths to contour the maps of the target at, in m.")
            .Needs("target"),
        Row("exaggeration", Sectioned, Number("FACTOR"))
            .Says("How many times sections are stretched upwards. Default 1, unless they would be too flat to read."),
        Row("size", Sectioned | JobKind.Traverse, Parsed("WxH", FigureSettings.ParseSize))
            .Says("The frame of sections and maps on paper, in mm: 250x80, or the width alone."),
        Row("shared-scale", SectionInvert, Flag).Says("Give all the lines one scale of colours."),
    ];

    private static OptionRow Row(string name, JobKind jobs, ValueKind value) =>
        new OptionRow(name, jobs, value).ForFiles();
}
