using Rhoa.Formats.Cells;
using Rhoa.Formats.Soundings;
using Rhoa.Formats.Tables;

namespace Rhoa.Formats.Loops;

/// <summary>A table of loop readings, with a row for each frequency or for each station.</summary>
internal sealed class LoopTable(Table table, LoopColumn[] columns, LoopReadOptions options)
{
    private const int MostTitleRows = 60;

    private bool? moves;

    private LoopColumn[] Quadratures { get; } =
        Array.FindAll(columns, column => column.Term is "quadrature" or "imaginary");

    public Table Table { get; } = table;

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
                Numbers.Count(grid, row).Numbers == 0
                && grid.Width(row) > 1
                && grid.Width(row + 1) > 1
                && Numbers.Count(grid, row + 1).Numbers == 0;
            cells = hasUnitsRow ? [.. cells.Select((cell, i) => $"{cell} ({grid[row + 1, i].Trim("()[]")})")] : cells;
            LoopColumn[] columns = [.. cells.Take(400).Select((cell, i) => LoopColumn.Of(grid, i, cell))];
            if (
                !columns.Any(column => column.Cells.Label is { IsExact: true, Term: "ab2" or "xa" })
                && columns.Any(column =>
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
                    columns
                        .Where(column => column.Term is not (null or "station" or "orientation"))
                        .Select(column => column.Cells),
                    options.DecimalMark
                );
                return new(table, columns, options);
            }
        }

        return null;
    }

    public TableLayout Layout()
    {
        foreach (LoopColumn column in columns)
        {
            bool isPart = column.Term is "quadrature" or "imaginary" or "inphase" or "real";
            column.Cells.Use =
                column.Term is null
                || (isPart ? !Quadratures.Any(part => part.Frequency == column.Frequency) : Find(column.Term) != column)
                    ? null
                    : Say(
                        isPart ? (column.Term is "inphase" or "real" ? "use-in-phase" : "use-quadrature")
                        : column.Term == "frequency" ? "use-frequency"
                        : column.Term == "offset" ? "use-offset"
                        : column.Term == "radius" ? "use-radius"
                        : column.Term == "orientation" ? "use-orientation"
                        : "use-station"
                    );
        }

        return Table.Layout(Say(Quadratures[0].Term == "quadrature" ? "small-coils" : "large-loop"));
    }

    public List<LoopSounding> Soundings(string fileName, List<Statement> failures)
    {
        RequireHorizontalCoils();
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
        string above = fileName;
        string line = Table.Preamble.Lines.Select(LineName).LastOrDefault(name => name is not null) ?? fileName;
        (Dictionary<(string, double?, double?), int> places, Dictionary<string, int> sites, int count) = ([], [], 0);
        for (int row = Table.First; row < Table.End; row++)
        {
            if (Numbers.Count(Table.Grid, row).Numbers < 2 || Table.IsTotal(row))
            {
                line = LineName(string.Join(' ', Table.Grid.Texts(row))) ?? line;
                continue;
            }

            string name =
                Find("station")?.Cells.Text(row).ToString() is { Length: > 0 } written ? above = written
                : isWide ? $"{line} {stations.Count + 1}"
                : above;
            name = isWide && stations.ContainsKey(name) ? $"{name} (row {Table.Grid.RowNumber(row)})" : name;

            // Where one name, or none, covers several places, each place is a station.
            if (!isWide && isSmall && LocationAt(row) is { X: not null } place)
            {
                places.TryAdd(
                    (name, place.X, place.Y),
                    sites[name] = sites.GetValueOrDefault(name) + (places.ContainsKey((name, place.X, place.Y)) ? 0 : 1)
                );
                name = Moves ? $"{name} {places[(name, place.X, place.Y)]}" : name;
            }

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

        // Only air gives no secondary field.
        foreach (
            (_, List<LoopReading> readings, RowNotices notices) in stations.Values.Where(station =>
                station.Readings.Count > 0
                && station.Readings.TrueForAll(reading => reading is { Quadrature: 0, InPhase: 0 or null })
            )
        )
        {
            notices.LeaveOut(readings[0].Row ?? 0, Say("loop-readings-zero"));
            readings.Clear();
        }

        Notice[] assumed = Quadratures[0].Cells.Header.StartsWith("HZ Op", StringComparison.Ordinal)
            ? [new(NoticeKind.Assumption, Say("promys-signs"))]
            : [];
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
                    Location = LocationAt(station.Value.Row),
                    Notices = [.. assumed, .. station.Value.Notices.ToNotices()],
                }),
        ];
    }

    private static string? LineName(string text) =>
        text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) is [var word, var name]
        && Vocabulary.Key(word) == "line"
            ? name
            : null;

    /// <summary>Whether the frequencies come round again at another place under one name. A place that only wanders is that of a GPS.</summary>
    private bool Moves =>
        moves ??= Table
            .Sample.GroupBy(row =>
                (Find("station")?.Cells.Text(row).ToString(), Find("frequency")?.Value(row), Find("offset")?.Value(row))
            )
            .Any(rows => rows.Select(LocationAt).Distinct().Count() > 1);

    private Location? LocationAt(int row) => Preamble.Locate(term => Find(term)?.Value(row));

    /// <summary>Other coils see the ground differently, so that fitting them as horizontal ones would give wrong layers.</summary>
    private void RequireHorizontalCoils()
    {
        Vocabulary coils = Vocabulary.Section("coils");
        IEnumerable<string> listed = columns.SelectMany(column =>
            Table
                .Sample.Select(row => column.Cells.Text(row).ToString())
                .Distinct()
                .Where(text =>
                    text.Length > 0
                    && (
                        column.Term == "orientation"
                            ? coils.Exactly(Vocabulary.Key(text)) != "hcp" && !Numbers.IsNumber(text)
                            : text.Length > 2 && coils.Exactly(Vocabulary.Key(text)) == "other"
                    )
                )
        );
        IEnumerable<string> titled = Table
            .Preamble.Lines.Concat(columns.Select(column => column.Cells.Header))
            .Where(text => coils.Within(Vocabulary.Key(text)).Any());
        if (listed.Concat(titled).FirstOrDefault() is { } other)
        {
            throw new FieldFileException(Say("coils-not-horizontal", ("text", other)));
        }
    }

    private LoopColumn? Find(string term) => Array.Find(columns, column => column.Term == term);

    /// <summary>The length that holds for rows with none of their own. What is given must not contradict the file.</summary>
    private double? Settled(string term, double? given)
    {
        IEnumerable<double?> listed = Find(term) is { } column ? Table.Sample.Select(column.Value) : [Stated(term)];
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
        Table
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
        int number = Table.Grid.RowNumber(row);
        try
        {
            return Table.Grid.Separator == ' ' && Table.Grid.Width(row) != columns.Length
                ? throw Refusal.Argument(
                    Say("loop-row-width", ("values", Table.Grid.Width(row)), ("names", columns.Length))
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
