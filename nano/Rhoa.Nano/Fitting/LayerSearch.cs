using System;

namespace Rhoa.Nano;

/// <summary>
/// Finds layers with no starting model. From uniform ground it adds one interface at a time: it cuts the ground at several
/// depths, lets a few steps find the contrast there, and takes ever fewer of the best further.
/// </summary>
internal sealed class LayerSearch
{
    private const int Finalists = 4;

    /// <summary>A finalist whose cost is so many times the least is given up.</summary>
    private const float Hopeless = 10f;
    private const float FirstDamping = 3e-3f;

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

            Pursue(count, Finalists, 4);
            Pursue(count, 2, 8);
            Pursue(count, count == layers ? 1 : 0, 16);
            if (costs[0] >= Misfit.Unusable)
            {
                return false;
            }

            Array.Copy(finalists, best, Size);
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
        int depths = layers == 2 ? 3 : 6;
        for (int i = 0; i < depths; i++)
        {
            Split(parent, layers, FloatMath.Exp(shallowest + ((deepest - shallowest) * (i + 0.5f) / depths)));
            float cost = descent.Run(candidate, layers, 6, FirstDamping);
            if (cost < costs[Finalists - 1])
            {
                Rank(Finalists - 1, cost);
            }
        }
    }

    /// <summary>Makes the candidate of the parent with an interface at a depth in m.</summary>
    private void Split(float[] parent, int layers, float depth)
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
    }

    private void Pursue(int layers, int count, int trials)
    {
        for (int i = 0; i < count && costs[i] < Misfit.Unusable && costs[i] <= Hopeless * costs[0]; i++)
        {
            Array.Copy(finalists, i * Size, candidate, 0, Size);
            Rank(i, descent.Run(candidate, layers, trials, FirstDamping));
        }
    }

    /// <summary>Puts the candidate in a finalist's place, and moves it up until they are in order of cost.</summary>
    private void Rank(int place, float cost)
    {
        for (; place > 0 && costs[place - 1] > cost; place--)
        {
            costs[place] = costs[place - 1];
            Array.Copy(finalists, (place - 1) * Size, finalists, place * Size, Size);
        }

        costs[place] = cost;
        Array.Copy(candidate, 0, finalists, place * Size, Size);
    }
}
