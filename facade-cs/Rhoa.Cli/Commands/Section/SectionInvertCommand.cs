using System.CommandLine;
using Rhoa.Cli.Options;
using Rhoa.Formats;
using Rhoa.Jobs;
using Rhoa.Reports;

namespace Rhoa.Cli.Commands;

internal sealed class SectionInvertCommand : RhoaCommand
{
    public SectionInvertCommand()
        : base(
            "invert",
            "Find the section under a line of electrodes, on its terrain, with a range for every cell.",
            "rhoa example line | rhoa section invert - --out out"
        )
    {
        TakesFiles(
            "Lines from an instrument or another program, or tables of positions; - is standard input.",
            ArgumentArity.OneOrMore
        );
        Outputs("a report, figures, tables and VTK");
        Flag("--blocky", "Favour uniform bodies with sharp contacts over gradual change.");
        Flag("--quick", "Skip the ranges.");
        Takes(
            "--error",
            "PERCENT",
            "Every reading's error. By default it is learnt, over the file's errors and its reciprocals."
        );
        FitOptions.AddTargetTo(this);
        Takes("--boreholes", "FILE", "A table of logs on the line: borehole, x, from, to, lithology and perhaps rho.");
        TakesSeveral(
            "--boundary",
            "FILE",
            "A table of x and depth along a boundary that is known. Repeat it for more."
        );
        Takes("--exclude", "ROWS", "Rows of the file to show but not fit: 7,12-14.");
        Takes("--exclude-electrode", "LIST", "The same for all readings with the electrodes at these positions, in m.");
        Takes(
            "--keep",
            "LIST",
            "Fit what would be left out: rows, or negative, repeated, unreciprocal, wild or bad-electrode."
        );
        TerrainOptions.AddSurfaceTo(
            this,
            "The ground line, in place of the file's: a table of horizontal x and elevation z, in m."
        );
        SheetOptions.AddTo(this);
        SheetOptions.AddDistanceTo(this);
        ReportOptions.AddTo(this);
    }

    public override int Run(Call call)
    {
        char? mark = SheetOptions.DecimalMark(call);
        ILookup<bool, string> kept = call.List("--keep").ToLookup(item => item is [>= '0' and <= '9', ..]);
        SectionOptions options = new()
        {
            Blocky = call.Has("--blocky"),
            Quick = call.Has("--quick"),
            ErrorPercent = call.Number("--error"),
            Target = FitOptions.TargetOf(call),
            Boreholes = call.Text("--boreholes") is { } logs
                ? [.. call.Job.ReadBoreholes(call.Source(logs), mark)]
                : [],
            Boundaries =
            [
                .. call.Repeated("--boundary").Select(file => call.Job.ReadBoundary(call.Source(file), mark)),
            ],
            Keep = [.. kept[false].Select(kind => Call.Parse(kind, "--keep", Enum.GetValues<ReadingVerdict>()[2..]))],
            KeepRows =
            [
                .. kept[true]
                    .Select(SoundingOptions.Rows)
                    .SelectMany(rows =>
                        Enumerable.Range(rows.First, Math.Clamp(rows.Last - rows.First + 1, 0, Limits.SectionReadings))
                    ),
            ],
        };
        Func<ReportContext> context = ReportOptions.Of(call);
        call.Refuse(
            call.Files.Length > 1,
            Say("of-one-line"),
            "--exclude",
            "--exclude-electrode",
            "--boundary",
            "--surface"
        );
        IReadOnlyList<Station<Profile>> lines = call.Job.ReadProfiles(
            call.Sources,
            SheetOptions.Of(call),
            TerrainOptions.Surface(call)
        );
        lines = call.List("--exclude")
            .Select(SoundingOptions.Rows)
            .Aggregate(lines, (all, rows) => Selection.WithoutLineRows(all, rows.First, rows.Last));
        IReadOnlyList<ResistivitySection> sections = call.Job.InvertLines(
            call.Numbers("--exclude-electrode").Aggregate(lines, Selection.WithoutElectrode),
            options
        );
        int status = call.Finish(
            SectionResults.Json(sections),
            () => sections.SelectMany((section, i) => Text(section, i, call)),
            () => ReportFiles.OfSections(sections, context()),
            hasAnswer: sections.Any(section => section.Verdict.IsPassed)
        );
        sections
            .ToList()
            .ForEach(section =>
                call.Terminal.Warn(section.Profile.Name, call.Untold(section.Notices).Skip(call.Has("--json") ? 0 : 1))
            );
        return status;
    }

    private static IEnumerable<object?> Text(ResistivitySection section, int index, Call call) =>
        [
            index > 0 ? "" : null,
            .. SectionResults
                .Lead(section)
                .Select((line, i) => (i == 0 ? Words.Named(section.Profile.Name, "") : "") + Tool.Wording.Of(line)),
            "",
            .. SectionResults.Details(section).Select(Tool.Wording.Of),
            call.Has("--out") ? null : Tool.Wording.Of(Say("section-needs-out")),
        ];
}
