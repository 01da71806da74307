using Rhoa.Core.Loop;

namespace Rhoa;

/// <summary>The apparent resistivities from the quadrature Hz at two frequencies, after Su, Tang, He and Wen.</summary>
public sealed class LoopApparentResistivity
{
    internal LoopApparentResistivity(Apparent.Reading reading, Apparent.Resistivities found)
    {
        (Offset, Frequency, SecondFrequency) = (reading.Offset, reading.First, reading.Second);
        DualFrequency = double.IsNaN(found.DualFrequency) ? null : found.DualFrequency;
        AllRange = double.IsNaN(found.AllRange) ? null : found.AllRange;
        (IsDistorted, IsAmbiguous) = (found.IsDistorted, found.IsAmbiguous);
    }

    /// <summary>In m.</summary>
    public double Offset { get; }

    /// <summary>The first, in Hz.</summary>
    public double Frequency { get; }

    /// <summary>In Hz.</summary>
    public double SecondFrequency { get; }

    /// <summary>By their low-induction formula, in Ω·m. Null where the fields have the wrong sign for it.</summary>
    public double? DualFrequency { get; }

    /// <summary>That of the half-space with the same difference of fields, in Ω·m. Null where there is none.</summary>
    public double? AllRange { get; }

    /// <summary>Whether the induction number is so high that <see cref="DualFrequency"/> reads over 10 % high.</summary>
    public bool IsDistorted { get; }

    /// <summary>Whether another half-space would serve about as well as that of <see cref="AllRange"/>.</summary>
    public bool IsAmbiguous { get; }

    internal static void CheckRatio(double ratio) =>
        Guard.That(
            Math.Abs(Guard.Within(ratio, 1e-3, 1e3, Say("ratio-frequencies-value"), "") - 1) > 1e-3,
            Say("frequencies-equal"),
            nameof(ratio)
        );

    internal static LoopApparentResistivity Of(LoopFilter.Compiled weights, int receiver, Apparent.Reading reading) =>
        new(reading, Apparent.byFilter(weights, receiver, reading));
}
