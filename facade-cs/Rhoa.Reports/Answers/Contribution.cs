using Rhoa.Formats;

namespace Rhoa.Reports;

/// <summary>
/// The range of one thing by each kind of data <paramref name="Alone"/>, and by all <paramref name="Together"/>. The kinds see different layers, so only
/// what means the same in any number of layers is compared. The leading kind's range is <paramref name="Narrowing"/> times as wide as that of all.
/// </summary>
internal sealed record Contribution(Statement What, Statement[] Alone, Statement Together, double Narrowing)
{
    /// <summary>Null unless the fit has several kinds of data, and ranges.</summary>
    public static ResultTable? Table(LayeredFit fit, Wording wording) =>
        Of(fit) is [_, ..] rows
            ? ResultTable.Of(
                "What each kind of data gives",
                rows,
                [
                    (new("90 % range of"), row => wording.Of(row.What)),
                    .. ResultTable.Numbered<Contribution>(
                        fit.DataSets.Length,
                        n => new(DataView.Of(fit.DataSets[n - 1]).AloneLabel),
                        (row, i) => wording.Of(row.Alone[i])
                    ),
                    (new("Both"), row => wording.Of(row.Together)),
                ]
            )
            : null;

    /// <summary>The same in a few sentences.</summary>
    public static IEnumerable<Statement> Summary(LayeredFit fit)
    {
        if (fit.DataSets is not [var lead, var other, ..])
        {
            yield break;
        }

        yield return Say(
            "joint-misfits",
            ("together", lead.Rms),
            ("alone", lead.Alone!.Rms),
            ("loopTogether", other.Rms),
            ("loopAlone", other.Alone!.Rms),
            ("unit", Rhoa.Words.Symbol(other.Unit))
        );
        if (Of(fit).MaxBy(row => row.Narrowing) is { } most)
        {
            yield return most.Narrowing < 1.15
                ? Say("joint-no-gain")
                : Say(
                    "joint-gain",
                    ("what", most.What),
                    ("current", most.Alone[0]),
                    ("loop", most.Alone[1]),
                    ("both", most.Together)
                );
        }
    }

    private static Contribution[] Of(LayeredFit fit)
    {
        PosteriorRanges[] alone = [.. fit.DataSets.Select(data => data.Alone?.Ranges).OfType<PosteriorRanges>()];
        if (fit.Ranges is not { } both || alone.Length < fit.DataSets.Length)
        {
            return [];
        }

        // Depths are what people drill on, so a resistivity must gain more to count as much.
        Contribution Row(Statement what, Func<PosteriorRanges, (double Low, double High)?> of, double weight) =>
            new(
                what,
                [.. alone.Select(ranges => Words(of(ranges)))],
                Words(of(both)),
                of(both) is var (low, high)
                    ? Math.Pow(
                        (of(alone[0]) is var (least, most) ? most / least : 4 * high / low) / (high / low),
                        weight
                    )
                    : 1
            );
        double[] edges =
        [
            fit.Earth.Depths.FirstOrDefault(fit.DepthLimit / 10) / 4,
            .. fit.Earth.Depths,
            4 * fit.Earth.Depths.LastOrDefault(fit.DepthLimit / 10),
        ];
        return
        [
            .. both.Target is null
                ? []
                : new[]
                {
                    Row(
                        Say("depth-of-target"),
                        ranges => Ends(ranges.Target is { IsFound: true } found ? found.Top : null),
                        2
                    ),
                },
            .. both.Boundaries.Select(boundary =>
                Row(
                    Say("depth-of-boundary", ("depth", boundary.Depth.MedianText)),
                    ranges => Ends(Like(boundary, ranges)?.Depth),
                    1
                )
            ),
            .. edges
                .Zip(edges.Skip(1), (top, bottom) => Math.Sqrt(top * bottom))
                .Select(depth => Row(Say("resistivity-at-depth", ("depth", depth)), ranges => At(depth, ranges), 0.25)),
        ];
    }

    private static Statement Words((double Low, double High)? range) =>
        range is var (low, high) ? Say("low-to-high", ("low", low), ("high", high)) : Say("not-resolved");

    private static (double, double)? Ends(LikelyRange? range) =>
        range is { IsClosed: true, Low: > 0 } ? (range.Low, range.High) : null;

    /// <summary>The nearest boundary that changes the same way, within a factor of three in depth.</summary>
    private static LikelyBoundary? Like(LikelyBoundary boundary, PosteriorRanges ranges)
    {
        double Apart(LikelyBoundary other) => Math.Abs(Math.Log(other.Depth.Median / boundary.Depth.Median));
        return ranges
            .Boundaries.Where(other => other.Contrast > 1 == boundary.Contrast > 1 && Apart(other) < Math.Log(3))
            .MinBy(Apart);
    }

    private static (double, double)? At(double depth, PosteriorRanges ranges) =>
        depth <= ranges.DepthReached && ranges.BandAt(depth) is var near && near.High < 100 * near.Low
            ? (near.Low, near.High)
            : null;
}
