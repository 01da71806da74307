using System;

namespace Rhoa.Nano;

/// <summary>Levenberg-Marquardt within bounds. Every parameter is a logarithm, so one damping suits them all.</summary>
internal sealed class Descent
{
    private const float LeastDamping = 1e-6f;

    /// <summary>No parameter changes by more than e^1.5 at once: further than that, the linear model says nothing.</summary>
    private const float LongestStep = 1.5f;
    private const float SettledStep = 2e-4f;
    private const float SettledGain = 3e-4f;

    private readonly float[] trial = new float[LayerFit.MostParameters];
    private readonly NormalEquations equations;
    private readonly Misfit misfit;

    public Descent(Misfit misfit, NormalEquations equations)
    {
        this.misfit = misfit;
        this.equations = equations;
    }

    /// <summary>Whether the rows of the misfit are those of the parameters that were last returned, and not of a rejected trial.</summary>
    public bool AreRowsCurrent { get; private set; }

    /// <summary>Improves the parameters in place with at most 1 + <paramref name="trials"/> curves, and returns their cost.</summary>
    public float Run(float[] parameters, int layers, int trials, float damping)
    {
        int unknowns = (2 * layers) - 1;
        Confine(parameters, layers);
        float cost = misfit.Evaluate(parameters, layers);
        AreRowsCurrent = true;
        if (cost >= Misfit.Unusable)
        {
            return cost;
        }

        Linearise(parameters, layers);
        for (; trials > 0; trials--)
        {
            while (!equations.Factorise(damping))
            {
                damping *= 10f;
            }

            if (Propose(parameters, layers) < SettledStep)
            {
                break;
            }

            float trialCost = misfit.Evaluate(trial, layers);
            AreRowsCurrent = trialCost < cost;
            if (trialCost >= cost)
            {
                damping *= 8f;
                continue;
            }

            bool isSettled = cost - trialCost < SettledGain * cost;
            cost = trialCost;
            Array.Copy(trial, parameters, unknowns);
            if (isSettled)
            {
                break;
            }

            damping = FloatMath.Max(0.2f * damping, LeastDamping);
            Linearise(parameters, layers);
        }

        return cost;
    }

    private void Linearise(float[] parameters, int layers)
    {
        equations.Build(misfit.Rows, misfit.Log.Count, (2 * layers) - 1);
        for (int k = 0; k < (2 * layers) - 1; k++)
        {
            // A parameter that presses on its bound is held, so that the others do not count on its moving.
            if (
                equations.Downhill[k] > 0f
                    ? parameters[k] >= misfit.Highest(k, layers)
                    : parameters[k] <= misfit.Lowest(k, layers)
            )
            {
                equations.Hold(k);
            }
        }
    }

    /// <summary>Writes the next trial, and returns the largest change that the equations asked for.</summary>
    private float Propose(float[] parameters, int layers)
    {
        int unknowns = (2 * layers) - 1;
        Array.Copy(equations.Downhill, trial, unknowns);
        equations.Solve(trial);
        float largest = 0f;
        for (int k = 0; k < unknowns; k++)
        {
            largest = FloatMath.Max(largest, FloatMath.Abs(trial[k]));
        }

        float scale = LongestStep / FloatMath.Max(largest, LongestStep);
        for (int k = 0; k < unknowns; k++)
        {
            trial[k] = parameters[k] + (scale * trial[k]);
        }

        Confine(trial, layers);
        return largest;
    }

    private void Confine(float[] parameters, int layers)
    {
        for (int k = 0; k < (2 * layers) - 1; k++)
        {
            parameters[k] = FloatMath.Clamp(parameters[k], misfit.Lowest(k, layers), misfit.Highest(k, layers));
        }
    }
}
