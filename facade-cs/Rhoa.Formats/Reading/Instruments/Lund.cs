using System.Text.RegularExpressions;
using Rhoa.Formats.Weighing;

namespace Rhoa.Formats.Instruments;

/// <summary>Reads the .ohm files of ABEM's Lund system: a header, then a block of readings for each protocol that was run.</summary>
internal static partial class Lund
{
    public static bool Matches(Lines lines) =>
        lines.Rest().Take(5).ToArray() is var head
        && (
            head.Any(line => line.Has("{ electrode take-out"))
            || (head is [_, { Values: [_] }, var date, { Values: [> 0] }, { Whole: > 0 }] && date.Has(" ver."))
        );

    public static Statement Read(Lines lines, Listing listing)
    {
        List<Block> blocks = [];
        bool isGrid = false;
        foreach (Line line in lines.Rest())
        {
            // A block starts with its count and its flag, and then its mid-station.
            if (
                line is { Values: [>= 0 and < 1e7 and var count, (0 or 1) and var flag], WordCount: 2 }
                && lines.Peek is { Values: [var middle] }
            )
            {
                blocks.Add(new((int)count, flag == 1, middle, []));
            }
            else if (blocks.Count > 0 && line is { Values.Length: > 0, WordCount: >= 3 } && !line.Has("{"))
            {
                blocks[^1].Rows.Add(line);
            }

            isGrid |= line.Values is [] && GridProtocol().IsMatch(line.Text);
        }

        if (!blocks.Exists(block => block.Rows.Count > 0))
        {
            throw new FieldFileException(Say("file-ends-early", ("expected", Say("expect-reading"))));
        }

        // The protocols of a grid list electrodes by number, where those of a line give metres.
        Numbering? numbering = isGrid ? listing.Number(null, []) : null;
        bool isRelative = IsRelative(blocks);
        if (isRelative)
        {
            listing.Profile.Notices.Add(new(NoticeKind.Assumption, Say("positions-from-mid-station")));
        }
        foreach (Block block in blocks)
        {
            Point? At(double x) =>
                numbering is not null ? numbering.At(x)
                : Math.Abs(x) > 1e30 ? null
                : new(x + (isRelative ? block.Middle : 0));
            block.Rows.ForEach(line =>
                listing.Add(line.Number, () =>
                    line.Values is [var a, var b, var m, var n, var value, .. var rest]
                        ? new(
                            At(a),
                            At(b),
                            At(m),
                            At(n),
                            (
                                block.HoldsResistances
                                    ? new Measured { Resistance = value }
                                    : new() { Resistivity = value }
                            ) with
                            {
                                Error = rest is [var variation, ..] ? variation / 100 : double.NaN,
                            }
                        )
                        : throw line.TooFew()
                )
            );
        }

        // The count is the protocol's, and readings that were skipped leave no row.
        listing.CheckCount(
            (int)blocks.Sum(block => (double)block.Count),
            listing.Count,
            Say("of-readings"),
            mayFallShort: true
        );
        return Say(blocks[0].HoldsResistances ? "from-resistance-and-positions" : "as-listed");
    }

    /// <summary>Where the cable was rolled along, blocks whose positions stay behind their mid-stations are counted from those.</summary>
    private static bool IsRelative(List<Block> blocks)
    {
        (double Middle, double Centre)[] places =
        [
            .. from block in blocks
            let positions = block.Rows.SelectMany(line => line.Values.Take(4)).Where(x => Math.Abs(x) < 1e30).ToArray()
            where positions.Length > 0
            select (block.Middle, (positions.Min() + positions.Max()) / 2),
        ];
        static double Extent(IEnumerable<double> values) => values.Max() - values.Min();
        return places.Length > 1
            && Extent(places.Select(place => place.Centre)) < 0.5 * Extent(places.Select(place => place.Middle));
    }

    [GeneratedRegex(@"^\s*3D[0-9]+X[0-9]+", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex GridProtocol();

    private sealed record Block(int Count, bool HoldsResistances, double Middle, List<Line> Rows);
}
