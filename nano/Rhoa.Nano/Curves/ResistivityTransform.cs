namespace Rhoa.Nano;

/// <summary>
/// Pekeris's recursion, T_i = ρ_i (T_{i+1} + ρ_i t)/(ρ_i + T_{i+1} t) with t = tanh λh_i, and its derivatives.
/// Writing t = m/(2 − m) with m = 1 − e^{−2λh} leaves nothing in T to cancel.
/// </summary>
internal sealed class ResistivityTransform
{
    /// <summary>Ground below λz = 10 changes T by a part in e^20, which a float cannot hold.</summary>
    private const float Reach = 10f;

    private readonly float[] chain = new float[EarthModel.MostLayers - 1];

    /// <summary>For n layers: T, then the n values of ∂T/∂ln ρ, then the n − 1 of ∂T/∂ln h. All are in Ω·m.</summary>
    public float[] Terms { get; } = new float[2 * EarthModel.MostLayers];

    /// <summary>Turns of the recursion since this was last set to 0.</summary>
    public int LayerSteps { get; set; }

    /// <summary>Fills <see cref="Terms"/> for a wavenumber in 1/m.</summary>
    public void Evaluate(EarthModel model, float wavenumber)
    {
        // Calls are costly on the device, so no property is read inside a loop.
        float[] terms = Terms;
        float[] resistivities = model.Resistivities;
        float[] thicknesses = model.Thicknesses;
        int layers = model.LayerCount;
        for (int k = 1; k < 2 * layers; k++)
        {
            terms[k] = 0f;
        }

        int deepest = 0;
        for (float depth = 0f; deepest < layers - 1 && wavenumber * (depth + thicknesses[deepest]) < Reach; deepest++)
        {
            depth += thicknesses[deepest];
        }

        float transform = resistivities[deepest];
        terms[1 + deepest] = transform;
        for (int i = deepest - 1; i >= 0; i--)
        {
            float rho = resistivities[i];
            float below = transform;
            float x = wavenumber * thicknesses[i];
            float m = x < 0.25f * FloatMath.Ln2 ? -FloatMath.ExpMinusOne(-2f * x) : 1f - FloatMath.Exp(-2f * x);
            float q = rho / ((rho * (2f - m)) + (below * m));
            transform = q * ((below * (2f - m)) + (rho * m));
            chain[i] = 4f * (1f - m) * q * q;
            terms[1 + i] = transform - (below * chain[i]);
            terms[1 + layers + i] = x * (rho - below) * (rho + below) / rho * chain[i];
        }

        // The running product of ∂T_i/∂T_{i+1} carries each layer's derivatives to the surface.
        float product = 1f;
        for (int i = 1; i <= deepest; i++)
        {
            product *= chain[i - 1];
            terms[1 + i] *= product;
            if (i < deepest)
            {
                terms[1 + layers + i] *= product;
            }
        }

        terms[0] = transform;
        LayerSteps += deepest;
    }
}
