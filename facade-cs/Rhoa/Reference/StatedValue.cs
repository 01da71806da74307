using System.Collections.Immutable;

namespace Rhoa;

/// <summary>The slow, independent ways to compute a curve.</summary>
public enum CurveMethod
{
    /// <summary>The series of images, with a proven bound. For layers whose thicknesses have a common unit.</summary>
    Series,

    /// <summary>Filatov's remainder, for two layers at any contrast.</summary>
    Filatov,

    /// <summary>
    /// Filatov's five-point variant, for two layers whose base is at most 1000 times as resistive as the top. Its error
    /// is measured against <see cref="Filatov"/>, so it is no faster.
    /// </summary>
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
public sealed class MethodResult
{
    internal MethodResult(CurveMethod method, ImmutableArray<StatedValue> values, Statement? declined)
    {
        Method = method;
        Values = values;
        Refusal = declined;
    }

    /// <summary>The method.</summary>
    public CurveMethod Method { get; }

    /// <summary>One for each array; empty if the method declined.</summary>
    public ImmutableArray<StatedValue> Values { get; }

    /// <summary>Why the method gave no values, or null.</summary>
    public Statement? Refusal { get; }
}

/// <summary>One curve by every method.</summary>
public sealed class Verification
{
    internal Verification(
        ImmutableArray<double> filter,
        ImmutableArray<MethodResult> methods,
        ImmutableArray<double?> disagreements,
        bool agree
    )
    {
        Filter = filter;
        Methods = methods;
        Disagreements = disagreements;
        Agree = agree;
    }

    /// <summary>The fast path's apparent resistivities, in Ω·m.</summary>
    public ImmutableArray<double> Filter { get; }

    /// <summary>What each slow method made of them.</summary>
    public ImmutableArray<MethodResult> Methods { get; }

    /// <summary>For each array, the highest value less the lowest, over the filter's. Null if no slow method applies.</summary>
    public ImmutableArray<double?> Disagreements { get; }

    /// <summary>Whether some method applies, and all values lie within their stated errors of each other.</summary>
    public bool Agree { get; }
}
