using Rhoa.Core.Loop;

namespace Rhoa;

/// <summary>The apparent resistivities from the quadrature Hz at two frequencies, after Su, Tang, He and Wen.</summary>
/// <param name="Offset">In m.</param>
/// <param name="Frequency">The first, in Hz.</param>
/// <param name="SecondFrequency">In Hz.</param>
/// <param name="DualFrequency">By their low-induction formula, in Ω·m. Null where the fields have the wrong sign for it.</param>
/// <param name="AllRange">That of the half-space with the same difference of fields, in Ω·m. Null where there is none.</param>
/// <param name="IsDistorted">Whether the induction number is so high that <paramref name="DualFrequency"/> reads over 10 % high.</param>
/// <param name="IsAmbiguous">Whether another half-space would serve about as well as that of <paramref name="AllRange"/>.</param>
public sealed record LoopApparentResistivity(
    double Offset,
    double Frequency,
    double SecondFrequency,
    double? DualFrequency,
    double? AllRange,
    bool IsDistorted,
    bool IsAmbiguous
)
{
    private const double DistortingInduction = 0.95;

    internal static LoopApparentResistivity Of(Weights.Compiled weights, int receiver, Apparent.Reading reading)
    {
        double dual = Apparent.dualFrequency(reading);
        Apparent.AllRange all = Apparent.allRange(weights, receiver, reading);

        // With no half-space to match, the reading is past the peak, and far beyond the formula.
        bool distorted = !(Apparent.inductionNumber(reading, Math.Min(dual, all.Resistivity)) <= DistortingInduction);
        return new(
            reading.Offset,
            reading.First,
            reading.Second,
            double.IsNaN(dual) ? null : dual,
            double.IsNaN(all.Resistivity) ? null : all.Resistivity,
            distorted,
            all.IsAmbiguous
        );
    }
}
