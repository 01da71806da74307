using System.Collections.Immutable;
using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Jobs;

/// <summary>The sections under lines of electrodes.</summary>
internal sealed record SectionInvertRequest : Request
{
    public bool Blocky { get; init; }
    public Source? Boreholes { get; init; }
    public Source[] Boundary { get; init; } = [];
    public CoordinateSystem? Crs { get; init; }
    public bool Join { get; init; }
    public double[] Starts { get; init; } = [];
    public int[] Reverse { get; init; } = [];
    public RowRange[] DropWindows { get; init; } = [];
    public bool Dense { get; init; }
    public string[] Keep { get; init; } = [];
    public Source? Surface { get; init; }
    public FitSettings Fit { get; init; } = new();
    public WaterSettings Water { get; init; } = new();
    public Exclusions Exclusions { get; init; } = new();

    private IEnumerable<RowRange> KeptRows => Keep.Where(IsRow).Select(Values.ParseRows);

    public override Result Run(Job job)
    {
        ValueKind<ReadingVerdict> reason = Values.Choice(
            Enum.GetValues<ReadingVerdict>().Except([ReadingVerdict.Used, ReadingVerdict.Excluded]).ToArray()
        );
        SectionOptions options = new()
        {
            Quick = Fit.Quick,
            Dense = Dense,
            ErrorPercent = Fit.Error,
            Target = Fit.TargetBelow,
            Boreholes = Boreholes is null ? [] : job.ReadBoreholes(Boreholes, Sheets.Decimal),
            Boundaries =
            [
                .. Boundary.Select(table =>
                    job.ReadTable(table, Sheets.Decimal, SectionTables.ReadBoundary).ToImmutableArray()
                ),
            ],
            Keep = [.. Keep.Where(item => !IsRow(item)).Select(item => reason.Read(item, "--keep"))],
            KeepRows = [.. Numbers(KeptRows)],
        };
        IReadOnlyList<Station<Profile>> lines = Lines(job);
        if (Crs is not null)
        {
            SitePlan plan = LineFiles.PlanOf(lines.Select(line => line.Data), Crs);
            job.TellOfGrid(
                plan.Points.IsEmpty ? throw Idle("crs", Say("line-without-coordinates")) : plan,
                writesMap: false
            );
        }

        IReadOnlyList<ResistivitySection> sections = job.InvertEachLine(lines, line =>
            options with
            {
                Blocky = Blocky || Saved(line).Blocky,
            }
        );

        // The summary has the first notice already.
        return new(
            SectionResults.Json(sections),
            () => sections.SelectMany(Summary).Skip(1),
            context => ReportFiles.OfSections(sections, context, Crs)
        )
        {
            Value = sections,
            HasAnswer = sections.Any(section => section.Verdict.IsPassed),
            Caveats = sections.SelectMany(section =>
                Warning.Of(section.Profile.Name, job.Untold(section.Notices).Skip(Json ? 0 : 1))
            ),
        };

        IEnumerable<object?> Summary(ResistivitySection section) =>
            [
                "",
                .. job.Headed(section.Profile.Name, SectionAnswers.Lead(section)),
                "",
                .. SectionAnswers.Details(section),
                Out is null ? Say("section-needs-out") : null,
            ];
    }

    /// <summary>The lines that are asked for, on their ground, with the readings marked that are left out here or in saved work.</summary>
    public IReadOnlyList<Station<Profile>> Lines(Job job)
    {
        GroundLine? ground = job.ReadGround(Surface, Sheets.Decimal);
        Station<Profile> Prepared(Station<Profile> line)
        {
            Profile placed = Water.Over(ground is null ? line.Data : line.Data.WithSurface(ground));
            return line with { Data = DropWindows is [] ? placed : placed.WithoutWindows(Numbers(DropWindows)) };
        }

        IReadOnlyList<Station<Profile>> lines =
        [
            .. Exclusions
                .Kept(job, job.ReadProfiles(Files, Sheets.ToOptions(job)), Sounding)
                .Select(line => Saved(line).Exclusions.Marked([line])[0]),
        ];
        lines = [.. (Join ? [Joined(lines)] : lines).Select(Prepared)];
        foreach ((int first, int last) in KeptRows)
        {
            if (!lines.Any(line => line.Data.Readings.Any(reading => reading.Row >= first && reading.Row <= last)))
            {
                throw Idle("keep", Say("names-no-reading", ("rows", first == last ? $"{first}" : $"{first}-{last}")));
            }
        }

        return Exclusions.Marked(lines);
    }

    private static bool IsRow(string item) => item is [>= '0' and <= '9', ..];

    private static IEnumerable<int> Numbers(IEnumerable<RowRange> ranges) =>
        ranges.SelectMany(rows =>
            Enumerable.Range(rows.First, Math.Clamp(rows.Last - rows.First + 1, 0, Limits.SectionReadings))
        );

    private Station<Profile> Joined(IReadOnlyList<Station<Profile>> spreads)
    {
        foreach (int number in Reverse.Where(number => number < 1 || number > spreads.Count))
        {
            throw Idle("reverse", Say("no-such-spread", ("number", number), ("count", spreads.Count)));
        }

        Profile line = Profile.Join(
            spreads.Select(
                (spread, i) =>
                    (Reverse.Contains(i + 1) ? spread.Data.Reversed() : spread.Data) with
                    {
                        Name = spread.Name,
                    }
            ),
            Starts is [] ? null : Starts
        );
        return new(line.Name, line, spreads.Origin());
    }

    private SectionInvertRequest Saved(Station<Profile> line) =>
        (SectionInvertRequest)Bound(Job, [], SavedWork.Settings(Job, line.SavedOptions));
}
