using System;

namespace Rhoa.Nano;

/// <summary>
/// Finds layers with no starting model. From uniform ground it adds one interface at a time: it tries several depths
/// and contrasts briefly, pursues the best few, and keeps the winner.
/// </summary>
internal sealed class LayerSearch
{
    private const int Depths = 5;
    private const int Finalists = 3;
    private const int BriefTrials = 9;
    private const int FullTrials = 22;

    /// <summary>ln 5: a new layer starts at five times, or a fifth of, the one that it is cut from.</summary>
    private const float LogContrast = 1.61f;

    private const int Size = LayerFit.MostParameters;

    private readonly float[] candidate = new float[Size];
    private readonly float[] finalists = new float[Finalists * Size];
    private readonly float[] costs = new float[Finalists];
    private readonly Misfit misfit;
    private readonly Descent descent;

    public LayerSearch(Misfit misfit, Descent descent)
    {
        this.misfit = misfit;
        this.descent = descent;
    }

    /// <summary>Writes the best parameters found. False if no model was usable.</summary>
    public bool Run(float[] best, int layers)
    {
        best[0] = misfit.MeanLogResistivity;
        for (int count = 2; count <= layers; count++)
        {
            for (int i = 0; i < Finalists; i++)
            {
                costs[i] = Misfit.Unusable;
            }

            TryInterfaces(best, count);
            if (count == 4 && ThickenMiddle(best))
            {
                TryInterfaces(best, count);
            }

            if (!PursueFinalists(best, count))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Three layers fitted to four often squeeze the middle one into a sheet, which no descent can open again. This
    /// gives such a layer twice the thickness of its cover, at the same conductance or transverse resistance.
    /// </summary>
    private static bool ThickenMiddle(float[] threeLayers)
    {
        const int TopRho = 0,
            MiddleRho = 1,
            TopThickness = 3,
            MiddleThickness = 4;
        float growth = threeLayers[TopThickness] + FloatMath.Ln2 - threeLayers[MiddleThickness];
        if (growth <= 0f)
        {
            return false;
        }

        threeLayers[MiddleRho] += threeLayers[MiddleRho] < threeLayers[TopRho] ? growth : -growth;
        threeLayers[MiddleThickness] += growth;
        return true;
    }

    private void TryInterfaces(float[] parent, int layers)
    {
        float shallowest = FloatMath.Log(0.4f * misfit.ShortestHalfAb);
        float deepest = FloatMath.Log(0.4f * misfit.LongestHalfAb);
        for (int i = 0; i < Depths; i++)
        {
            float depth = FloatMath.Exp(shallowest + ((deepest - shallowest) * (i + 0.5f) / Depths));
            for (int variant = 0; variant < 4; variant++)
            {
                int upper = Split(parent, layers, depth);
                candidate[upper + (variant / 2)] += variant % 2 == 0 ? LogContrast : -LogContrast;
                Offer(descent.Run(candidate, layers, BriefTrials, 0.05f));
            }
        }
    }

    /// <summary>Makes the candidate of the parent with an interface at a depth in m, and returns the layer above it.</summary>
    private int Split(float[] parent, int layers, float depth)
    {
        int parentLayers = layers - 1;
        int cut = 0;
        for (; cut < parentLayers - 1 && depth > FloatMath.Exp(parent[parentLayers + cut]); cut++)
        {
            depth -= FloatMath.Exp(parent[parentLayers + cut]);
        }

        for (int i = 0; i < layers; i++)
        {
            int source = i <= cut ? i : i - 1;
            candidate[i] = parent[source];
            if (i < layers - 1)
            {
                float thickness =
                    i == cut ? depth : FloatMath.Exp(parent[parentLayers + source]) - (i == cut + 1 ? depth : 0f);
                candidate[layers + i] = FloatMath.Log(FloatMath.Max(thickness, Electrodes.LeastLength));
            }
        }

        return cut;
    }

    private void Offer(float cost)
    {
        int worst = 0;
        for (int i = 1; i < Finalists; i++)
        {
            worst = costs[i] > costs[worst] ? i : worst;
        }

        if (cost < costs[worst])
        {
            costs[worst] = cost;
            Array.Copy(candidate, 0, finalists, worst * Size, Size);
        }
    }

    private bool PursueFinalists(float[] best, int layers)
    {
        float least = Misfit.Unusable;
        for (int i = 0; i < Finalists; i++)
        {
            Array.Copy(finalists, i * Size, candidate, 0, Size);
            float cost =
                costs[i] < Misfit.Unusable ? descent.Run(candidate, layers, FullTrials, 1e-3f) : Misfit.Unusable;
            if (cost < least)
            {
                least = cost;
                Array.Copy(candidate, best, Size);
            }
        }

        return least < Misfit.Unusable;
    }
}
