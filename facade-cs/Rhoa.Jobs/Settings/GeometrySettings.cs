using System.Collections.Immutable;
using Rhoa.Formats;

namespace Rhoa.Jobs;

/// <summary>Electrode arrays: by name and spacing, by position, or as those of a file; and how deep they are buried.</summary>
internal sealed record GeometrySettings : ISettings
{
    public static readonly ArrayKind[] Named =
    [
        ArrayKind.Schlumberger,
        ArrayKind.Wenner,
        ArrayKind.DipoleDipole,
        ArrayKind.PoleDipole,
        ArrayKind.PolePole,
    ];

    public double[] Spacing { get; init; } = [];
    public double[] Mn2 { get; init; } = [];
    public double[] N { get; init; } = [];
    public double?[][] Electrodes { get; init; } = [];
    public Source? Like { get; init; }
    public double[] Burial { get; init; } = [];
    public ListedFactor? K { get; init; }

    private (double A, double B, double M, double N)? Depths =>
        Burial switch
        {
            [] => null,
            [var all] => (all, all, all, all),
            [var a, var b, var m, var n] => (a, b, m, n),
            _ => throw Refusal.Argument(Say("burial-count", ("count", Burial.Length))),
        };

    /// <summary>A remote electrode has none.</summary>
    public static double? ParsePosition(string text, string option) =>
        text.Length == 0 ? null : Values.ParseNumber(text, option);

    public Corrections ToCorrections() => new() { Burial = Depths, Listed = K ?? ListedFactor.Surface };

    /// <summary>The arrays that are given by spacing or by position, on the surface.</summary>
    public ElectrodeArray[] Arrays(ArrayKind? kind) =>
        [.. Spaced(kind), .. Electrodes.Select(positions => Positioned(positions, default))];

    public Survey ToSurvey(Job job, Request request, bool isAlongGround = false)
    {
        if (new[] { Spacing.Length > 0, Electrodes.Length > 0, Like is not null }.Count(isGiven => isGiven) != 1)
        {
            throw Refusal.Argument(Say("geometry-not-one"));
        }

        // Electrodes in one borehole differ in nothing but depth, so theirs cannot be added afterwards.
        if (Electrodes.Length > 0)
        {
            return new(Electrodes.Select(positions => Positioned(positions, Depths ?? default)));
        }

        IEnumerable<ElectrodeArray> arrays = Like is null
            ? Spaced(request.Sheets.Array)
            : OfFile(job, request, Like, isAlongGround);
        return new(Depths is var (a, b, m, n) ? arrays.Select(array => array.BuriedAt(a, b, m, n)) : arrays);
    }

    private static IEnumerable<ElectrodeArray> OfFile(Job job, Request request, Source source, bool isAlongGround)
    {
        FieldFile file = job.Read(source, request.Sheets.ToOptions(job));
        if (isAlongGround && file.Profiles.Any(profile => profile.Distances == DistanceKind.Horizontal))
        {
            throw Refusal.Argument(Say("like-is-horizontal", ("file", file.Name)));
        }

        Place place = new() { File = file.Name };
        Station<ImmutableArray<Reading>> Of(string name, ImmutableArray<Reading> readings) =>
            new(name, readings, place);
        Station<ImmutableArray<Reading>>[] all =
        [
            .. file.Soundings.Select(sounding => Of(sounding.Name, sounding.Readings)),
            .. file.Profiles.Select(profile => Of(profile.Name, profile.Readings)),
        ];
        return job.Chosen(all.Length > 0 ? all : throw Job.OtherKind(file), request.Sounding)
            .Data.Select(reading => reading.Array);
    }

    private static ElectrodeArray Positioned(double?[] positions, (double A, double B, double M, double N) depths)
    {
        static Electrode? At(double? x, double depth) => x is { } along ? new(along, 0, depth) : null;
        return positions is [var a, var b, var m, var n]
            ? new(At(a, depths.A), At(b, depths.B), At(m, depths.M), At(n, depths.N))
            : throw Refusal.Argument(
                Say(
                    "electrodes-not-four",
                    ("text", string.Join(',', positions.Select(x => x is { } along ? Words.Plain(along) : "")))
                )
            );
    }

    private IEnumerable<ElectrodeArray> Spaced(ArrayKind? kind) =>
        (kind, Mn2.Length, N.Length) switch
        {
            _ when Spacing.Length == 0 => [],
            (null, _, _) => throw Refusal.Argument(Say("array-missing", ("arrays", Named))),
            (ArrayKind.Schlumberger, <= 1, 0) => Spacing.Select(halfAb =>
                ElectrodeArray.Schlumberger(halfAb, Mn2.FirstOrDefault())
            ),
            (ArrayKind.Schlumberger, var count, 0) => count == Spacing.Length
                ? Spacing.Zip(Mn2, ElectrodeArray.Schlumberger)
                : throw Refusal.Argument(Say("mn2-count", ("spacings", Spacing.Length), ("count", count))),
            (ArrayKind.Wenner, 0, 0) => Spacing.Select(ElectrodeArray.Wenner),
            (ArrayKind.PolePole, 0, 0) => Spacing.Select(ElectrodeArray.PolePole),
            (ArrayKind.DipoleDipole, 0, _) => Spacing.SelectMany(_ => N.DefaultIfEmpty(1), ElectrodeArray.DipoleDipole),
            (ArrayKind.PoleDipole, 0, _) => Spacing.SelectMany(_ => N.DefaultIfEmpty(1), ElectrodeArray.PoleDipole),
            _ => throw Refusal.Argument(Say("wrong-option-for-array")),
        };
}
