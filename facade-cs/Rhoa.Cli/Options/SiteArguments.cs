using System.Collections.Immutable;
using Rhoa.Formats.Work;
using Rhoa.Jobs;
using Rhoa.Reports;

namespace Rhoa.Cli.Options;

/// <summary>The options that take stations together: places, boreholes, ties, sections, maps and the report.</summary>
internal static class SiteArguments
{
    public static void AddTo(RhoaCommand command)
    {
        command.Takes("--stations", "FILE", "A table of station, x, y and perhaps z; or of longitude and latitude.");
        command.Takes("--crs", "EPSG:N", "Of x and y: EPSG:4326 for degrees, or a UTM zone such as EPSG:32630.");
        command.Takes(
            "--boreholes",
            "FILE",
            "A table of logs, which constrain the stations near them. See: rhoa example site."
        );
        command.Flag("--tie", "Let neighbouring stations inform each other.");
        command.Takes("--exclude-station", "LIST", "Stations to leave out.");
        command.Takes(
            "--rank",
            "MEASURE",
            "By the target's chance (the default), shallowest, deepest, thickness, or its cover's conductance."
        );
        command.Takes("--units", "LIST", "Your names for ranges of resistivity: clay=..20,sand=60..300.");
        command.TakesSeveral(
            "--line",
            "LIST",
            "A section through stations or points: S1,S9 or X:Y,X:Y. Repeat it for more."
        );
        command.Takes("--corridor", "M", "How far to either side of its line a section takes stations from, in m.");
        command.Takes("--map-depths", "LIST", "The depths at which to map the resistivity, in m.");
        command.Takes("--map-reach", "M", "How far from a station the maps are drawn, in m.");
        ReportOptions.AddTo(command);
    }

    /// <summary>Places and chooses the stations, fits them, takes them together, and prints and writes the result.</summary>
    public static int Interpret<T>(
        Call call,
        IReadOnlyList<Station<T>> all,
        Func<Call, IReadOnlyList<Station<T>>, IReadOnlyList<Station<T>>> excluding,
        Func<IReadOnlyList<Station<T>>, SiteOptions, IReadOnlyList<LayeredFit>> fit
    )
        where T : ILocated<T>
    {
        WorkFile? work = Work(call, all[0]);
        call.Refuse(
            !call.Has("--target") && work?.Site?.Target is null,
            Say("goes-with", ("option", "--target")),
            "--rank"
        );
        call.Refuse(
            !call.Has("--out"),
            Say("goes-with", ("option", "--out")),
            "--line",
            "--corridor",
            "--map-depths",
            "--map-reach"
        );
        char? mark = SheetOptions.DecimalMark(call);
        all = call.Text("--stations") is { } table ? call.Job.Locate(all, call.Source(table), mark) : all;
        SiteOptions saved = call.Job.Open(
            work?.Site?.For(call.Has("--quick")) ?? new(),
            all.Select(station => station.Data.Location)
        );
        bool isWhole = !call.Has("--sounding");
        SiteOptions options = new()
        {
            CoordinateSystem = call.Text("--crs") is { } code ? CoordinateSystem.Parse(code) : saved.CoordinateSystem,
            Boreholes = call.Text("--boreholes") is { } logs
                ? [.. call.Job.ReadBoreholes(call.Source(logs), mark)]
                : saved.Boreholes,
            Tie = call.Has("--tie") || (saved.Tie && isWhole),
            Ranking = call.Choice<Ranking>("--rank") ?? saved.Ranking,
            Units = call.Has("--units") ? [.. call.List("--units").Select(Target.Parse)] : saved.Units,
            Lines =
                call.Has("--line") || !isWhole
                    ? [.. call.Repeated("--line").Select(line => Corners(line, all))]
                    : saved.Lines,
            Corridor = call.Number("--corridor") ?? saved.Corridor,
            MapDepths = [.. call.Numbers("--map-depths")],
            MapReach = call.Number("--map-reach"),
        };
        Func<ReportContext> context = ReportOptions.Of(call, work?.Report);

        // A number names the same station in every option, so stations are left out last.
        IReadOnlyList<Station<T>> stations = call.Has("--sounding")
            ? FitOptions.Addressed(call, excluding(call, Kept(call, all)))
            : Kept(call, FitOptions.Addressed(call, excluding(call, all)));
        Site site = call.Job.Interpret(stations, options, some => fit(some, options));
        return FitOutput.Finish(call, site, context());
    }

    /// <summary>The saved work that a station is of, if that is the only file. Its site then stands for the options that are not given.</summary>
    public static WorkFile? Work<T>(Call call, Station<T> station) =>
        call.Files.Length == 1 ? station.File?.Work : null;

    /// <summary>The stations that --sounding and --exclude-station leave.</summary>
    public static IReadOnlyList<Station<T>> Kept<T>(Call call, IReadOnlyList<Station<T>> stations)
    {
        call.Refuse(call.Has("--sounding"), Say("one-sounding-chosen"), "--exclude-station");
        return call.Has("--sounding")
            ? [SheetOptions.Chosen(call, stations)]
            : Selection.Without(stations, call.List("--exclude-station"));
    }

    private static ImmutableArray<Location> Corners<T>(string line, IReadOnlyList<Station<T>> stations)
        where T : ILocated<T> =>
        [
            .. line.Split(',', StringSplitOptions.TrimEntries)
                .Select(corner =>
                    corner.Split(':') is [var x, var y] && !stations.Any(station => station.Name == corner)
                        ? new Location(
                            Call.Parse(x, "--line"),
                            Call.Parse(y, "--line"),
                            IsGeographic: stations.Any(station => station.Data.Location is { IsGeographic: true })
                                && Math.Abs(Call.Parse(x, "--line")) <= 360
                        )
                    : stations[Selection.IndexOf(stations, corner)].Data.Location is { X: not null } place ? place
                    : throw new UsageException(Say("line-needs-places").At(new() { Station = corner }))
                ),
        ];
}
