using System;

namespace Rhoa.Nano;

/// <summary>
/// Fits layers to the readings of a log, with no starting model. Make one and keep it: it allocates nothing after
/// construction, and is not thread-safe. Its results describe the last <see cref="Run"/>, if that succeeded.
/// </summary>
public sealed class LayerFit
{
    /// <summary>The most layers that can be fitted.</summary>
    public const int MostLayers = 4;

    internal const int MostParameters = (2 * MostLayers) - 1;

    private const int PolishTrials = 3;
    private const int WarmTrials = 8;

    /// <summary>A misfit of 5 %. A worse fit is never carried on.</summary>
    private const float MostWarmCost = 0.0025f;

    /// <summary>A scatter of 1 %, below which a change of it says nothing.</summary>
    private const float LeastCost = 1e-4f;

    /// <summary>Field readings are not trusted beyond 3 %, however well they fit.</summary>
    private const float LeastNoise = 0.03f;

    /// <summary>The standard error of a logarithm whose 90 % range is a factor of 1.5 each way: ln 1.5 / 1.645.</summary>
    private const float LooseError = 0.2465f;

    /// <summary>A prior of e^±5 on each parameter keeps the covariance finite when a layer is superfluous.</summary>
    private const float PriorVariance = 25f;

    private readonly float[] parameters = new float[MostParameters];
    private readonly float[] column = new float[MostParameters];
    private readonly bool[] isLoose = new bool[MostParameters];
    private readonly NormalEquations equations = new(MostParameters);
    private readonly ReadingLog log;
    private readonly Misfit misfit;
    private readonly Descent descent;
    private readonly LayerSearch search;
    private int fittedLayers;

    /// <summary>The readings' scatter about the last fit that was searched for, and not just carried on.</summary>
    private float searchedVariance;

    /// <summary>Makes a fit for whatever readings <paramref name="log"/> holds when it is run.</summary>
    public LayerFit(ReadingLog log)
    {
        this.log = log;
        misfit = new Misfit(log);
        descent = new Descent(misfit, equations);
        search = new LayerSearch(misfit, descent);
    }

    /// <summary>The misfit, 100 √mean(ln²(fitted/observed)), after the segments are shifted.</summary>
    public float RmsPercent { get; private set; }

    /// <summary>The work done, counted in passes through one layer at one wavenumber, derivatives included.</summary>
    public int LayerSteps => misfit.LayerSteps;

    /// <summary>Whether MN changed somewhere with no AB/2 repeated, so that a jump there was taken for layering.</summary>
    public bool LacksOverlap => misfit.Segments.Chains > 1;

    /// <summary>Is told that a fit is still going, if it is set.</summary>
    public IPulse? Pulse
    {
        get => misfit.Pulse;
        set => misfit.Pulse = value;
    }

    /// <summary>Fits a number of layers, and writes them to <paramref name="model"/>.</summary>
    public Fault Run(int layers, EarthModel model) => Fit(layers, model, false);

    /// <summary>
    /// The same after a few readings have come or gone, starting from the last fit. It still searches if the number of layers is
    /// another, or the misfit has changed much, since the new readings then show other ground.
    /// </summary>
    public Fault Update(int layers, EarthModel model) => Fit(layers, model, layers == fittedLayers);

    /// <summary>Whether a layer's resistivity is at a bound, or not fixed to a factor of 1.5 by the linearised errors.</summary>
    public bool IsResistivityLoose(int layer) =>
        layer >= 0 && layer < fittedLayers ? isLoose[layer] : throw new ArgumentOutOfRangeException(nameof(layer));

    /// <summary>The same for the thickness of a layer above the half-space. Layers count from 0.</summary>
    public bool IsThicknessLoose(int layer) =>
        layer >= 0 && layer < fittedLayers - 1
            ? isLoose[fittedLayers + layer]
            : throw new ArgumentOutOfRangeException(nameof(layer));

    /// <summary>The factor by which a reading's segment lies above the model's curve; 1 where it was not shifted.</summary>
    public float SegmentFactor(int reading) =>
        fittedLayers > 0 && reading >= 0 && reading < log.Count
            ? FloatMath.Exp(misfit.LogShift(reading))
            : throw new ArgumentOutOfRangeException(nameof(reading));

    internal bool StartsShiftedSegment(int reading) =>
        misfit.Segments.Of(reading) == reading && misfit.Segments.IsShifted(reading);

    private Fault Fit(int layers, EarthModel model, bool isWarm)
    {
        fittedLayers = 0;
        if (layers < 1 || layers > MostLayers)
        {
            return Fault.FitLayers;
        }

        misfit.Segments.Find(log);
        if (misfit.Segments.Spacings < (2 * layers) - 1)
        {
            return Fault.TooFewReadings;
        }

        misfit.Prepare();
        isWarm = isWarm && CarriesOn(layers);
        if (!isWarm && !search.Run(parameters, layers))
        {
            return Fault.Contrast;
        }

        // An MN wider than Wenner's takes more filter sums, and gets fewer trials so that the work stays bounded.
        int affordable = PolishTrials * DipoleRule.PanelPoints * log.Count / misfit.FilterSums;
        misfit.IsPrecise = true;
        float cost = descent.Run(parameters, layers, affordable < PolishTrials ? affordable : PolishTrials, 1e-4f);
        cost = descent.AreRowsCurrent ? cost : misfit.Evaluate(parameters, layers);
        if (cost >= Misfit.Unusable)
        {
            return Fault.Contrast;
        }

        fittedLayers = layers;
        searchedVariance = isWarm ? searchedVariance : Variance(cost, layers);
        RmsPercent = 100f * FloatMath.Sqrt(cost);
        FindLoose(cost);
        return model.Set(misfit.Model.Resistivities, misfit.Model.Thicknesses, layers);
    }

    private bool CarriesOn(int layers)
    {
        float cost = descent.Run(parameters, layers, WarmTrials, 1e-2f);
        return cost < MostWarmCost
            && FloatMath.Within((Variance(cost, layers) + LeastCost) / (searchedVariance + LeastCost), 0.6f, 1.25f);
    }

    /// <summary>The noise that a cost implies, given what the layers and shifts can absorb; 0 if they absorb all.</summary>
    private float Variance(float cost, int layers)
    {
        int freedom = log.Count - ((2 * layers) - 1);
        for (int i = 0; i < log.Count; i++)
        {
            freedom -= StartsShiftedSegment(i) ? 1 : 0;
        }

        return freedom > 0 ? cost * log.Count / freedom : 0f;
    }

    private void FindLoose(float cost)
    {
        int unknowns = (2 * fittedLayers) - 1;
        float variance = FloatMath.Max(LeastNoise * LeastNoise, Variance(cost, fittedLayers));
        equations.Build(misfit.Rows, log.Count, unknowns);
        bool isRegular = equations.Factorise(variance / PriorVariance);
        for (int k = 0; k < unknowns; k++)
        {
            bool isInside =
                parameters[k] > misfit.Lowest(k, fittedLayers) && parameters[k] < misfit.Highest(k, fittedLayers);
            isLoose[k] = !isRegular || !isInside || variance * InverseDiagonal(k) > LooseError * LooseError;
        }
    }

    private float InverseDiagonal(int k)
    {
        Array.Clear(column, 0, column.Length);
        column[k] = 1f;
        equations.Solve(column);
        return column[k];
    }
}
