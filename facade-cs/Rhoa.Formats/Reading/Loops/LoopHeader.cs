using System.Globalization;
using Rhoa.Formats.Cells;
using Rhoa.Formats.Tables;

namespace Rhoa.Formats.Loops;

/// <summary>Finds the header of a table of loop readings, and what each of its columns holds.</summary>
internal static class LoopHeader
{
    private const int MostTitleRows = 60;

    /// <summary>In m. A column called "height" with greater values is the ground's.</summary>
    public const double HighestCarried = 3;

    /// <param name="grid">The cells.</param>
    /// <param name="options">What the caller knows.</param>
    /// <param name="isExpected">Whether the file is known to hold loop readings, so that less is needed to believe it.</param>
    public static (Table Table, LoopColumn[] Columns)? Find(Grid grid, LoopReadOptions options, bool isExpected)
    {
        (int Row, LoopColumn[] Columns)? meter = null;
        for (int row = 0; row < Math.Min(grid.RowCount - 1, MostTitleRows); row++)
        {
            LoopColumn[] columns = [.. Headings(grid, row).Take(400).Select((cell, i) => LoopColumn.Of(grid, i, cell))];
            if (columns.Any(column => column.Cells.Label is { IsExact: true, Term: "ab2" or "xa" }))
            {
                continue;
            }

            if (
                columns.Any(column =>
                    column.IsReading
                    && MeterHeading.FactorIn(column.Cells.Header) is null
                    && (column.Coils.Frequency is not null || columns.Any(other => other.Term == "frequency"))
                )
            )
            {
                return Settled(grid, row, columns, options);
            }

            // Titles name meters and modes too, so the row that says most is the header.
            bool isTitle = grid.Width(row) == 1 && (IsWords(grid, row + 1) || grid.Width(row + 1) != columns.Length);
            if (
                !isTitle
                && IsWords(grid, row)
                && OfMeter(grid, row, columns, isExpected || options.Meter is not null) is var metered
                && Known(metered) > Known(meter?.Columns ?? [])
            )
            {
                meter = (row, metered);
            }
        }

        return meter is var (header, found) ? Settled(grid, header, found, options) : null;
    }

    private static int Known(LoopColumn[] columns) => columns.Count(column => column.Term is not null);

    private static bool IsWords(Grid grid, int row) =>
        !grid.Texts(row).Any(cell => double.TryParse(cell.Replace(',', '.'), CultureInfo.InvariantCulture, out _));

    private static IEnumerable<string> Headings(Grid grid, int row)
    {
        // An XYZ file's header is a comment split by blanks, whatever splits its numbers.
        if (grid.Width(row) == 1)
        {
            return grid[row, 0].ToString().Split([' ', '\t', '/'], StringSplitOptions.RemoveEmptyEntries);
        }

        if (
            grid.Width(row + 1) <= 1
            || !IsWords(grid, row)
            || !IsWords(grid, row + 1)
            || row + 2 >= grid.RowCount
            || Numbers.Count(grid, row + 1).Numbers > Numbers.Count(grid, row + 2).Numbers
        )
        {
            return grid.Texts(row);
        }

        // The second row has units, or divides a heading that spans several columns.
        List<string> headings = [];
        string upper = "";
        for (int i = 0; i < Math.Max(grid.Width(row), grid.Width(row + 1)); i++)
        {
            string lower = grid[row + 1, i].Trim("()[]").ToString();
            upper = grid[row, i].IsEmpty && lower.Length > 0 ? upper : grid[row, i].ToString();
            headings.Add(lower.Length > 0 ? $"{upper} ({lower})" : upper);
        }

        return headings;
    }

    /// <summary>Empty unless the columns are those of a meter.</summary>
    private static LoopColumn[] OfMeter(Grid grid, int row, LoopColumn[] plain, bool isExpected)
    {
        LoopColumn[] columns = [.. plain.Select(column => column.OfMeter())];
        MeterHeading[] headings = [.. columns.Where(column => column.IsReading).Select(column => column.Heading!)];
        bool hasPlain = headings.Any(heading => heading.IsPlain);
        bool IsTitled() =>
            new Preamble(grid, 0, row).Lines.Any(line =>
                CoilWords.MeterIn(line) is not null || MeterHeading.FactorIn(line) is not null
            );
        if (
            headings.Length == 0
            || !(
                isExpected
                || (!plain.Any(column => column.Cells.Label.Term is "rhoa" or "r" or "res") && (hasPlain || IsTitled()))
            )
        )
        {
            return [];
        }

        // Beside better headings, a lone H is a height or the like.
        bool IsDoubtful(MeterHeading heading) =>
            heading is { IsPlain: false, Quantity: null, Coils.IsBare: true }
            && headings.Any(other =>
                other != heading
                && (heading.Coils.Separation is null || (other.Factor ?? other.Coils.Frequency) is not null)
            )
            && !headings.Any(other =>
                other.Coils.IsBare
                && other.Coils.Orientation != heading.Coils.Orientation
                && other.Coils.Separation == heading.Coils.Separation
            );
        return
        [
            .. columns.Select(column =>
                column.IsReading && IsDoubtful(column.Heading!) ? column with { Term = null } : column
            ),
        ];
    }

    private static (Table, LoopColumn[]) Settled(Grid grid, int row, LoopColumn[] columns, LoopReadOptions options)
    {
        int first =
            row
            + (
                IsWords(grid, row + 1)
                && Numbers.Count(grid, row + 1).Numbers > 0
                && columns.Any(column =>
                    column.Cells.Header.Contains($"({grid[row + 1, column.Cells.Index]})", StringComparison.Ordinal)
                )
                    ? 2
                    : 1
            );
        Table table = new(grid, first, grid.RowCount, [.. columns.Select(column => column.Cells)], new(grid, 0, row));
        DecimalMarks.Settle(
            table,
            columns
                .Where(column => column.Term is not (null or "station" or "orientation"))
                .Select(column => column.Cells),
            options.DecimalMark
        );

        // Some columns show what they are only by what they hold.
        string? TermOf(LoopColumn column) =>
            column switch
            {
                { Term: "z" }
                    when Label.BareKey(column.Cells.Header) == "height"
                        && table.Sample.All(at => column.Value(at) is >= 0 and <= HighestCarried) => "height",
                { Term: null }
                    when table.Sample.Any(at =>
                        column.Cells.Text(at) is { Length: > 2 } text
                        && CoilWords.OrientationOf(text) is "vcp" or "prp" or "other"
                        && Vocabulary.Key(text) != "low"
                    ) => "orientation",
                _ => column.Term,
            };
        return (table, [.. columns.Select(column => column with { Term = TermOf(column) })]);
    }
}
