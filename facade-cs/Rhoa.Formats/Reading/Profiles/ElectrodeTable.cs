using System.Collections.Immutable;
using Rhoa.Formats.Cells;
using Rhoa.Formats.Sites;
using Rhoa.Formats.Tables;

namespace Rhoa.Formats;

/// <summary>Reads where numbered electrodes stood: a table of x, with any of the electrode's number, y, z, its depth, and whether it is buried.</summary>
internal static class ElectrodeTable
{
    public static ImmutableArray<ElectrodePosition> Read(List<Grid> grids, char? decimalMark)
    {
        Register table = Register.Find(
            grids,
            decimalMark,
            "electrodes",
            found => found.Has("x"),
            Say("position-columns"),
            Bare
        );
        bool isNumbered = table["electrode"] is { } labels && table.Table.NumbersOf(labels).Length > 0;
        HashSet<double> numbers = [];
        ElectrodePosition At(int row)
        {
            // ResIPy marks the electrodes in boreholes and under water so. Their z is then not that of the ground.
            bool isBuried =
                table["buried"] is { } mark
                && (
                    mark.Number(row) is not (null or 0)
                    || Vocabulary.Section("answers").Exactly(mark.Text(row)) == "yes"
                );
            double Coordinate(string axis) => table.Has(axis) ? table.Required(axis, row) : 0;
            int? number = !isNumbered
                ? null
                : table.Required("electrode", row) switch
                {
                    var other when !double.IsInteger(other) || other is < 0 or >= 1e6 => throw new FieldFileException(
                        Say("not-an-electrode-number", ("number", other))
                    ),
                    var twice when !numbers.Add(twice) => throw new FieldFileException(
                        Say("electrode-listed-twice", ("number", twice))
                    ),
                    var whole => (int)whole,
                };
            return new(number, Coordinate("x"), Coordinate("y"), Coordinate("z"))
            {
                IsBuried = isBuried,
                Depth = Math.Abs(table["depth"]?.Value(row) ?? 0),
            };
        }

        return [.. table.AllRows(At)];
    }

    private static string[] Bare(Table table)
    {
        bool Advances(Column column) =>
            table.NumbersOf(column) is var values
            && values.Zip(values.Skip(1), (from, to) => Math.Sign(to - from)).Distinct().ToArray() is [not 0];
        return table.Columns switch
        {
            [_] => ["x"],
            [var number, _, _, _] when table.IsCounter(number) => ["electrode", "x", "y", "z"],
            [var first, var second, ..] when table.IsCounter(first) && Advances(second) => throw new FieldFileException(
                Say("positions-unclear")
            ),
            [_, _] => ["x", "z"],
            [_, _, _] => ["x", "y", "z"],
            _ => throw new FieldFileException(Say("positions-unclear")),
        };
    }
}
