using System.CommandLine;
using Rhoa.Cli.Options;
using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Cli.Commands;

internal sealed class ReadCommand : RhoaCommand
{
    /// <summary>More readings than anybody reads on a screen are only counted.</summary>
    private const int MostReadingsShown = 2000;

    public ReadCommand()
        : base(
            "read",
            "Show how a field file is understood, and check its readings.",
            "rhoa example sounding | rhoa read -"
        )
    {
        TakesFiles("A field file; - is standard input.", ArgumentArity.ExactlyOne);
        Outputs("the readings as a clean CSV");
        SoundingOptions.AddThresholdsTo(this);
        SheetOptions.AddTo(this);
        SheetOptions.AddDistanceTo(this);
    }

    public override int Run(Call call)
    {
        CheckThresholds thresholds = SoundingOptions.Thresholds(call);
        FieldFile file = call.Job.Read(call.Sources[0], SheetOptions.Of(call));
        IReadOnlyList<Sounding> soundings = call.Job.Check(file, thresholds);
        soundings.ToList().ForEach(sounding => call.Terminal.Warn(sounding.Name, sounding.Notices));
        file.Profiles.ToList().ForEach(profile => call.Terminal.Warn(profile.Name, profile.Notices));
        return call.Finish(ResultJson.Of(file, soundings), () => Text(file), () => Files(call, file));
    }

    private static ReportFile[] Files(Call call, FieldFile file)
    {
        var readings = ReportFile.Csv("readings", () =>
            file.Soundings.IsEmpty ? SoundingTables.Clean(file.Profiles) : SoundingTables.Clean(file.Soundings)
        );
        if (file.Profiles is not [{ Surface: { } ground }])
        {
            return [readings];
        }

        call.Terminal.Warn(null, [new(NoticeKind.LeftOut, Say("surface-written-apart"))]);
        return
        [
            readings,
            ReportFile.Csv("surface", () =>
                ResultTable.Of(
                    "Surface",
                    ground.Points,
                    (new("s (m)"), point => point.Distance),
                    (new("z (m)"), point => point.Z)
                )
            ),
        ];
    }

    private static IEnumerable<object?> Text(FieldFile file)
    {
        IEnumerable<object?> layouts = file.Layouts.SelectMany<TableLayout, object?>(layout =>
            [
                $"{file.Name}: {layout.Source}; {layout.Method}.",
                "",
                .. layout.Columns.IsEmpty ? [] : new object[] { SoundingTables.Columns(layout), "" },
            ]
        );
        (string Title, IReadOnlyList<Reading> Readings)[] all =
        [
            .. file.Soundings.Select(sounding =>
                (
                    $"{sounding.Name}: {Words.Count(sounding.Readings.Length, "reading")}",
                    (IReadOnlyList<Reading>)sounding.Readings
                )
            ),
            .. file.Profiles.Select(profile =>
                (
                    $"{profile.Name}: a profile of {Words.Count(profile.Readings.Length, "reading")}, with {(profile.Distances == DistanceKind.Horizontal ? "horizontal positions" : "positions along the ground")} "
                        + $"and {(profile.Surface is { } ground ? $"a ground line of {ground.Points.Length} points" : "no ground line")}",
                    (IReadOnlyList<Reading>)profile.Readings
                )
            ),
        ];
        int count = all.Sum(item => item.Readings.Count);
        return count > MostReadingsShown
            ?
            [
                .. layouts,
                $"{(all is [var only] ? only.Title : $"{all.Length} stations with {Words.Count(count, "reading")}")}. Give --out or --json to get them.",
            ]
            : layouts.Concat(
                all.SelectMany(item => new object?[] { item.Title, Readings(item.Readings), "" }).SkipLast(1)
            );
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
