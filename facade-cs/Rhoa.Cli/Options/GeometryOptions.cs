using System.Collections.Immutable;
using Rhoa.Formats;
using Rhoa.Jobs;

namespace Rhoa.Cli.Options;

/// <summary>A list of electrode arrays on the command line.</summary>
internal static class GeometryOptions
{
    public static void AddTo(RhoaCommand command, bool buried = true)
    {
        SheetOptions.AddTo(command);
        AddArraysTo(command);
        command.Takes("--like", "FILE", "Take the arrays of a field file.");
        if (buried)
        {
            BurialOptions.AddTo(command);
        }
    }

    /// <summary>The arrays that --spacing or --electrodes give, on the surface.</summary>
    public static ElectrodeArray[] Arrays(Call call) =>
        [
            .. call.Has("--spacing") ? Named(call) : [],
            .. call.Repeated("--electrodes").Select(text => Positioned(text, [0, 0, 0, 0])),
        ];

    public static void AddArraysTo(RhoaCommand command)
    {
        command.Takes("--spacing", "LIST", "AB/2 for Schlumberger, otherwise a, in m.");
        command.Takes("--mn2", "LIST", "MN/2 in m: one, or one for each spacing. Without it, the array is ideal.");
        command.Takes("--n", "LIST", "The factors n of a dipole array, each with each spacing.");
        command.TakesSeveral(
            "--electrodes",
            "A,B,M,N",
            "Positions in m, empty for a remote electrode. May be repeated."
        );
    }

    public static Survey Of(Call call, bool isAlongGround = false)
    {
        if (new[] { call.Has("--spacing"), call.Has("--electrodes"), call.Has("--like") }.Count(given => given) != 1)
        {
            throw new UsageException(Say("geometry-not-one"));
        }

        call.Refuse(!call.Has("--spacing"), Say("goes-with-spacing"), "--mn2", "--n");
        call.Refuse(call.Has("--electrodes"), Say("electrodes-say-all"), "--array");
        call.Refuse(
            !call.Has("--like"),
            Say("goes-with-like"),
            SheetOptions.OfFilesOnly.Where(option => option != "--decimal" || !call.Has("--surface"))
        );
        double[] burial = BurialOptions.Depths(call) ?? [0, 0, 0, 0];
        IEnumerable<ElectrodeArray> arrays =
            call.Text("--like") is { } path ? Like(call, path, isAlongGround)
            : call.Has("--spacing") ? Named(call)
            : [];
        return new([
            .. arrays.Select(array =>
                call.Has("--burial") ? array.BuriedAt(burial[0], burial[1], burial[2], burial[3]) : array
            ),
            .. call.Repeated("--electrodes").Select(text => Positioned(text, burial)),
        ]);
    }

    private static IEnumerable<ElectrodeArray> Like(Call call, string path, bool isAlongGround)
    {
        FieldFile file = call.Job.Read(call.Source(path), SheetOptions.Of(call));
        if (isAlongGround && file.Profiles.Any(profile => profile.Distances == DistanceKind.Horizontal))
        {
            throw new UsageException(Say("like-is-horizontal", ("file", file.Name)));
        }

        Place place = new() { File = path };
        Station<ImmutableArray<Reading>>[] all =
        [
            .. file.Soundings.Select(sounding => new Station<ImmutableArray<Reading>>(
                sounding.Name,
                sounding.Readings,
                place
            )),
            .. file.Profiles.Select(profile => new Station<ImmutableArray<Reading>>(
                profile.Name,
                profile.Readings,
                place
            )),
        ];
        return SheetOptions.Chosen(call, all).Data.Select(reading => reading.Array);
    }

    /// <summary>The depths come first, since electrodes in one borehole differ in nothing else.</summary>
    private static ElectrodeArray Positioned(string text, double[] burial) =>
        text.Split(',')
            .Select(
                (x, i) =>
                    x.Trim().Length == 0 || i > 3 ? (Electrode?)null : new(Call.Parse(x, "--electrodes"), 0, burial[i])
            )
            .ToArray()
            is [var a, var b, var m, var n]
            ? new(a, b, m, n)
            : throw new UsageException(Say("electrodes-not-four", ("text", text)));

    private static IEnumerable<ElectrodeArray> Named(Call call)
    {
        (double[] spacings, double[] halfMn, double[] factors) = (
            call.Numbers("--spacing"),
            call.Numbers("--mn2"),
            call.Numbers("--n")
        );
        return (SheetOptions.Array(call), halfMn.Length, factors.Length) switch
        {
            (null, _, _) => throw new UsageException(Say("array-missing", ("arrays", SheetOptions.ArrayNames))),
            (ArrayKind.Schlumberger, <= 1, 0) => spacings.Select(halfAb =>
                ElectrodeArray.Schlumberger(halfAb, halfMn.FirstOrDefault())
            ),
            (ArrayKind.Schlumberger, var count, 0) => count == spacings.Length
                ? spacings.Zip(halfMn, ElectrodeArray.Schlumberger)
                : throw new UsageException(Say("mn2-count", ("spacings", spacings.Length), ("count", count))),
            (ArrayKind.Wenner, 0, 0) => spacings.Select(ElectrodeArray.Wenner),
            (ArrayKind.PolePole, 0, 0) => spacings.Select(ElectrodeArray.PolePole),
            (ArrayKind.DipoleDipole, 0, _) => spacings.SelectMany(
                _ => factors.DefaultIfEmpty(1),
                ElectrodeArray.DipoleDipole
            ),
            (ArrayKind.PoleDipole, 0, _) => spacings.SelectMany(
                _ => factors.DefaultIfEmpty(1),
                ElectrodeArray.PoleDipole
            ),
            _ => throw new UsageException(Say("wrong-option-for-array")),
        };
    }
}
