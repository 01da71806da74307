namespace Rhoa.Nano;

/// <summary>
/// A reading with a finite MN is the mean of the ideal curve over 1/s, for s from AM to AN. Gauss's rule takes that
/// mean without subtracting two potentials, which a float cannot afford.
/// </summary>
internal sealed class DipoleRule
{
    /// <summary>The points of the rule for any MN up to Wenner's.</summary>
    public const int PanelPoints = 3;

    /// <summary>AN/AM is at most 19, and a panel spans about a factor of 2.</summary>
    private const int MostPanels = 5;
    private const float LogPanelSpan = 0.7f;

    /// <summary>Up to this MN/AB, two points are as good as the filter.</summary>
    private const float NarrowMn = 0.07f;

    /// <summary>The values of 1/s at which to take the ideal curve, in 1/m.</summary>
    public float[] InverseSpacings { get; } = new float[PanelPoints * MostPanels];

    /// <summary>The share of each point. They sum to 1.</summary>
    public float[] Shares { get; } = new float[PanelPoints * MostPanels];

    /// <summary>Lays out the rule for a checked array, and returns its number of points.</summary>
    public int Lay(float halfAb, float halfMn)
    {
        if (halfMn == 0f)
        {
            Put(0, 1f / halfAb, 1f);
            return 1;
        }

        float far = 1f / (halfAb + halfMn);
        float near = 1f / (halfAb - halfMn);
        if (halfMn <= NarrowMn * halfAb)
        {
            float offset = 0.288675135f * (near - far);
            Put(0, (0.5f * (near + far)) - offset, 0.5f);
            Put(1, (0.5f * (near + far)) + offset, 0.5f);
            return 2;
        }

        float logSpan = FloatMath.Log(near / far);
        int panels = 1 + (int)(logSpan / LogPanelSpan);
        float growth = FloatMath.Exp(logSpan / panels);
        float start = far;
        for (int panel = 0; panel < panels; panel++)
        {
            float end = panel == panels - 1 ? near : start * growth;
            float middle = 0.5f * (start + end);
            float offset = 0.387298335f * (end - start);
            float share = (end - start) / (near - far);
            Put(PanelPoints * panel, middle - offset, share * (5f / 18f));
            Put((PanelPoints * panel) + 1, middle, share * (8f / 18f));
            Put((PanelPoints * panel) + 2, middle + offset, share * (5f / 18f));
            start = end;
        }

        return PanelPoints * panels;
    }

    private void Put(int point, float inverseSpacing, float share)
    {
        InverseSpacings[point] = inverseSpacing;
        Shares[point] = share;
    }
}
