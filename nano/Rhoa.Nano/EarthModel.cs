using System;

namespace Rhoa.Nano;

/// <summary>Horizontal layers from the top down; the last is a half-space. It is changed in place, to spare the heap.</summary>
public sealed class EarthModel
{
    /// <summary>The most layers that a model holds.</summary>
    public const int MostLayers = 6;

    /// <summary>The <see cref="Contrast"/> past which a curve may be off by more than 1 %.</summary>
    public const float TrustedContrast = 5000f;

    internal const float LeastResistivity = 1e-3f;
    internal const float MostResistivity = 1e7f;

    /// <summary>The number of layers, the half-space included; 0 until the model is set.</summary>
    public int LayerCount { get; internal set; }

    /// <summary>The highest resistivity over the lowest.</summary>
    public float Contrast
    {
        get
        {
            float lowest = MostResistivity;
            float highest = LeastResistivity;
            for (int i = 0; i < LayerCount; i++)
            {
                lowest = FloatMath.Min(lowest, Resistivities[i]);
                highest = FloatMath.Max(highest, Resistivities[i]);
            }

            return LayerCount == 0 ? 1f : highest / lowest;
        }
    }

    internal float[] Resistivities { get; } = new float[MostLayers];

    internal float[] Thicknesses { get; } = new float[MostLayers - 1];

    /// <summary>The resistivity of a layer, counted from 0, in Ω·m.</summary>
    public float Resistivity(int layer) =>
        layer >= 0 && layer < LayerCount ? Resistivities[layer] : throw new ArgumentOutOfRangeException(nameof(layer));

    /// <summary>The thickness of a layer above the half-space, counted from 0, in m.</summary>
    public float Thickness(int layer) =>
        layer >= 0 && layer < LayerCount - 1
            ? Thicknesses[layer]
            : throw new ArgumentOutOfRangeException(nameof(layer));

    /// <summary>Copies in the first <paramref name="layers"/> resistivities (Ω·m) and one thickness (m) fewer.</summary>
    public Fault Set(float[] resistivities, float[] thicknesses, int layers)
    {
        if (layers < 1 || layers > MostLayers)
        {
            return Fault.ModelLayers;
        }

        for (int i = 0; i < layers; i++)
        {
            if (i >= resistivities.Length || !FloatMath.Within(resistivities[i], LeastResistivity, MostResistivity))
            {
                return Fault.Resistivity;
            }

            if (i < layers - 1 && (i >= thicknesses.Length || !Electrodes.IsLength(thicknesses[i])))
            {
                return Fault.Thickness;
            }
        }

        Array.Copy(resistivities, Resistivities, layers);
        Array.Copy(thicknesses, Thicknesses, layers - 1);
        LayerCount = layers;
        return Fault.None;
    }
}
