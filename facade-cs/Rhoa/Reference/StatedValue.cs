using System.Collections.Immutable;

namespace Rhoa;

/// <summary>The slow, independent ways to compute a curve.</summary>
public enum CurveMethod
{
    /// <summary>The series of images, with a proven bound. For layers whose thicknesses have a common unit.</summary>
    Series,

    /// <summary>Filatov's remainder, for two layers at any contrast.</summary>
    Filatov,

    /// <summary>Filatov's five-point variant, for two layers whose base is at most 1000 times as resistive as the top.</summary>
    FilatovQuick,

    /// <summary>Quadrature of the Hankel integral, for any layers, and for buried electrodes too.</summary>
    Quadrature,
}

/// <summary>How far a stated error can be relied on.</summary>
public enum ErrorKind
{
    /// <summary>It is proven never to be exceeded.</summary>
    Bound,

    /// <summary>It comes from comparing two approximations.</summary>
    Estimate,
}

/// <summary>An apparent resistivity with its error, rounding included.</summary>
/// <param name="Value">In Ω·m.</param>
/// <param name="AbsoluteError">In Ω·m.</param>
/// <param name="Kind">Whether the error is a bound or an estimate.</param>
public readonly record struct StatedValue(double Value, double AbsoluteError, ErrorKind Kind);

/// <summary>What one method made of a survey.</summary>
/// <param name="Method">The method.</param>
/// <param name="Values">One for each array; empty if the method declined.</param>
/// <param name="Declined">Why the method gave no values, or null.</param>
public sealed record MethodResult(CurveMethod Method, ImmutableArray<StatedValue> Values, string? Declined);

/// <summary>One curve by every method.</summary>
/// <param name="Filter">The fast path's apparent resistivities, in Ω·m.</param>
/// <param name="Methods">What each slow method made of them.</param>
/// <param name="Disagreements">For each array, the highest value less the lowest, over the filter's. NaN if no slow method applies.</param>
/// <param name="Agree">Whether some method applies, and all values lie within their stated errors of each other.</param>
public sealed record Verification(
    ImmutableArray<double> Filter,
    ImmutableArray<MethodResult> Methods,
    ImmutableArray<double> Disagreements,
    bool Agree
);
