using System.Collections.Immutable;
using Rhoa.Formats.Cells;
using Rhoa.Formats.Sites;
using Rhoa.Formats.Soundings;
using Rhoa.Formats.Tables;

namespace Rhoa.Formats;

/// <summary>A table of stations: a name, with x and y or longitude and latitude, and perhaps z.</summary>
public sealed class StationFile
{
    private StationFile(string name, Register register)
    {
        List<(string, Location)> stations = [];
        register.ForEachRow(row =>
            stations.Add(
                register.Text("station", row) is [_, ..] station
                    ? (station, register.LocationAt(row) ?? throw new FieldFileException(Say("row-without-place")))
                    : throw new FieldFileException(Say("row-without-name"))
            )
        );
        (Name, Stations, Notices) = (
            name,
            stations.Count > 0
                ? [.. stations]
                : throw new FieldFileException(
                    Say("no-station-rows", ("first", register.Notices.LastOrDefault()?.Statement))
                ),
            [.. register.Notices]
        );
    }

    /// <inheritdoc cref="FieldFile.Name"/>
    public string Name { get; }

    /// <summary>In the file's order.</summary>
    public ImmutableArray<(string Name, Location Location)> Stations { get; }

    /// <summary>The rows and the columns that are not used.</summary>
    public ImmutableArray<Notice> Notices { get; }

    /// <summary>Reads a stream to its end. <paramref name="name"/> is for messages.</summary>
    /// <exception cref="FieldFileException">It is no such table.</exception>
    public static StationFile Read(Stream stream, string name, char? decimalMark = null) =>
        FileBytes.Named(name, () => new StationFile(
                name,
                Register.Find(
                    stream,
                    decimalMark,
                    header =>
                        Register.CoordinateOf(header)
                        ?? Label.Of(header).Term switch
                        {
                            "station" or "index" => "station",
                            "distance" => "x",
                            _ => null,
                        },
                    register => register.Has("station") && register.HasPlaces,
                    Say("station-columns")
                )
            ));

    /// <summary>
    /// For each of some soundings' names, the index of its row, or -1. Twins take their name's rows in turn. A name that
    /// no row has exactly may differ in blanks, punctuation and a unit in brackets, or be a row's bare number, if that leaves no doubt.
    /// </summary>
    public int[] Match(IReadOnlyList<string> names)
    {
        ILookup<string, int> exact = Enumerable
            .Range(0, Stations.Length)
            .ToLookup(row => Stations[row].Name, StringComparer.OrdinalIgnoreCase);
        HashSet<string> asked = new(names, StringComparer.OrdinalIgnoreCase);
        ILookup<string, int> loose = Enumerable
            .Range(0, Stations.Length)
            .Where(row => !asked.Contains(Stations[row].Name))
            .ToLookup(row => Vocabulary.Key(Stations[row].Name));
        Dictionary<string, int> seen = [];
        int RowOf(string name, string unique) =>
            exact[name == unique || exact.Contains(unique) ? unique : name].ToArray() is [_, ..] rows
                ? rows[Math.Min((seen[name] = seen.GetValueOrDefault(name) + 1) - 1, rows.Length - 1)]
            : StationList
                .Keys(name)
                .Append(Vocabulary.Key(name.Split('(')[0]))
                .Select(key => loose[key].ToArray())
                .FirstOrDefault(found => found.Length > 0)
                is [var only]
                ? only
            : -1;
        return [.. names.Zip(Words.Unique(names), RowOf)];
    }
}
