namespace Rhoa;

/// <summary>Maillet's bulk values of a stack of layers, which a sounding fixes better than the layers themselves.</summary>
/// <param name="Thickness">H = Σh, in m.</param>
/// <param name="Conductance">The longitudinal conductance S = Σh/ρ, in siemens.</param>
/// <param name="TransverseResistance">T = Σhρ, in Ω·m².</param>
public sealed record DarZarrouk(double Thickness, double Conductance, double TransverseResistance)
{
    /// <summary>H/S, in Ω·m.</summary>
    public double LongitudinalResistivity => Thickness / Conductance;

    /// <summary>T/H, in Ω·m.</summary>
    public double TransverseResistivity => TransverseResistance / Thickness;

    /// <summary>√(T/S), in Ω·m.</summary>
    public double MeanResistivity => Math.Sqrt(TransverseResistance / Conductance);

    /// <summary>The coefficient of anisotropy, √(ST)/H.</summary>
    public double Anisotropy => Math.Sqrt(Conductance * TransverseResistance) / Thickness;
}
