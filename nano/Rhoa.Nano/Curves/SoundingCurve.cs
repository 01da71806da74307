using System;

namespace Rhoa.Nano;

/// <summary>
/// Computes what an array reads over layered ground, and each layer's share in it. Make one and keep it: it allocates
/// nothing after construction, and is not thread-safe.
/// </summary>
public sealed class SoundingCurve
{
    /// <summary>The filter's error is a fraction of the largest T that it samples. A sum this much smaller is mostly error.</summary>
    private const float MostCancellation = 1e5f;

    private readonly float[] abscissae;
    private readonly float[] weights;
    private int layers;

    /// <summary>Makes a calculator of curves with the built-in filter.</summary>
    public SoundingCurve()
        : this(FilterTable.Abscissae, FilterTable.Weights) { }

    internal SoundingCurve(float[] abscissae, float[] weights)
    {
        this.abscissae = abscissae;
        this.weights = weights;
    }

    /// <summary>The work of the last reading, counted in passes through one layer at one wavenumber.</summary>
    public int LayerSteps => Transform.LayerSteps;

    internal ResistivityTransform Transform { get; } = new();

    internal DipoleRule Rule { get; } = new();

    /// <summary>ρa and its derivatives, laid out as <see cref="ResistivityTransform.Terms"/>.</summary>
    internal float[] Sums { get; } = new float[2 * EarthModel.MostLayers];

    /// <summary>The apparent resistivity in Ω·m, for AB/2 and MN/2 in m. An MN/2 of 0 is the ideal array.</summary>
    public Fault Schlumberger(EarthModel model, float halfAb, float halfMn, out float resistivity)
    {
        bool isIdeal = FloatMath.Within(halfMn, 0f, 0f) && Electrodes.IsLength(halfAb);
        return Read(model, isIdeal ? Fault.None : Electrodes.Check(halfAb, halfMn), halfAb, halfMn, out resistivity);
    }

    /// <summary>The apparent resistivity in Ω·m, for electrodes <paramref name="spacing"/> m apart.</summary>
    public Fault Wenner(EarthModel model, float spacing, out float resistivity) =>
        Read(
            model,
            Electrodes.IsLength(spacing) ? Fault.None : Fault.Spacing,
            1.5f * spacing,
            0.5f * spacing,
            out resistivity
        );

    /// <summary>The weighting coefficient ∂ln ρa/∂ln ρ of a layer, counted from 0, in the last reading (Yao and Fu, 1988).</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such layer, or the last reading was refused.</exception>
    public float Weight(int layer) =>
        layer >= 0 && layer < layers ? Sums[1 + layer] / Sums[0] : throw new ArgumentOutOfRangeException(nameof(layer));

    /// <summary>Fills <see cref="Sums"/> for a checked array. False if the result is lost in the filter's error.</summary>
    internal bool Sum(EarthModel model, float halfAb, float halfMn)
    {
        float[] sums = Sums;
        float[] terms = Transform.Terms;
        int width = 2 * model.LayerCount;
        float largest = 0f;
        Array.Clear(sums, 0, width);
        for (int point = Rule.Lay(halfAb, halfMn) - 1; point >= 0; point--)
        {
            float inverseSpacing = Rule.InverseSpacings[point];
            float share = Rule.Shares[point];
            for (int j = 0; j < weights.Length; j++)
            {
                Transform.Evaluate(model, abscissae[j] * inverseSpacing);
                largest = terms[0] > largest ? terms[0] : largest;
                float weight = share * weights[j];
                for (int k = 0; k < width; k++)
                {
                    sums[k] += weight * terms[k];
                }
            }
        }

        return sums[0] * MostCancellation > largest;
    }

    private Fault Read(EarthModel model, Fault geometry, float halfAb, float halfMn, out float resistivity)
    {
        Transform.LayerSteps = 0;
        Fault fault =
            geometry != Fault.None ? geometry
            : model.LayerCount == 0 ? Fault.NoModel
            : Sum(model, halfAb, halfMn) ? Fault.None
            : Fault.Contrast;
        layers = fault == Fault.None ? model.LayerCount : 0;
        resistivity = fault == Fault.None ? Sums[0] : 0f;
        return fault;
    }
}
