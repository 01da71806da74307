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
                Tr(
                    "{file}: {source}; {method}.",
                    ("file", file.Name),
                    ("source", layout.Source),
                    ("method", layout.Method)
                ),
                "",
                .. layout.Columns.IsEmpty ? [] : new object[] { SoundingTables.Columns(layout), "" },
            ]
        );
        (string Title, int Count, Func<ResultTable> Table)[] all =
        [
            .. file.Soundings.Select(sounding =>
                Item(sounding.Name, sounding.Readings.Length, readings => readings, () => Readings(sounding.Readings))
            ),
            .. file.Loops.Select(loop =>
                Item(
                    loop.Name,
                    loop.Readings.Length,
                    readings => Tr("a loop sounding of {readings}", ("readings", readings)),
                    () => ConvertedFile.Table([loop])
                )
            ),
            .. file.Profiles.Select(profile =>
                Item(
                    profile.Name,
                    profile.Readings.Length,
                    readings =>
                        Tr(
                            "a profile of {readings}, with {positions} and {ground}",
                            ("readings", readings),
                            (
                                "positions",
                                profile.Distances == DistanceKind.Horizontal
                                    ? Tr("horizontal positions")
                                    : Tr("positions along the ground")
                            ),
                            (
                                "ground",
                                profile.Surface is { } ground
                                    ? Tr("a ground line of {count} points", ("count", ground.Points.Length))
                                    : Tr("no ground line")
                            )
                        ),
                    () => Readings(profile.Readings)
                )
            ),
        ];
        int count = all.Sum(item => item.Count);
        return count > MostReadingsShown
            ?
            [
                .. layouts,
                Tr(
                    "{summary}. Give --out or --json to get them.",
                    (
                        "summary",
                        all is [var only]
                            ? only.Title
                            : Tr(
                                "{stations} stations with {count:n} readings",
                                ("stations", all.Length),
                                ("count", count)
                            )
                    )
                ),
            ]
            : layouts.Concat(all.SelectMany(item => new object?[] { item.Title, item.Table(), "" }).SkipLast(1));
    }

    private static (string, int, Func<ResultTable>) Item(
        string name,
        int count,
        Func<string, string> describe,
        Func<ResultTable> table
    ) => (Words.Named(name, describe(Tr("{count:n} {count:reading|readings}", ("count", count)))), count, table);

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
