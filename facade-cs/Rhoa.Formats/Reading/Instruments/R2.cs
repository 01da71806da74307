using Rhoa.Formats.Weighing;

namespace Rhoa.Formats.Instruments;

/// <summary>Reads the protocol.dat of R2 and its relatives: perhaps a count, then a row number, four electrode numbers and a resistance.</summary>
internal static class R2
{
    public static bool Matches(Lines lines) =>
        (lines.Peek?.Whole is > 0 ? lines.Next()!.Whole : null) is var count
        && lines.Rest().Take(3).ToArray() is var rows
        && rows.Length == Math.Min(3, count ?? 3)
        && (count is not null || rows.Select(line => line.Values.FirstOrDefault()).SequenceEqual([1, 2, 3]))
        && rows.All(line =>
            line.Values.Length >= 6
            && line.Values.Take(5).All(double.IsInteger)
            && Numbers(line) is var (a, b, m, n)
            && new[] { a, b, m, n }.Distinct().Count() == 4
        );

    public static Statement Read(Lines lines, Listing listing)
    {
        int? stated = lines.Peek?.Whole is null ? null : lines.Next()!.Whole;
        Line[] rows = [.. lines.Rest()];
        listing.CheckCount(stated ?? rows.Length, rows.Length, Say("of-readings"));
        Line[] whole = Array.FindAll(rows, line => line.Values.Length > ValueColumn(line));
        if (
            whole
                .Where(line => ValueColumn(line) == 9)
                .SelectMany(line => new[] { line.Values[1], line.Values[3], line.Values[5], line.Values[7] })
                .Distinct()
                .Count() > 1
        )
        {
            throw new FieldFileException(Say("several-strings"));
        }

        Numbering numbering = listing.Number(null, whole.Select(Numbers));
        foreach (Line line in rows)
        {
            listing.Add(line.Number, () =>
                line.Values.Length > ValueColumn(line) && Numbers(line) is var (a, b, m, n)
                    ? new(
                        numbering.At(a),
                        numbering.At(b),
                        numbering.At(m),
                        numbering.At(n),
                        new() { Resistance = line.Values[ValueColumn(line)] }
                    )
                    : throw line.TooFew()
            );
        }

        // They may be errors, phases or resistivities, and the file does not say.
        if (Array.Find(whole, line => line.Values.Length > ValueColumn(line) + 1) is { } longer)
        {
            listing.Note(NoticeKind.LeftOut, Say("values-beyond", ("column", ValueColumn(longer) + 1)));
        }

        return Say("from-resistance-and-positions");
    }

    /// <summary>R3t puts the number of its string before each electrode's.</summary>
    private static int ValueColumn(Line line) =>
        line.Values.Length >= 10 && line.Values.Take(9).All(double.IsInteger) ? 9 : 5;

    /// <summary>The program calls the first pair M and N. By reciprocity, either pair may carry the current.</summary>
    private static (double, double, double, double) Numbers(Line line) =>
        ValueColumn(line) == 9
            ? (line.Values[2], line.Values[4], line.Values[6], line.Values[8])
            : (line.Values[1], line.Values[2], line.Values[3], line.Values[4]);
}
