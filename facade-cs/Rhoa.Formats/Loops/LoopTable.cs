using Rhoa.Formats.Cells;
using Rhoa.Formats.Soundings;
using Rhoa.Formats.Tables;

namespace Rhoa.Formats.Loops;

/// <summary>A table of loop readings, with a row for each frequency or for each station.</summary>
internal sealed class LoopTable(Table table, LoopColumn[] columns, LoopReadOptions options)
{
    private const int MostTitleRows = 60;

    private LoopColumn[] Quadratures { get; } =
        Array.FindAll(columns, column => column.Term is "quadrature" or "imaginary");

    public static LoopTable? Find(Grid grid, LoopReadOptions options)
    {
        for (int row = 0; row < Math.Min(grid.RowCount - 1, MostTitleRows); row++)
        {
            // An XYZ file's header is a comment split by blanks, whatever splits its numbers.
            string[] cells =
                grid.Width(row) == 1
                    ? grid[row, 0].ToString().Split([' ', '\t', '/'], StringSplitOptions.RemoveEmptyEntries)
                    : grid.Texts(row);
            bool hasUnitsRow =
                grid.Width(row) > 1 && grid.Width(row + 1) > 1 && Numbers.Count(grid, row + 1).Numbers == 0;
            cells = hasUnitsRow ? [.. cells.Select((cell, i) => $"{cell} ({grid[row + 1, i].Trim("()[]")})")] : cells;
            LoopColumn[] columns = [.. cells.Take(400).Select((cell, i) => LoopColumn.Of(grid, i, cell))];
            if (
                columns.Any(column =>
                    column.Term is "quadrature" or "imaginary"
                    && (column.Frequency is not null || columns.Any(other => other.Term == "frequency"))
                )
            )
            {
                Table table = new(
                    grid,
                    row + 1,
                    grid.RowCount,
                    [.. columns.Select(column => column.Cells)],
                    new(grid, 0, row)
                );
                DecimalMarks.Settle(
                    table,
                    columns.Where(column => column.Term is not (null or "station")).Select(column => column.Cells),
                    options.DecimalMark
                );
                return new(table, columns, options);
            }
        }

        return null;
    }

    public List<LoopSounding> Soundings(string fileName, List<Statement> failures)
    {
        bool isSmall = Quadratures[0].Term == "quadrature",
            isWide = Quadratures[0].Frequency is not null;
        double? offset = Settled("offset", options.Offset),
            radius = isSmall ? 0 : Settled("radius", options.Radius);
        if (isSmall && options.Radius is not null)
        {
            throw new FieldFileException(Say("coils-have-no-radius"));
        }

        if ((offset is null && Find("offset") is null) || (radius is null && Find("radius") is null))
        {
            throw new FieldFileException(
                radius is null && Find("radius") is null
                    ? Say("radius-missing")
                    : Say(isSmall ? "separation-missing" : "offset-missing")
            );
        }

        OrderedDictionary<string, (int Row, List<LoopReading> Readings, RowNotices Notices)> stations = [];
        string line = table.Preamble.Lines.Select(LineName).LastOrDefault(name => name is not null) ?? fileName;
        int count = 0;
        for (int row = table.First; row < table.End; row++)
        {
            if (Numbers.Count(table.Grid, row).Numbers < 2)
            {
                line = LineName(string.Join(' ', table.Grid.Texts(row))) ?? line;
                continue;
            }

            string name =
                Find("station")?.Cells.Text(row).ToString() is { Length: > 0 } written ? written
                : isWide ? $"{line} {stations.Count + 1}"
                : stations.Count > 0 && Find("station") is not null ? stations.GetAt(stations.Count - 1).Key
                : fileName;
            name = isWide && stations.ContainsKey(name) ? $"{name} (row {table.Grid.RowNumber(row)})" : name;
            var station = stations.TryGetValue(name, out var known) ? known : stations[name] = (row, [], new());
            count =
                count + Quadratures.Length <= FileLimits.Readings
                    ? count + Quadratures.Length
                    : throw FileLimits.TooManyReadings();
            station.Readings.AddRange(
                Quadratures
                    .Select(quadrature => Reading(row, quadrature, radius, offset, station.Notices))
                    .OfType<LoopReading>()
            );
        }

        failures.AddRange(
            stations
                .Where(station => station.Value.Readings.Count == 0)
                .Select(station => station.Value.Notices.NothingUsable(station.Key))
        );
        return
        [
            .. stations
                .Where(station => station.Value.Readings.Count > 0)
                .Select(station => new LoopSounding(station.Key, station.Value.Readings)
                {
                    Location = Preamble.Locate(term => Find(term)?.Value(station.Value.Row)),
                    Notices = [.. station.Value.Notices.ToNotices()],
                }),
        ];
    }

