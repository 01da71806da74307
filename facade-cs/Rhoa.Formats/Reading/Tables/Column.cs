using Rhoa.Formats.Cells;

namespace Rhoa.Formats.Tables;

/// <summary>One column of a table, and what is known of it so far.</summary>
internal sealed class Column(Grid grid, int index, string header, Label label)
{
    private (string Text, Unit? Unit) lastUnit = ("", null);
    private (int Row, int Source) lastDitto = (-1, -1);

    public int Index { get; } = index;

    /// <summary>All of its header's rows, joined.</summary>
    public string Header { get; } = header;

    public Label Label { get; set; } = label;

    /// <summary>The part of the header that names a station, if any does.</summary>
    public string? Name { get; set; }

    /// <summary>The station's place and its row in the file, where the table was turned from one row a sounding.</summary>
    public (Location? Location, int Row)? Origin { get; set; }

    public ColumnRole Role { get; set; }

    public Unit? Unit { get; set; } = label.Unit;

    /// <summary>What it is used for, where that is no role.</summary>
    public Statement? Use { get; set; }

    /// <summary>The column that gives this one's unit row by row.</summary>
    public Column? UnitColumn { get; set; }

    /// <summary>What its numbers show of the decimal mark, once they have been looked through.</summary>
    public (MarkEvidence Evidence, int Ambiguous, bool HasHundreds)? Marks { get; set; }

    public char DecimalMark { get; set; } = '.';

    /// <summary>How a message names it.</summary>
    public Statement Title =>
        Header.Length > 0 ? Say("column-headed", ("header", Header)) : Say("column-numbered", ("number", Index + 1));

    /// <summary>Why a cell gives no value.</summary>
    public Statement NoNumber(int row) =>
        Text(row).IsEmpty
            ? Say("cell-empty", ("column", Title))
            : Say(
                Numbers.IsNumber(Text(row)) ? "unit-unsuited" : "not-a-number",
                ("text", Text(row).ToString()),
                ("column", Title)
            );

    public ReadOnlySpan<char> Text(int row) => grid[row, Index];

    public bool IsDitto(int row) => Text(row) is "\"" or "″" or "''";

    /// <summary>The cell's number as written, or null.</summary>
    public double? Number(int row) => Read(row, out _);

    /// <summary>The cell's number in SI, or null if it is none or has a unit that does not suit the column.</summary>
    public double? Value(int row) => Read(row, out Unit? unit) * (unit?.Factor ?? 1);

    public double? Read(int row, out Unit? unit)
    {
        unit = Unit;
        if (
            !Numbers.TryParse(
                Text(row),
                grid.IsStoredNumber(row, Index) ? '.' : DecimalMark,
                out double number,
                out ReadOnlySpan<char> written
            )
        )
        {
            return null;
        }

        written = written.IsEmpty && UnitColumn is not null ? UnitColumn.TextOrAbove(row) : written;
        if (written.IsEmpty)
        {
            return UnitColumn is null || Unit is not null ? number : null;
        }

        if (!written.SequenceEqual(lastUnit.Text))
        {
            lastUnit = (written.ToString(), Units.Alone(written));
        }

        unit = lastUnit.Unit;
        return unit is not null && Accepts(Role, unit) ? number : null;
    }

    public static bool Accepts(ColumnRole role, Unit unit) =>
        role switch
        {
            ColumnRole.Rhoa => unit.Dimension == Dimension.Resistivity,
            ColumnRole.R => unit.Dimension == Dimension.Resistance,
            ColumnRole.V => unit.Dimension == Dimension.Voltage,
            ColumnRole.I => unit.Dimension == Dimension.Current,
            ColumnRole.Error => unit.Dimension is Dimension.Relative or Dimension.Resistivity or Dimension.Resistance,
            ColumnRole.Ip or ColumnRole.Iperr => unit.Dimension is Dimension.Relative or Dimension.Chargeability,
            ColumnRole.Skip => true,
            _ => unit.Dimension == Dimension.Length,
        };

    /// <summary>The cell's text, or the one that its ditto mark repeats. The last is remembered, so that a long run is walked once.</summary>
    private ReadOnlySpan<char> TextOrAbove(int row)
    {
        int source = row;
        while (source > 0 && IsDitto(source))
        {
            source = source == lastDitto.Row ? lastDitto.Source : source - 1;
        }

        lastDitto = (row, source);
        return Text(source);
    }
}
