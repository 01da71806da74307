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
        Outputs("the readings as a clean CSV, and a figure of them,");
        SoundingOptions.AddThresholdsTo(this);
        SheetOptions.AddAllTo(this);
    }

    public override int Run(Call call)
    {
        (FieldFile file, IReadOnlyList<Sounding> soundings) = SheetOptions.ReadAny(
            call,
            SoundingOptions.Thresholds(call)
        );
        ReadingFiles written = ReadingFiles.Of(file);
        call.Terminal.Warn(null, call.Has("--out") ? written.Notices : []);
        return call.Finish(ResultJson.Of(file, soundings), () => Text(file), () => written.Files);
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
        (string Title, int Count, Func<ResultTable> Table)[] all =
        [
            .. file.Soundings.Select(sounding =>
                Item(sounding.Name, "", sounding.Readings.Length, "", () => Readings(sounding.Readings))
            ),
            .. file.Loops.Select(loop =>
                Item(loop.Name, "a loop sounding of ", loop.Readings.Length, "", () => ConvertedFile.Table([loop]))
            ),
            .. file.Profiles.Select(profile =>
                Item(
                    profile.Name,
                    "a profile of ",
                    profile.Readings.Length,
                    $", with {(profile.Distances == DistanceKind.Horizontal ? "horizontal positions" : "positions along the ground")} "
                        + $"and {(profile.Surface is { } ground ? $"a ground line of {ground.Points.Length} points" : "no ground line")}",
                    () => Readings(profile.Readings)
                )
            ),
        ];
        int count = all.Sum(item => item.Count);
        return count > MostReadingsShown
            ?
            [
                .. layouts,
                $"{(all is [var only] ? only.Title : $"{all.Length} stations with {Words.Count(count, "reading")}")}. Give --out or --json to get them.",
            ]
            : layouts.Concat(all.SelectMany(item => new object?[] { item.Title, item.Table(), "" }).SkipLast(1));
    }

    private static (string, int, Func<ResultTable>) Item(
        string name,
        string kind,
        int count,
        string more,
        Func<ResultTable> table
    ) => ($"{name}: {kind}{Words.Count(count, "reading")}{more}", count, table);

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