    private static string? LineName(string text) =>
        text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) is [var word, var name]
        && Vocabulary.Key(word) == "line"
            ? name
            : null;

    private LoopColumn? Find(string term) => Array.Find(columns, column => column.Term == term);

    /// <summary>The length that holds for rows with none of their own. What is given must not contradict the file.</summary>
    private double? Settled(string term, double? given)
    {
        IEnumerable<double?> listed = Find(term) is { } column ? table.Sample.Select(column.Value) : [Stated(term)];
        return listed.FirstOrDefault(value => Math.Abs(value - given ?? 0) > 1e-3 * given) is { } other
            ? throw new FieldFileException(
                Say(
                    term == "radius" ? "radius-contradicted" : "offset-contradicted",
                    ("listed", other),
                    ("given", given)
                )
            )
            : given ?? Stated(term);
    }

    /// <summary>A length that a line above the table states, as in "/COIL SEPARATION:50.0 METRES".</summary>
    private double? Stated(string term) =>
        table
            .Preamble.Lines.Select(line => line.Split(':', '='))
            .Select(sides =>
                sides is [var key, var text]
                && Vocabulary.Section("loop").Exactly(Vocabulary.Key(key)) == term
                && Numbers.TryParse(text.Trim(), '.', out double value, out ReadOnlySpan<char> unit)
                    ? value * (unit.IsEmpty ? 1 : Units.Find(unit)?.Factor)
                    : null
            )
            .FirstOrDefault(value => value is not null);

    private LoopReading? Reading(int row, LoopColumn quadrature, double? radius, double? offset, RowNotices notices)
    {
        double Needed(LoopColumn column) => column.Value(row) ?? throw Refusal.Argument(column.Cells.NoNumber(row));
        LoopColumn? inPhase = Array.Find(columns, column =>
            column.Term == (quadrature.Term == "imaginary" ? "real" : "inphase")
            && column.Frequency == quadrature.Frequency
        );
        int number = table.Grid.RowNumber(row);
        try
        {
            return table.Grid.Separator == ' ' && table.Grid.Width(row) != columns.Length
                ? throw Refusal.Argument(
                    Say("loop-row-width", ("values", table.Grid.Width(row)), ("names", columns.Length))
                )
                : new(
                    Quadratures[0].Term == "quadrature" ? 0
                        : (Find("radius") is { } radii ? Needed(radii) : radius) is > 0 and var large ? large
                        : throw Refusal.Argument(Say("radius-not-positive")),
                    Find("offset") is { } offsets ? Needed(offsets) : offset ?? 0,
                    quadrature.Frequency ?? Needed(Find("frequency")!),
                    inPhase is null || inPhase.Cells.Text(row) is [] or "*" ? null : Needed(inPhase),
                    Needed(quadrature)
                )
                {
                    Row = number,
                };
        }
        catch (ArgumentException error) when (Refusal.Of(error) is { } why)
        {
            notices.LeaveOut(number, why);
            return null;
        }
    }
}
