using Rhoa.Formats.Cells;
using Rhoa.Formats.Sites;
using Rhoa.Formats.Tables;

namespace Rhoa.Formats;

/// <summary>Reads the tables that go with a section. Every row counts, so a bad one refuses the file.</summary>
public static class SectionFile
{
    /// <summary>Reads rows of x1, x2, top, bottom and rho. An empty cell is no end.</summary>
    /// <exception cref="FieldFileException">A row cannot be read, or the blocks leave a gap.</exception>
    public static BlockGround ReadBlocks(Stream stream, string name, char? decimalMark = null) =>
        FileBytes.Named(name, () =>
            new BlockGround(
                Rows(
                    Register.Find(
                        stream,
                        decimalMark,
                        TermOf,
                        table => "x1 x2 top bottom rho".Split(' ').All(table.Has),
                        Say("block-columns")
                    ),
                    (table, row) =>
                        new GroundBlock(
                            table.Required("rho", row),
                            table.Number("x1", row),
                            table.Number("x2", row),
                            table.Number("top", row),
                            table.Number("bottom", row)
                        )
                )
            )
        );

    /// <summary>Reads the points of a boundary, as rows of x and depth.</summary>
    /// <exception cref="FieldFileException">A row cannot be read.</exception>
    public static IReadOnlyList<(double X, double Depth)> ReadBoundary(
        Stream stream,
        string name,
        char? decimalMark = null
    ) =>
        FileBytes.Named(name, () =>
            Rows(
                Register.Find(
                    stream,
                    decimalMark,
                    TermOf,
                    table => table.Has("x") && table.Has("depth"),
                    Say("boundary-columns")
                ),
                (table, row) => (table.Required("x", row), table.Required("depth", row))
            )
        );

    private static string? TermOf(string header) =>
        Label.BareKey(header) is "x1" or "x2" or "x" or "top" or "bottom" or "depth" ? Label.BareKey(header)
        : Label.Of(header).Term is "rhoa" or "res" ? "rho"
        : null;

    private static List<T> Rows<T>(Register table, Func<Register, int, T> read)
    {
        (List<T> rows, int before) = ([], table.Notices.Count);
        table.ForEachRow(row => rows.Add(read(table, row)));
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
