using Rhoa.Formats.Cells;
using Rhoa.Formats.Sites;
using Rhoa.Formats.Tables;

namespace Rhoa.Formats;

/// <summary>Reads the tables that go with a section. Every row counts, so a bad one refuses the file.</summary>
internal static class SectionTables
{
    private static readonly string[] BlockColumns = ["x1", "x2", "top", "bottom", "rho"];

    /// <summary>An empty cell is no end.</summary>
    public static BlockGround ReadBlocks(List<Grid> grids, char? decimalMark)
    {
        Register table = Register.Find(
            grids,
            decimalMark,
            TermOf,
            found => BlockColumns.All(found.Has),
            Say("block-columns")
        );
        return new(
            Rows(table, row => new GroundBlock(
                table.Required("rho", row),
                table.Number("x1", row),
                table.Number("x2", row),
                table.Number("top", row),
                table.Number("bottom", row)
            ))
        );
    }

    public static List<(double X, double Depth)> ReadBoundary(List<Grid> grids, char? decimalMark)
    {
        Register table = Register.Find(
            grids,
            decimalMark,
            TermOf,
            found => found.Has("x") && found.Has("depth"),
            Say("boundary-columns")
        );
        return Rows(table, row => (table.Required("x", row), table.Required("depth", row)));
    }

    private static string? TermOf(string header) =>
        Label.BareKey(header) is "x1" or "x2" or "x" or "top" or "bottom" or "depth" ? Label.BareKey(header)
        : Label.Of(header).Term is "rhoa" or "res" ? "rho"
        : null;

    private static List<T> Rows<T>(Register table, Func<int, T> read)
    {
        (List<T> rows, int before) = ([], table.Notices.Count);
        table.ForEachRow(row => rows.Add(read(row)));
        return table.Notices.ElementAtOrDefault(before) is { } bad
                ? throw new FieldFileException(
                    bad.Statement with
                    {
                        RemedyCode = bad.Code == "block-empty" ? null : "correct-row",
                    }
                )
            : rows is [] ? throw new FieldFileException(Say("table-without-rows"))
            : rows;
    }
}
