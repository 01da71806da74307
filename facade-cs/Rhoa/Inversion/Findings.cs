namespace Rhoa;

/// <summary>Says in words what the ranges resolve. An open end is never given as a number.</summary>
internal static class Findings
{
    /// <summary>A closed range wider than this factor is too loose to call resolved.</summary>
    private const double Loose = 4;

    public static IEnumerable<string> Of(IReadOnlyList<LayerRanges> layers) =>
        layers.Select(
            (layer, i) =>
                layer.Depth is { } depth
                    ? $"Layer {i + 1}: {Body(layer)}; {Bottom(depth)}."
                    : $"{(i == 0 ? "The ground" : "The base")} {Resistivity(layer.Resistivity)}."
        );

    private static string Body(LayerRanges layer)
    {
        LikelyRange rho = layer.Resistivity;
        double Width(LikelyRange? range) =>
            range is { IsClosed: true } ? range.High / range.Low : double.PositiveInfinity;
        double conductance = Width(layer.Conductance),
            transverse = Width(layer.TransverseResistance);
        if (Width(rho) > Loose && Math.Min(conductance, transverse) < Math.Min(Loose, Math.Sqrt(Width(rho))))
        {
            string product =
                conductance < transverse
                    ? $"conductance, {layer.Conductance} S"
                    : $"transverse resistance, {layer.TransverseResistance} Ω·m²";
            return $"only its {product}, is resolved"
                + (rho is { IsLowOpen: true, IsHighOpen: true } ? "" : $" (it {Resistivity(rho)})");
        }

        return $"it {Resistivity(rho)}";
    }

    private static string Resistivity(LikelyRange rho) =>
        (rho.IsLowOpen, rho.IsHighOpen) switch
        {
            (true, true) => "has no resolved resistivity",
            (true, false) => $"is less resistive than {rho.Outward(rho.High, up: true)} Ω·m",
            (false, true) => $"is more resistive than {rho.Outward(rho.Low, up: false)} Ω·m",
            _ => rho.IsHeld ? $"is held at {Words.Rounded(rho.Median)} Ω·m" : $"has {rho} Ω·m",
        };

    private static string Bottom(LikelyRange depth) =>
        (depth.IsLowOpen, depth.IsHighOpen) switch
        {
            (true, true) => "where it ends is not resolved",
            (true, false) => $"it ends above {depth.Outward(depth.High, up: true)} m",
            (false, true) => $"it ends below {depth.Outward(depth.Low, up: false)} m",
            _ => depth.IsHeld
                ? $"it ends at {Words.Rounded(depth.Median)} m, as held"
                : $"it ends between {depth.Outward(depth.Low, up: false)} and {depth.Outward(depth.High, up: true)} m "
                    + $"(median {Words.Rounded(depth.Median, depth.High / depth.Low < 1.6 ? 3 : 2)})",
        };
}
