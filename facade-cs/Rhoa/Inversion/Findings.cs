namespace Rhoa;

/// <summary>Says what the ranges resolve. An open end is never given as a number.</summary>
internal static class Findings
{
    /// <summary>A closed range wider than this factor is too loose to call resolved.</summary>
    private const double Loose = 4;

    public static IEnumerable<Statement> Of(IReadOnlyList<LayerRanges> layers) =>
        layers.Select(
            (layer, i) =>
                layer.Depth is { } depth
                    ? Say("layer-finding", ("layer", i + 1), ("body", Body(layer)), ("base", Base(depth)))
                    : Say(i == 0 ? "ground-finding" : "base-finding", ("resistivity", Resistivity(layer.Resistivity)))
        );

    private static Statement Body(LayerRanges layer)
    {
        static double Width(LikelyRange? range) =>
            range is { IsClosed: true } ? range.High / range.Low : double.PositiveInfinity;

        LikelyRange rho = layer.Resistivity;
        (double conductance, double transverse) = (Width(layer.Conductance), Width(layer.TransverseResistance));
        return Width(rho) > Loose && Math.Min(conductance, transverse) < Math.Min(Loose, Math.Sqrt(Width(rho)))
            ? Say(
                conductance < transverse ? "only-conductance" : "only-transverse-resistance",
                ("range", conductance < transverse ? layer.Conductance : layer.TransverseResistance),
                (
                    "aside",
                    rho is { IsLowOpen: true, IsHighOpen: true }
                        ? null
                        : Say("it-aside", ("resistivity", Resistivity(rho)))
                )
            )
            : Say("it", ("resistivity", Resistivity(rho)));
    }

    private static Statement Resistivity(LikelyRange rho) =>
        (rho.IsLowOpen, rho.IsHighOpen) switch
        {
            (true, true) => Say("resistivity-unresolved"),
            (true, false) => Say("resistivity-below", ("high", rho.ShownHigh)),
            (false, true) => Say("resistivity-above", ("low", rho.ShownLow)),
            _ when rho.IsHeld => Say("resistivity-held", ("value", rho.Median)),
            _ => Say("resistivity-within", ("range", rho)),
        };

    private static Statement Base(LikelyRange depth) =>
        (depth.IsLowOpen, depth.IsHighOpen) switch
        {
            (true, true) => Say("base-unresolved"),
            (true, false) => Say("base-above", ("high", depth.ShownHigh)),
            (false, true) => Say("base-below", ("low", depth.ShownLow)),
            _ when depth.IsHeld => Say("base-held", ("depth", depth.Median)),
            _ => Say(
                "base-within",
                ("low", depth.ShownLow),
                ("high", depth.ShownHigh),
                ("median", Words.Rounded(depth.Median, depth.Digits))
            ),
        };
}
