using System;

namespace Rhoa.Nano;

/// <summary>
/// The ideal curve at spacings on the filter's own logarithmic step, where all of them share their samples of T.
/// Interpolating in it is good to about 5e-3: enough to search with, but not to report.
/// </summary>
internal sealed class CurveGrid
{
    private const float Step = FloatMath.Ln10 / FilterTable.PerDecade;
    private const int Stencil = 8;

    /// <summary>AM and AN run from 0.001 to 19,000 m, which is under eight decades.</summary>
    private const int MostNodes = (8 * FilterTable.PerDecade) + Stencil;

    private readonly float[] nodes = new float[MostNodes * 2 * LayerFit.MostLayers];
    private readonly float[] lagrange = new float[Stencil];
    private readonly ResistivityTransform transform;
    private readonly DipoleRule rule;
    private float logFirstSpacing;
    private int count;
    private int width;

    public CurveGrid(ResistivityTransform transform, DipoleRule rule)
    {
        this.transform = transform;
        this.rule = rule;
    }

    /// <summary>Places the nodes so that a whole stencil surrounds every distance between these two, in m.</summary>
    public void Cover(float shortest, float longest)
    {
        logFirstSpacing = FloatMath.Log(shortest) - ((Stencil - 1) * 0.5f * Step);
        count = (int)(FloatMath.Log(longest / shortest) / Step) + Stencil + 1;
    }

    /// <summary>Computes the curve and its derivatives at every node.</summary>
    public void Sample(EarthModel model)
    {
        float[] terms = transform.Terms;
        float[] weights = FilterTable.Weights;
        width = 2 * model.LayerCount;
        Array.Clear(nodes, 0, count * width);

        // Sample i is at a_j/s_m for every node m with j = i + m.
        float growth = FloatMath.Exp(Step);
        float wavenumber = FilterTable.Abscissae[0] * FloatMath.Exp(-logFirstSpacing - ((count - 1) * Step));
        for (int i = 1 - count; i < weights.Length; i++, wavenumber *= growth)
        {
            transform.Evaluate(model, wavenumber);
            for (int node = i < 0 ? -i : 0; node < count && i + node < weights.Length; node++)
            {
                float weight = weights[i + node];
                for (int k = 0, at = node * width; k < width; k++, at++)
                {
                    nodes[at] += weight * terms[k];
                }
            }
        }
    }

    /// <summary>Writes a reading and its derivatives, laid out as <see cref="ResistivityTransform.Terms"/>.</summary>
    public void Interpolate(float halfAb, float halfMn, float[] sums)
    {
        Array.Clear(sums, 0, width);
        for (int point = rule.Lay(halfAb, halfMn) - 1; point >= 0; point--)
        {
            float position = (-FloatMath.Log(rule.InverseSpacings[point]) - logFirstSpacing) / Step;
            int first = (int)position - ((Stencil / 2) - 1);
            Weigh(position - first, rule.Shares[point]);
            for (int node = 0, at = first * width; node < Stencil; node++)
            {
                for (int k = 0; k < width; k++, at++)
                {
                    sums[k] += lagrange[node] * nodes[at];
                }
            }
        }
    }

    /// <summary>Lagrange's weights for nodes 0, 1, … at x, as products from the left and from the right, which never divide by x − node.</summary>
    private void Weigh(float x, float share)
    {
        float product = share;
        for (int node = 0; node < Stencil; node++)
        {
            lagrange[node] = product;
            product *= (x - node) / (node + 1);
        }

        product = 1f;
        for (int node = Stencil - 1; node >= 0; node--)
        {
            lagrange[node] *= product;
            product *= (node - x) / (Stencil - node);
        }
    }
}
