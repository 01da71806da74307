using Rhoa.Formats.Cells;

namespace Rhoa.Formats.Tables;

/// <summary>Turns a table whose spacings run along its top into the usual one, with a column for each sounding.</summary>
internal static class RowPerSounding
{
    /// <summary>The header of the spacings, where the file gives them none.</summary>
    public const string Headings = "(the headings)";

    private const int FewestSpacings = 4;
    private const int MostTitleRows = 60;

    /// <summary>The turned table, if there is one. Headings that all carry a unit of length leave no doubt that there is.</summary>
    public static Table? Turn(Grid grid, bool needsUnits)
    {
        for (int row = 0; row < Math.Min(grid.RowCount - 1, MostTitleRows); row++)
        {
            string[] cells = grid.Width(row) == 1 ? Header.Cells(grid, row, grid.Width(row + 1)) : grid.Texts(row);
            (string? Term, string Value)[] headings = [.. cells.Select(Heading)];
            int first = Array.FindIndex(headings, heading => Numbers.IsNumber(heading.Value));
            int count =
                first < 0 ? 0 : headings.Skip(first).TakeWhile(heading => Numbers.IsNumber(heading.Value)).Count();
            bool labelled =
                first > 0
                && (cells[..first].Any(cell => Label.Of(cell).IsKnown) || cells[..first].All(cell => cell.Length == 0));
            bool IsLength(int i) =>
                Numbers.TryParse(headings[i].Value, '.', out _, out ReadOnlySpan<char> unit)
                && Units.Alone(unit)?.Dimension == Dimension.Length;
            if (
                count >= FewestSpacings
                && labelled
                && (!needsUnits || Enumerable.Range(first, count).All(IsLength))
                && Grows(headings[first..(first + count)])
            )
            {
                return Turn(
                    grid,
                    row,
                    cells,
                    first,
                    [.. headings[first..(first + count)].Select(heading => heading.Value)],
                    headings[first].Term
                );
            }
        }

        return null;
    }

    /// <summary>A heading such as "1.5", "1.5m" or "AB/2=1.5".</summary>
    private static (string? Term, string Value) Heading(string cell) =>
        cell.Split('=', StringSplitOptions.TrimEntries) is [var name, var value] && Label.Of(name).IsSpacing
            ? (name, value)
            : (null, cell);

    private static bool Grows((string? Term, string Value)[] headings)
    {
        double[] values =
        [
            .. headings.Select(heading => Numbers.TryParse(heading.Value, '.', out double value, out _) ? value : 0),
        ];
        return values[0] > 0
            && values[^1] >= 3 * values[0]
            && values.Zip(values.Skip(1)).Count(pair => pair.Second >= pair.First) >= 0.75 * (values.Length - 1);
    }

    private static Table Turn(Grid grid, int top, string[] cells, int first, string[] spacings, string? spacingName)
    {
        Label[] labels = [.. cells.Select(Label.Of)];
        spacingName ??= cells[..first]
            .LastOrDefault(cell => Label.Of(cell).IsSpacing && Label.Of(cell).Term != "distance");
        int nameColumn = Math.Max(
            0,
            Array.FindIndex(labels, 0, first, label => label.Term == "station" || label.IsSpacing)
        );
        int[] rows =
        [
            .. Enumerable.Range(top + 1, grid.RowCount - top - 1).Where(row => Numbers.Count(grid, row).Numbers >= 2),
        ];
        Grid turned = new(Say("turned", ("source", grid.Description)), new char[4096]) { Sheet = grid.Sheet };
        if (rows.Length >= FileLimits.Columns)
        {
            throw new FieldFileException(Say("too-many-turned", ("limit", FileLimits.Columns - 1)));
        }

        foreach ((int i, string spacing) in spacings.Index())
        {
            turned.AddCell(spacing, grid.IsStoredNumber(top, first + i));
            Array.ForEach(rows, row => turned.AddCell(grid[row, first + i], grid.IsStoredNumber(row, first + i)));
            turned.EndRow(grid.RowNumber(i == spacings.Length - 1 && rows.Length > 0 ? rows[^1] : top));
        }

        Column Station(int row, int place, string term)
        {
            string name = grid[row, nameColumn].ToString();
            Label named = Label.Of(name);
            double? Coordinate(string axis) =>
                Array.FindIndex(labels, label => label.Term == axis) is >= 0 and var at
                && Numbers.TryParse(grid[row, at], '.', out double value, out _)
                    ? value
                    : null;
            bool isQuantity =
                named is { Term: "mn2" or "mn" or "k" or "r" or "v" or "dv" or "i" or "rhoa" or "error" or "ip" }
                && !Preamble.IsStationName(name)
                && spacingName is not null;
            return new(turned, place + 1, name, isQuantity ? named : new(term, null, true))
            {
                Name = isQuantity ? null : name,
                Origin = (Preamble.Locate(Coordinate), grid.RowNumber(row)),
            };
        }

        Column spacingColumn = new(
            turned,
            0,
            spacingName ?? Headings,
            spacingName is null ? new("half", null, false) : Label.Of(spacingName)
        );
        Table table = new(turned, 0, turned.RowCount, [spacingColumn], new(grid, 0, top));
        return table with
        {
            Columns =
            [
                spacingColumn,
                .. rows.Select((row, place) => Station(row, place, table.MentionsResistance ? "r" : "rhoa")),
            ],
        };
    }
}
