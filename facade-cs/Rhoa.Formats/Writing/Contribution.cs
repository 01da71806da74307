namespace Rhoa.Formats;

/// <summary>
/// The range of one thing by a sounding, by its loop readings and by both. The two kinds see different layers, so only what
/// means the same in any number of layers is compared.
/// </summary>
/// <param name="What">The thing.</param>
/// <param name="Current">By the sounding.</param>
/// <param name="Loop">By the loop readings.</param>
/// <param name="Both">By both.</param>
/// <param name="Narrowing">How many times wider the sounding's range is than that of both.</param>
internal sealed record Contribution(Statement What, Statement Current, Statement Loop, Statement Both, double Narrowing)
{
    public static Contribution[] Of(LayeredFit fit)
    {
        if (
            fit
            is not Interpretation
            {
                Ranges: { } both,
                Separately: { DirectCurrent.Ranges: { } current, Loop.Ranges: { } loop }
            }
        )
        {
            return [];
        }

        // Depths are what people drill on, so a resistivity must gain more to count as much.
        Contribution Row(Statement what, Func<PosteriorRanges, (double Low, double High)?> of, double weight) =>
            new(
                what,
                Words(of(current)),
                Words(of(loop)),
                Words(of(both)),
                of(both) is var (low, high)
                    ? Math.Pow(
                        (of(current) is var (least, most) ? most / least : 4 * high / low) / (high / low),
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
