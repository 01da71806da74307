using System.Collections.Immutable;
using Rhoa.Core.Terrain;

namespace Rhoa;

/// <summary>How terrain factors are worked out.</summary>
public enum TerrainMethod
{
    /// <summary>By boundary elements, to within 1e-3.</summary>
    Exact,

    /// <summary>By He and Ren's product of wedges: at once, and good for a few gentle bends.</summary>
    Wedges,
}

/// <summary>How the distortion by one wedge is worked out.</summary>
public enum WedgeMethod
{
    /// <summary>By its integral.</summary>
    Exact,

    /// <summary>From the spline table, which is within 1e-4 from 90° to 270°. Outside those, by the integral.</summary>
    Spline,
}

/// <summary>ρa/ρ of some arrays over a uniform earth under a ground line.</summary>
public sealed class TerrainFactors
{
    private const double Tolerance = 1e-3;

    /// <summary>With less interaction between the wedges than this, their product was within 6 % on every reference surface.</summary>
    private const double StrongInteraction = 0.05;

    internal TerrainFactors(ImmutableArray<double> values, double? estimatedError, ImmutableArray<Notice> notices)
    {
        Values = values;
        RelativeError = estimatedError;
        Notices = notices;
    }

    /// <summary>One for each array.</summary>
    public ImmutableArray<double> Values { get; }

    /// <summary>The exact method's estimate of its worst relative error. Null for wedges.</summary>
    public double? RelativeError { get; }

    /// <summary>Where the values are less than reliable.</summary>
    public ImmutableArray<Notice> Notices { get; }

    /// <summary>The potential's distortion U by one wedge.</summary>
    /// <param name="degrees">The angle inside the earth: below 180 on a ridge.</param>
    /// <param name="tau">The smaller of the two electrodes' distances from the vertex over the larger; negative on opposite faces.</param>
    /// <param name="method">How to work it out.</param>
    public static double WedgeDistortion(double degrees, double tau, WedgeMethod method = WedgeMethod.Exact)
    {
        double angle = double.DegreesToRadians(Guard.Within(degrees, 1, 360, Say("angle-value"), "degrees"));
        double within = Math.Clamp(Guard.Within(tau, -1, 1, Say("tau-value"), ""), -1, 1);
        return Guard.Defined(method) == WedgeMethod.Spline
            ? Wedge.tabulated(angle).Invoke(within)
            : Wedge.exact(angle, within);
    }

    internal static TerrainFactors Of(
        GroundLine ground,
        ElectrodeArray[] arrays,
        TerrainMethod method,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    )
    {
        if (Array.Find(arrays, array => array.IsBuried || array.IsOffLine) is { } astray)
        {
            throw Refusal.NotSupported(Say("electrode-off-ground", ("array", astray)));
        }

        Pair[][] readings = Array.ConvertAll(arrays, array => GroundModule.pairs(array.Core));
        List<Notice> notices =
        [
            .. Beyond(
                ground,
                readings.SelectMany(pairs => pairs).SelectMany(pair => new[] { pair.Source, pair.Receiver })
            ),
        ];
        if (Guard.Defined(method) == TerrainMethod.Wedges)
        {
            WedgeProduct.Product[] products = WedgeProduct.factors(
                !arrays.Any(array => array.IsIdeal),
                ground.Core,
                readings
            );
            int doubtful = products.Count(product => !(product.Interaction <= StrongInteraction));
            if (doubtful > 0)
            {
                notices.Add(
                    new Notice(
                        NoticeKind.Accuracy,
                        Say("bends-interact", ("doubtful", doubtful), ("readings", arrays.Length))
                    )
                );
            }
            return new([.. products.Select(product => product.Factor)], null, [.. notices]);
        }

        Boundary.Solution solution = Boundary
            .factors(ground.Core, readings, Tolerance, LayeredInversion.HostOf(progress, cancellationToken))
            ?.Value
            ?? throw Refusal.NotSupported(Say("ground-too-intricate", ("points", ground.Points.Length)));
        if (solution.Error is not <= Tolerance)
        {
            notices.Add(new Notice(NoticeKind.Accuracy, Say("mesh-too-coarse", ("error", 100 * solution.Error))));
        }
        return new([.. solution.Factors], solution.Error, [.. notices]);
    }

    /// <summary>The notice of electrodes, by their distances along the ground, that lie beyond its ends.</summary>
    internal static IEnumerable<Notice> Beyond(GroundLine ground, IEnumerable<double> electrodes)
    {
        (double first, double last) = (ground.Points[0].Distance, ground.Points[^1].Distance);
        double[] outside = [.. electrodes.Where(at => at < first - 1e-3 || at > last + 1e-3).Distinct().Order()];
        return outside.Length == 0
            ? []
            :
            [
                new(
                    NoticeKind.Assumption,
                    Say("electrodes-beyond-ground", ("from", first), ("to", last), ("positions", outside))
                ),
            ];
    }
}
