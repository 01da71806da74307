using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Jobs;

/// <summary>What a file holds, and how it is understood.</summary>
internal sealed record ReadRequest : Request
{
    /// <summary>More readings than anybody reads on a screen are only counted.</summary>
    private const int MostReadingsShown = 2000;

    /// <summary>The options that also apply to logs, places and ground lines.</summary>
    private static readonly string[] OfAnyFile = ["out", "to", "json", "language", "sheet", "decimal", "encoding"];

    public CoilSettings Loops { get; init; } = new();
    public CheckThresholds Thresholds { get; init; } = new();

    /// <summary>Reads a request's file, checks its soundings, and warns of what was assumed.</summary>
    public static (FieldFile File, Sounding[] Checked) ReadAny(
        Job job,
        Request request,
        CoilSettings loops,
        CheckThresholds thresholds
    )
    {
        FieldFile file = job.Read(request.Files[0], request.Sheets.ToOptions(job) with { Loops = loops.ToOptions() });
        if (
            file.Loops.IsEmpty
            && request.Settings.FirstOrDefault(setting => setting.Option.Control?.Form == Form.Coils) is { } idle
        )
        {
            throw Idle(idle.Option.Name, Say("only-for-loops"));
        }

        if (
            file.Kind is FileKind.Boreholes or FileKind.Places or FileKind.Ground or FileKind.Traverses
            && request.Settings.FirstOrDefault(setting =>
                !OfAnyFile.Contains(setting.Option.Name) && !setting.Option.IsForFiles
            )
                is { } ofReadings
        )
        {
            throw Idle(ofReadings.Option.Name, Say("only-for-readings"));
        }

        IEnumerable<Notice> Found(Sounding sounding) =>
            sounding.Readings.Length <= Limits.SoundingReadings
                ? sounding.Check(thresholds)
                :
                [
                    new(
                        NoticeKind.Unresolved,
                        Say(
                            "too-long-to-check",
                            ("readings", sounding.Readings.Length),
                            ("limit", Limits.SoundingReadings)
                        )
                    ),
                ];
        Sounding[] soundings = Cores.Map(
            file.Soundings,
            sounding => sounding with { Notices = sounding.Notices.AddRange(Found(sounding)) },
            job.Cancellation
        );
        job.Tell(
            Warning.OfEach([
                .. soundings.Select(sounding => (sounding.Name, sounding.Notices.AsEnumerable())),
                .. file.Profiles.Select(profile => (profile.Name, profile.Notices.AsEnumerable())),
                .. file.Loops.Select(loop => (loop.Name, loop.Notices.AsEnumerable())),
            ])
        );
        return (file, soundings);
    }

    public ReadOptions Options(Job job) => Sheets.ToOptions(job) with { Loops = Loops.ToOptions() };

    public override Result Run(Job job)
    {
        (FieldFile file, Sounding[] soundings) = ReadAny(job, this, Loops, Thresholds);
        ReadingFiles written = ReadingFiles.Of(file, Drawing.ToStyle());
        if (Out is not null)
        {
            job.Tell(Warning.Of(null, written.Notices));
        }

        return new(ResultJson.Of(file, soundings), () => Summary(file), _ => written.Files);
    }

    private static IEnumerable<object?> Summary(FieldFile file)
    {
        if (FileTables.WithoutReadings(file) is { } table)
        {
            return [Words.Named(file.Name, table.Caption), table];
        }

        List<object?> lines = [];
        foreach (TableLayout layout in file.Layouts)
        {
            lines.AddRange(Sentences.HowRead(file.Name, layout), "");
            if (!layout.Columns.IsEmpty)
            {
                lines.AddRange(SoundingTables.Columns(layout), "");
            }
        }

        (string Title, int Count, Func<ResultTable> Table)[] all = [.. Contents(file)];
        int count = all.Sum(item => item.Count);
        if (count <= MostReadingsShown)
        {
            return [.. lines, .. all.SelectMany(item => new object[] { item.Title, item.Table(), "" }).SkipLast(1)];
        }

        string summary = all is [var only]
            ? only.Title
            : Tr("{stations} stations with {count:n} readings", ("stations", all.Length), ("count", count));
        return [.. lines, Tr("{summary}. Give --out or --json to get them.", ("summary", summary))];
    }

    private static IEnumerable<(string, int, Func<ResultTable>)> Contents(FieldFile file)
    {
        static string Counted(int count) => Tr("{count:n} {count:reading|readings}", ("count", count));
        foreach (Sounding sounding in file.Soundings)
        {
            int count = sounding.Readings.Length;
            yield return (Words.Named(sounding.Name, Counted(count)), count, () => Readings(sounding.Readings));
        }

        foreach (LoopSounding loop in file.Loops)
        {
            string what = Tr("a loop sounding of {readings}", ("readings", Counted(loop.Readings.Length)));
            yield return (Words.Named(loop.Name, what), loop.Readings.Length, () => ConvertedFile.Table([loop]));
        }

        foreach (Profile line in file.Profiles)
        {
            string positions =
                line.Distances == DistanceKind.Horizontal
                    ? Tr("horizontal positions")
                    : Tr("positions along the ground");
            string ground = line.Surface is { } surface
                ? Tr("a ground line of {count} points", ("count", surface.Points.Length))
                : Tr("no ground line");
            string what = Tr(
                "a profile of {readings}, with {positions} and {ground}",
                ("readings", Counted(line.Readings.Length)),
                ("positions", positions),
                ("ground", ground)
            );
            yield return (Words.Named(line.Name, what), line.Readings.Length, () => Readings(line.Readings));
        }
    }

    private static ResultTable Readings(IReadOnlyList<Reading> readings) =>
        ResultTable.Of(
            "Readings",
            readings,
            [
                (new("Row"), reading => reading.Row),
                (new("Time"), reading => reading.Time),
                .. ArrayColumns.For(readings, reading => reading.Array),
                (new("ρa (Ω·m)", digits: 5), reading => reading.ApparentResistivity),
                (new("Error (%)", digits: 2), reading => reading.ErrorPercent),
                (new("Chargeability"), reading => reading.ApparentChargeability),
            ]
        );
}
