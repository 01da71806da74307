using Rhoa.Formats;

namespace Rhoa.Reports;

/// <summary>Tables of the depths that do not depend on a number of layers, as numbers for files. An open end is an empty cell.</summary>
internal static class DepthTables
{
    /// <summary>Every boundary that the data support.</summary>
    public static ResultTable Boundaries(IReadOnlyList<LayeredFit> fits) =>
        ResultTable.Of(
            "Boundaries",
            fits.SelectMany(fit => fit.Ranges?.Boundaries ?? [], (fit, boundary) => (Fit: fit, Boundary: boundary)),
            [
                FitTables.Station<(LayeredFit Fit, LikelyBoundary Boundary)>(fits, row => row.Fit),
                .. Ranged<(LayeredFit Fit, LikelyBoundary Boundary)>("Depth", "m", row => row.Boundary.Depth),
                (new("Chance (%)"), row => Chances.Tabled(row.Boundary.Probability)),
                (new("Resistivity below over above"), row => row.Boundary.Contrast),
            ]
        );

    /// <summary>The target of each fit that sought one.</summary>
    public static ResultTable Targets(IReadOnlyList<LayeredFit> fits)
    {
        static TargetEstimate Of(LayeredFit fit) => fit.Ranges!.Target!;
        return ResultTable.Of(
            "Target",
            fits.Where(fit => fit.Ranges?.Target is not null),
            [
                FitTables.Station<LayeredFit>(fits, fit => fit),
                (new("Chance (%)"), fit => Chances.Tabled(Of(fit).Probability)),
                (new("Chance in reach (%)"), fit => Chances.Tabled(Of(fit).ProbabilityWithinReach)),
                .. Ranged<LayeredFit>("Top", "m", fit => Of(fit).IsFound ? Of(fit).Top : null),
                .. Ranged<LayeredFit>("Thickness", "m", fit => Of(fit).IsFound ? Of(fit).Thickness : null),
                .. Ranged<LayeredFit>("Cover conductance", "S", fit =>
                    Of(fit).IsFound ? Of(fit).CoverConductance : null
                ),
                (new("Depth reached (m)"), fit => fit.Ranges!.DepthReached),
                (new("Extend the spread to (m)"), fit =>
                    Of(fit).Advice is { IsWorthwhile: true } advice ? advice.Spacing : double.NaN
                ),
            ]
        );
    }

    internal static IEnumerable<(ResultColumn, Func<T, object?>)> Ranged<T>(
        string name,
        string unit,
        Func<T, LikelyRange?> range
    ) =>
        [
            (new($"{name} ({unit})"), row => range(row)?.Median ?? double.NaN),
            (new($"{name} 5 %"), row => range(row) is { IsLowOpen: false } known ? known.Low : double.NaN),
            (new($"{name} 95 %"), row => range(row) is { IsHighOpen: false } known ? known.High : double.NaN),
        ];
}
