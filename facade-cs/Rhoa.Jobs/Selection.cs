using System.Globalization;
using Rhoa.Formats;

namespace Rhoa.Jobs;

/// <summary>Chooses among stations, and leaves readings out. A choice that matches nothing is a slip, and is refused.</summary>
public static class Selection
{
    /// <summary>The station of a name or a number from 1, or the only one if <paramref name="wanted"/> is null.</summary>
    public static Station<T> Choose<T>(IReadOnlyList<Station<T>> stations, string? wanted)
    {
        ArgumentNullException.ThrowIfNull(stations);
        return stations[IndexOf([.. stations.Select(station => station.Name)], wanted, stations.Origin(), null)];
    }

    /// <summary>The stations, with a change made to the one of a name or a number, or to all if <paramref name="wanted"/> is null.</summary>
    public static IReadOnlyList<Station<T>> Changing<T>(
        IReadOnlyList<Station<T>> stations,
        string? wanted,
        Func<IReadOnlyList<Station<T>>, IReadOnlyList<Station<T>>> change
    )
    {
        ArgumentNullException.ThrowIfNull(change);
        if (wanted is null)
        {
            return change(stations);
        }

        int index = IndexOf(stations, wanted);
        return [.. stations.Take(index), .. change([stations[index]]), .. stations.Skip(index + 1)];
    }

    /// <summary>All but the stations of some names or numbers.</summary>
    public static IReadOnlyList<Station<T>> Without<T>(IReadOnlyList<Station<T>> stations, IEnumerable<string> unwanted)
    {
        HashSet<int> dropped = [.. unwanted.Select(name => IndexOf(stations, name))];
        return dropped.Count < stations.Count
            ? [.. stations.Where((_, i) => !dropped.Contains(i))]
            : throw Refusal.Argument(Say("no-station-left"), nameof(unwanted));
    }

    /// <summary>The index of the station of a name or a number from 1.</summary>
    internal static int IndexOf<T>(IReadOnlyList<Station<T>> stations, string wanted) =>
        IndexOf([.. stations.Select(station => station.Name)], wanted, stations.Origin(), "name-a-station");

    /// <summary>The same among the models of a file.</summary>
    internal static SavedModel ChooseModel(IReadOnlyList<SavedModel> models, string? wanted, string file) =>
        models[IndexOf([.. models.Select(model => model.Name)], wanted, new() { File = file }, "choose-model")];

    /// <summary>Marks the readings in a stretch of rows of the file as excluded.</summary>
    public static IReadOnlyList<Station<Sounding>> WithoutRows(
        IReadOnlyList<Station<Sounding>> stations,
        int first,
        int last
    ) => Marked(stations, (_, reading) => reading.Row >= first && reading.Row <= last) ?? throw NoneInRows(first, last);

    /// <summary>Marks the readings at an AB/2, or at Wenner's a, in m.</summary>
    public static IReadOnlyList<Station<Sounding>> WithoutSpacing(
        IReadOnlyList<Station<Sounding>> stations,
        double spacing
    ) =>
        Marked(stations, (sounding, reading) => IsAsTyped(sounding.Scale.SpacingOf(reading.Array), spacing))
        ?? throw Refusal.Argument(Say("no-reading-at-spacing", ("spacing", spacing)), nameof(spacing));

    /// <summary>Marks the readings of some lines that are in a stretch of rows.</summary>
    public static IReadOnlyList<Station<Profile>> WithoutLineRows(
        IReadOnlyList<Station<Profile>> lines,
        int first,
        int last
    ) => Marked(lines, reading => reading.Row >= first && reading.Row <= last) ?? throw NoneInRows(first, last);

    /// <summary>Marks those that use the electrode at a position, in m.</summary>
    public static IReadOnlyList<Station<Profile>> WithoutElectrode(
        IReadOnlyList<Station<Profile>> lines,
        double position
    ) =>
        Marked(lines, reading =>
            new[] { reading.Array.A, reading.Array.B, reading.Array.M, reading.Array.N }.Any(at =>
                at is { } known && Math.Abs(known.X - position) < 0.011
            )
        ) ?? throw Refusal.Argument(Say("no-electrode-at", ("position", position)), nameof(position));

    /// <summary>Marks the loop readings at a frequency, in Hz.</summary>
    public static IReadOnlyList<Station<LoopSounding>> WithoutFrequency(
        IReadOnlyList<Station<LoopSounding>> stations,
        double frequency
    )
    {
        double[] measured =
        [
            .. stations.SelectMany(station => station.Data.Readings).Select(reading => reading.Frequency).Distinct(),
        ];
        LoopReading Marked(LoopReading reading) =>
            IsAsTyped(reading.Frequency, frequency) ? reading with { IsExcluded = true } : reading;
        return measured.Any(known => IsAsTyped(known, frequency))
            ?
            [
                .. stations.Select(station =>
                    station with
                    {
                        Data = station.Data with { Readings = [.. station.Data.Readings.Select(Marked)] },
                    }
                ),
            ]
            : throw Refusal.Argument(
                Say("no-reading-at-frequency", ("frequency", frequency), ("measured", measured)),
                nameof(frequency)
            );
    }

    private static ArgumentException NoneInRows(int first, int last) =>
        Refusal.Argument(
            Say(first == last ? "no-reading-in-row" : "no-reading-in-rows", ("first", first), ("last", last)),
            nameof(first)
        );

    /// <summary>People type three or four digits.</summary>
    private static bool IsAsTyped(double value, double typed) => Math.Abs((value / typed) - 1) < 1e-3;

    private static Station<Sounding>[]? Marked(
        IReadOnlyList<Station<Sounding>> stations,
        Func<Sounding, Reading, bool> matches
    )
    {
        Sounding Excluding(Sounding sounding) =>
            sounding with
            {
                Readings =
                [
                    .. sounding.Readings.Select(reading =>
                        matches(sounding, reading) ? reading with { IsExcluded = true } : reading
                    ),
                ],
            };
        return stations.Any(station => station.Data.Readings.Any(reading => matches(station.Data, reading)))
            ? [.. stations.Select(station => station with { Data = Excluding(station.Data) })]
            : null;
    }

    private static Station<Profile>[]? Marked(IReadOnlyList<Station<Profile>> lines, Func<Reading, bool> matches) =>
        lines.Any(line => line.Data.Readings.Any(matches))
            ? [.. lines.Select(line => line with { Data = line.Data.Excluding(matches) })]
            : null;

    private static int IndexOf(string[] names, string? wanted, Place place, string? remedy)
    {
        int named = names.Count(name => name == wanted);
        int index =
            named > 1 ? -1
            : wanted is null ? (names.Length == 1 ? 0 : -1)
            : Array.IndexOf(Words.Unique(names), wanted) is >= 0 and var found ? found
            : int.TryParse(wanted, CultureInfo.InvariantCulture, out int number) && number <= names.Length ? number - 1
            : -1;
        if (index >= 0)
        {
            return index;
        }

        Statement why = Say(
            wanted is null ? "several-soundings"
                : named > 1 ? "sounding-name-repeats"
                : "no-such-sounding",
            ("count", names.Length),
            ("wanted", wanted),
            ("choices", names.Select((name, i) => Say("choice", ("number", i + 1), ("name", name))))
        );
        throw Refusal.Argument(why with { Place = place, RemedyCode = remedy }, nameof(wanted));
    }
}
