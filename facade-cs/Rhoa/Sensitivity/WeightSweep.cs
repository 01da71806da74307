using System.Collections.Immutable;

namespace Rhoa;

/// <summary>A reading with its weighting coefficients.</summary>
public sealed class WeightedReading
{
    internal WeightedReading(
        ElectrodeArray array,
        double apparentResistivity,
        ImmutableArray<double> weights,
        ImmutableArray<double> thicknessWeights
    )
    {
        Array = array;
        ApparentResistivity = apparentResistivity;
        Weights = weights;
        ThicknessWeights = thicknessWeights;
    }

    /// <summary>The electrodes.</summary>
    public ElectrodeArray Array { get; }

    /// <summary>In Ω·m.</summary>
    public double ApparentResistivity { get; }

    /// <summary>∂ln ρa/∂ln ρ of each layer. They sum to 1, and can be negative.</summary>
    public ImmutableArray<double> Weights { get; }

    /// <summary>∂ln ρa/∂ln h of each layer but the last.</summary>
    public ImmutableArray<double> ThicknessWeights { get; }
}

/// <summary>A stretch of spacings over which one layer's weight is negative, or above 1.</summary>
public sealed class WeightStretch
{
    internal WeightStretch(int layer, double from, double to, double extreme, double at)
    {
        Layer = layer;
        From = from;
        To = to;
        Extreme = extreme;
        At = at;
    }

    /// <summary>Counted from 1.</summary>
    public int Layer { get; }

    /// <summary>The least spacing of the stretch in m, on the <see cref="WeightSweep.Scale"/>.</summary>
    public double From { get; }

    /// <summary>The greatest.</summary>
    public double To { get; }

    /// <summary>The weight farthest from 0.</summary>
    public double Extreme { get; }

    /// <summary>The spacing of that weight, in m.</summary>
    public double At { get; }
}

/// <summary>How the weights of one kind of array change as it grows.</summary>
public sealed class WeightSweep
{
    /// <summary>A weight this near to 0 or to 1 is not worth reporting as beyond it.</summary>
    private const double Slight = 1e-4;

    private const int PointsPerDecade = 40;

    internal WeightSweep(IEnumerable<ElectrodeArray> family, LayeredEarth earth, SpacingScale scale)
    {
        (Earth, Scale) = (earth, scale);
        ElectrodeArray[] ordered = [.. family.OrderBy(array => array.MeanDistance)];
        IEnumerable<ElectrodeArray> Fill(ElectrodeArray from, ElectrodeArray to)
        {
            double ratio = to.MeanDistance / from.MeanDistance;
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

        // Between arrays that are not laid out alike, there is no array that could be deaf.
        (double From, double To)[] bridged =
        [
            .. ordered
                .Zip(ordered.Skip(1))
                .Where(pair => pair.First.Towards(pair.Second, 0.5) is not null)
                .Select(pair => (scale.SpacingOf(pair.First), scale.SpacingOf(pair.Second))),
        ];
        TopsoilZeros =
        [
            .. Negative
                .Where(stretch => stretch.Layer == 1)
                .SelectMany(stretch => new[] { stretch.From, stretch.To })
                .Where(spacing => bridged.Any(gap => spacing > gap.From && spacing < gap.To)),
        ];
    }

    /// <summary>The layers.</summary>
    public LayeredEarth Earth { get; }

    /// <summary>What the spacings of this sweep measure.</summary>
    public SpacingScale Scale { get; }

    /// <summary>The survey's readings and more between them, by growing spacing.</summary>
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
        for (int layer = 0; layer < Earth.LayerCount; layer++)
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
                        first == 0 ? Scale.SpacingOf(run[0].Array) : Crossing(Curve[first - 1], run[0], Excess),
                        after == Curve.Length
                            ? Scale.SpacingOf(run[^1].Array)
                            : Crossing(run[^1], Curve[after], Excess),
                        extreme.Weights[layer],
                        Scale.SpacingOf(extreme.Array)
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
            WeightedReading middle = new Survey([between]).Weights(Earth)[0];
            (near, far) = value(middle) > 0 == value(near) > 0 ? (middle, far) : (near, middle);
        }

        return double.Lerp(Scale.SpacingOf(near.Array), Scale.SpacingOf(far.Array), Share());
    }
}
