using System.Collections.Immutable;
using Rhoa.Core.Dc;

namespace Rhoa;

/// <summary>From what depths a reading comes, by Roy's theorem.</summary>
/// <param name="Array">The electrodes.</param>
/// <param name="ApparentResistivity">In Ω·m.</param>
/// <param name="Contributions">Of each layer, in Ω·m. They sum to the reading.</param>
/// <param name="PeakDepth">The depth in m that contributes most.</param>
/// <param name="MedianDepth">The least depth in m from above which half of the reading comes.</param>
/// <param name="Curve">The depth-of-investigation characteristic.</param>
public sealed record DepthOfInvestigation(
    ElectrodeArray Array,
    double ApparentResistivity,
    ImmutableArray<double> Contributions,
    double PeakDepth,
    double MedianDepth,
    ImmutableArray<DepthShare> Curve
)
{
    internal static DepthOfInvestigation Of(ElectrodeArray array, LayeredEarth earth)
    {
        Roy.Investigation found = Roy.investigate(earth.Core, array.Core);
        return new(
            array,
            found.ApparentResistivity,
            [.. found.Contributions],
            found.Peak,
            found.Median,
            [
                .. found.Curve.Select(level => new DepthShare(
                    level.Depth,
                    level.Contribution,
                    level.Sensitivity,
                    level.Below
                )),
            ]
        );
    }
}

/// <summary>What one depth does for a reading, as shares of that reading.</summary>
/// <param name="Depth">In m.</param>
/// <param name="Contribution">Roy's contribution, per metre.</param>
/// <param name="Sensitivity">The Fréchet weight ∂ln ρa/∂ln ρ, per metre. It equals the contribution only in a uniform earth.</param>
/// <param name="Below">The contribution of all the ground below.</param>
public readonly record struct DepthShare(double Depth, double Contribution, double Sensitivity, double Below);
