using Rhoa.Formats.Cells;
using Rhoa.Formats.Tables;

namespace Rhoa.Formats.Soundings;

/// <summary>The coordinates of stations, where a workbook keeps them on a sheet of their own.</summary>
internal sealed class StationList
{
    private readonly Dictionary<string, Location> places = [];

    public static Location? LocationIn(Table table, int row) =>
        Preamble.Locate(term => table.Find(Enum.Parse<ColumnRole>(term, ignoreCase: true))?.Value(row));

    /// <summary>Takes in a sheet's stations, and tells whether it lists any.</summary>
    public bool Add(Grid grid)
    {
        int before = places.Count;
        foreach (Table table in TableFinder.WithHeaders(grid, label => label.Term is "x" or "latitude"))
        {
            if (
                table.Columns.Any(column =>
                    column.Label.Term is "ab2" or "ab" or "a" or "xa" or "rhoa" or "r" or "v" or "dv"
                )
                || (
                    Array.Find(table.Columns, column => column.Label.Term == "station")
                    ?? Array.Find(table.Columns, column => column.Label.Term == "index")
                )
                    is not { } name
            )
            {
                continue;
            }

            foreach (
                Column column in table.Columns.Where(column =>
                    column.Label.Term is "x" or "y" or "z" or "latitude" or "longitude"
                )
            )
            {
                column.Role = Enum.Parse<ColumnRole>(column.Label.Term!, ignoreCase: true);
            }

            DecimalMarks.Settle(table, [], null);
            for (int row = table.First; row < table.End && table.UsualWidth <= 12; row++)
            {
                if (LocationIn(table, row) is { } location)
                {
                    places.TryAdd(Vocabulary.Key(name.Text(row)), location);
                }
            }
        }

        return places.Count > before;
    }

    /// <summary>What a station is looked up by: its whole name, and then its number, since "№9" is station 9.</summary>
    public static string[] Keys(string name) =>
        Vocabulary.Key(name) is var key && Preamble.IsStationName(name)
            ? [key, string.Concat(key.SkipWhile(char.IsLetter))]
            : [key];

    public Location? Find(string name) =>
        places.Count == 0
            ? null
            : Keys(name).Select(places.GetValueOrDefault).FirstOrDefault(place => place is not null);
}
