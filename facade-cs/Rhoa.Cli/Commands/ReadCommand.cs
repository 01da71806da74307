using System.CommandLine;
using Rhoa.Cli.Options;
using Rhoa.Formats;
using Rhoa.Formats.Results;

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
        FieldFile file = SheetOptions.Read(call, call.Files[0], SheetOptions.Of(call));
        Notice[][] notices = Cores.Map(file.Soundings, sounding => Notices(sounding, thresholds), call.Cancellation);
        foreach ((Sounding sounding, Notice[] own) in file.Soundings.Zip(notices).Where(pair => pair.Second.Length > 0))
        {
            call.Terminal.Warn(sounding.Name, own);
        }

        file.Profiles.ToList().ForEach(profile => call.Terminal.Warn(profile.Name, profile.Notices));
        JsonRecord json = new()
        {
            ["soundings"] = file.Soundings.Zip(notices, (sounding, own) => new JsonRecord { ["name"] = sounding.Name }
                    .Maybe("location", JsonShapes.Of(sounding.Location))
                    .Maybe("date", sounding.Date)
                    .Maybe("chargeabilityUnit", sounding.ChargeabilityUnit)
                    .With("readings", sounding.Readings.Select(JsonShapes.Of))
                    .With("warnings", own)),
            ["profiles"] = file.Profiles.Select(JsonShapes.Of),
            ["tables"] = file.Layouts.Select(JsonShapes.Of),
        };
        return call.Finish(
            json,
            () => Text(file),
            folder =>
            {
                folder.Add(
                    "readings.csv",
                    file.Soundings.IsEmpty ? SoundingTables.Clean(file.Profiles) : SoundingTables.Clean(file.Soundings)
                );
                if (file.Profiles is [{ Surface: { } ground }])
                {
                    folder.Add(
                        "surface.csv",
                        ResultTable.Of(
                            "Surface",
                            ground.Points,
                            (new("s (m)"), point => point.Distance),
                            (new("z (m)"), point => point.Z)
                        )
                    );
                    call.Terminal.Warn(
                        null,
                        [
                            new(
                                NoticeKind.LeftOut,
                                "readings.csv has the ground only at the electrodes. To correct it for terrain, give surface.csv with --surface."
                            ),
                        ]
                    );
                }
            }
        );
    }

    private static Notice[] Notices(Sounding sounding, CheckThresholds thresholds) =>
        sounding.Readings.Length <= Limits.SoundingReadings
            ? [.. sounding.Notices, .. sounding.Check(thresholds)]
            :
            [
                .. sounding.Notices,
                new(
                    NoticeKind.Unresolved,
                    $"{Words.Count(sounding.Readings.Length, "reading")} are over the limit of 1,000 for one sounding, so they can only be monitored, not checked or fitted."
                ),
            ];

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
