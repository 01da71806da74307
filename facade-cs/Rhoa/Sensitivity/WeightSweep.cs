using System.Collections.Immutable;

namespace Rhoa;

/// <summary>A reading with its weighting coefficients.</summary>
/// <param name="Array">The electrodes.</param>
/// <param name="ApparentResistivity">In Ω·m.</param>
/// <param name="Weights">∂ln ρa/∂ln ρ of each layer. They sum to 1, and can be negative.</param>
/// <param name="ThicknessWeights">∂ln ρa/∂ln h of each layer but the last.</param>
public sealed record WeightedReading(
    ElectrodeArray Array,
    double ApparentResistivity,
    ImmutableArray<double> Weights,
    ImmutableArray<double> ThicknessWeights
);

/// <summary>A stretch of spacings over which one layer's weight is negative, or above 1.</summary>
/// <param name="Layer">Counted from 1.</param>
/// <param name="From">The least <see cref="ElectrodeArray.Spacing"/> of the stretch, in m.</param>
/// <param name="To">The greatest.</param>
/// <param name="Extreme">The weight farthest from 0.</param>
/// <param name="At">The spacing of that weight, in m.</param>
public sealed record WeightStretch(int Layer, double From, double To, double Extreme, double At);

/// <summary>How the weights of one kind of array change as it grows.</summary>
public sealed class WeightSweep
{
    /// <summary>A weight this near to 0 or to 1 is not worth reporting as beyond it.</summary>
    private const double Slight = 1e-4;

    private const int PointsPerDecade = 40;

    private readonly LayeredEarth earth;

    /// <summary>Follows the weights through a survey's arrays, and between neighbours of one kind.</summary>
    public WeightSweep(Survey survey, LayeredEarth earth)
    {
        ArgumentNullException.ThrowIfNull(survey);
        (this.earth, Readings) = (earth, [.. survey.Weights(earth)]);
        ElectrodeArray[] ordered = [.. survey.Arrays.Distinct().OrderBy(array => array.Spacing)];
        IEnumerable<ElectrodeArray> Fill(ElectrodeArray from, ElectrodeArray to)
        {
            double ratio = to.Spacing / from.Spacing;
            int steps = Math.Max(1, (int)(PointsPerDecade * Math.Log10(ratio)));
            return Enumerable
                .Range(1, steps - 1)
                .Select(step => from.Towards(to, (Math.Pow(ratio, (double)step / steps) - 1) / (ratio - 1)))
                .OfType<ElectrodeArray>()
                .Prepend(from);
        }

        Curve =
        [
            .. new Survey([.. ordered.Zip(ordered.Skip(1), Fill).SelectMany(between => between), ordered[^1]]).Weights(
                earth
            ),
        ];
        Negative = [.. Stretches(weight => -weight)];
        AboveOne = [.. Stretches(weight => weight - 1)];
        TopsoilZeros =
        [
            .. Negative
                .Where(stretch => stretch.Layer == 1)
                .SelectMany(stretch => new[] { stretch.From, stretch.To })
                .Where(spacing => spacing > ordered[0].Spacing && spacing < ordered[^1].Spacing),
        ];
    }

    /// <summary>The survey's own readings, in its order.</summary>
    public ImmutableArray<WeightedReading> Readings { get; }

    /// <summary>Those and more between them, by growing spacing.</summary>
    public ImmutableArray<WeightedReading> Curve { get; }

    /// <summary>Where a weight is negative: there, a layer that grows more resistive lowers the reading.</summary>
    public ImmutableArray<WeightStretch> Negative { get; }

    /// <summary>Where a weight is above 1: there, the reading changes more than the layer does.</summary>
    public ImmutableArray<WeightStretch> AboveOne { get; }

    /// <summary>The spacings in m at which the top layer's weight crosses zero, so that the array is deaf to the seasons.</summary>
    public ImmutableArray<double> TopsoilZeros { get; }

    /// <summary>
    /// The readings that hear a layer, counted from 1, at least half as well as the best of them does, in order of how
    /// little they hear the topsoil beside it.
    /// </summary>
    public static IReadOnlyList<WeightedReading> BestFor(int layer, IEnumerable<WeightedReading> readings)
    {
        WeightedReading[] all = Guard.Items(readings, "reading");
        Guard.Within(layer, 2, all[0].Weights.Length, "The target layer", "");
        double Heard(WeightedReading reading) => Math.Abs(reading.Weights[layer - 1]);
        double best = all.Max(Heard);
        return
        [
            .. all.Where(reading => Heard(reading) >= best / 2)
                .OrderBy(reading => Math.Abs(reading.Weights[0]) / Heard(reading)),
        ];
    }

    private IEnumerable<WeightStretch> Stretches(Func<double, double> excess)
    {
        for (int layer = 0; layer < earth.LayerCount; layer++)
        {
            int own = layer;
            double Excess(WeightedReading reading) => excess(reading.Weights[own]);
            for (int first = 0; first < Curve.Length; first++)
            {
                WeightedReading[] run = [.. Curve.Skip(first).TakeWhile(reading => Excess(reading) > 0)];
                if (run.MaxBy(Excess) is { } extreme && Excess(extreme) > Slight)
                {
                    int after = first + run.Length;
                    yield return new(
                        layer + 1,
                        first == 0 ? run[0].Array.Spacing : Crossing(Curve[first - 1], run[0], Excess),
                        after == Curve.Length ? run[^1].Array.Spacing : Crossing(run[^1], Curve[after], Excess),
                        extreme.Weights[layer],
                        extreme.Array.Spacing
                    );
                }

                first += run.Length;
            }
        }
    }

    /// <summary>The spacing between two readings at which a function of them is zero, by false position.</summary>
    private double Crossing(WeightedReading near, WeightedReading far, Func<WeightedReading, double> value)
    {
        double Share() => value(near) / (value(near) - value(far));
        for (int step = 0; step < 3 && near.Array.Towards(far.Array, Share()) is { } between; step++)
        {
            WeightedReading middle = new Survey([between]).Weights(earth)[0];
            (near, far) = value(middle) > 0 == value(near) > 0 ? (middle, far) : (near, middle);
        }

        return double.Lerp(near.Array.Spacing, far.Array.Spacing, Share());
    }
}
