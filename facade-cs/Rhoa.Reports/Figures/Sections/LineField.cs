namespace Rhoa.Reports;

/// <summary>One quantity of a section's cells, and how well the readings see it.</summary>
internal sealed record LineField(
    Func<SectionCell, double> Value,
    Func<SectionCell, double> Visibility,
    bool IsLog = true
)
{
    /// <summary>That of <see cref="SectionCell.IsSeen"/>.</summary>
    public const double LeastSeen = 0.5;

    public static LineField Resistivity { get; } = new(cell => cell.Resistivity.Value, cell => cell.Visibility);

    public static LineField Low { get; } = new(cell => cell.Resistivity.Low!.Value, cell => cell.Visibility);

    public static LineField High { get; } = new(cell => cell.Resistivity.High!.Value, cell => cell.Visibility);

    public static LineField Chargeability { get; } =
        new(cell => cell.Chargeability!.Value.Value, cell => cell.ChargeabilityVisibility, IsLog: false);

    public bool Sees(SectionCell cell) => Visibility(cell) >= LeastSeen;

    /// <summary>Its value at any depth under each of some places. It has each cell's own value at that cell's centre.</summary>
    public Func<int, double, double> Values(ResistivitySection section, double[] xs)
    {
        Func<int, double, double> between = Between(section, xs, cell => IsLog ? Math.Log(Value(cell)) : Value(cell));
        return IsLog ? (column, depth) => Math.Exp(between(column, depth)) : between;
    }

    /// <summary>Likewise, a field that is above 0 where the ground is not seen.</summary>
    public Func<int, double, double> Unseen(ResistivitySection section, double[] xs) =>
        Between(section, xs, cell => LeastSeen - Visibility(cell));

    private static Func<int, double, double> Between(
        ResistivitySection section,
        double[] xs,
        Func<SectionCell, double> value
    )
    {
        IGrouping<double, SectionCell>[] rows = [.. section.Cells.GroupBy(cell => cell.Depth).OrderBy(row => row.Key)];
        Func<double, double>[] columns = Contouring.Columns(
            [.. rows.Select(row => row.Key)],
            rows.Select(row => (row.Select(cell => cell.Above.X).ToArray(), row.Select(value).ToArray())),
            xs
        );
        return (column, depth) => columns[column](depth);
    }
}
