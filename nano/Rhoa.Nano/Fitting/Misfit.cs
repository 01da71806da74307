namespace Rhoa.Nano;

/// <summary>
/// The least-squares problem of one sounding. The data are ln ρa; the parameters of n layers are n values of ln ρ and
/// then n − 1 of ln h. Each segment's factor is solved for in closed form, so it is no parameter.
/// </summary>
internal sealed class Misfit
{
    /// <summary>The cost of a model whose curve is lost in the filter's error.</summary>
    public const float Unusable = 1e30f;

    private const int StepsInBeat = 2000;

    private readonly SoundingCurve curve = new();
    private readonly float[] logShifts = new float[ReadingLog.Capacity];
    private readonly CurveGrid grid;
    private int beats;
    private float lowestLogRho;
    private float highestLogRho;
    private float lowestLogThickness;
    private float highestLogThickness;

    public Misfit(ReadingLog log)
    {
        Log = log;
        grid = new CurveGrid(curve.Transform, curve.Rule);
    }

    public ReadingLog Log { get; }

    public IPulse? Pulse { get; set; }

    public Segments Segments { get; } = new();

    /// <summary>The model that was last evaluated.</summary>
    public EarthModel Model { get; } = new();

    /// <summary>For each reading, ln(observed/fitted) and then the derivatives of ln fitted.</summary>
    public float[] Rows { get; } = new float[ReadingLog.Capacity * 2 * LayerFit.MostLayers];

    /// <summary>Whether to give each reading its own filter sums, instead of interpolating.</summary>
    public bool IsPrecise { get; set; }

    public float ShortestHalfAb { get; private set; }

    public float LongestHalfAb { get; private set; }

    public float MeanLogResistivity { get; private set; }

    /// <summary>The number of filter sums in one precise evaluation.</summary>
    public int FilterSums { get; private set; }

    public int LayerSteps => curve.LayerSteps;

    /// <summary>The logarithm of the factor by which a reading's segment lies above the model.</summary>
    public float LogShift(int reading) => Segments.IsShifted(reading) ? logShifts[Segments.Of(reading)] : 0f;

    public float Lowest(int parameter, int layers) => parameter < layers ? lowestLogRho : lowestLogThickness;

    public float Highest(int parameter, int layers) => parameter < layers ? highestLogRho : highestLogThickness;

    /// <summary>Takes the grid and the bounds from the readings, of which there must be one at least.</summary>
    public void Prepare()
    {
        float nearest = float.MaxValue;
        float farthest = 0f;
        float lowest = float.MaxValue;
        float highest = 0f;
        ShortestHalfAb = float.MaxValue;
        LongestHalfAb = 0f;
        MeanLogResistivity = 0f;
        FilterSums = 0;
        for (int i = 0; i < Log.Count; i++)
        {
            nearest = FloatMath.Min(nearest, Log.HalfAb(i) - Log.HalfMn(i));
            farthest = FloatMath.Max(farthest, Log.HalfAb(i) + Log.HalfMn(i));
            lowest = FloatMath.Min(lowest, Log.ApparentResistivity(i));
            highest = FloatMath.Max(highest, Log.ApparentResistivity(i));
            ShortestHalfAb = FloatMath.Min(ShortestHalfAb, Log.HalfAb(i));
            LongestHalfAb = FloatMath.Max(LongestHalfAb, Log.HalfAb(i));
            MeanLogResistivity += FloatMath.Log(Log.ApparentResistivity(i)) / Log.Count;
            FilterSums += curve.Rule.Lay(Log.HalfAb(i), Log.HalfMn(i));
        }

        lowestLogRho = FloatMath.Log(FloatMath.Max(0.01f * lowest, EarthModel.LeastResistivity));
        highestLogRho = FloatMath.Log(FloatMath.Min(100f * highest, EarthModel.MostResistivity));
        lowestLogThickness = FloatMath.Log(FloatMath.Max(0.1f * ShortestHalfAb, Electrodes.LeastLength));
        highestLogThickness = FloatMath.Log(LongestHalfAb);
        grid.Cover(nearest, farthest);
        curve.Transform.LayerSteps = beats = 0;
        IsPrecise = false;
    }

    /// <summary>Fills <see cref="Rows"/>, and returns the mean square of the residuals or <see cref="Unusable"/>.</summary>
    public float Evaluate(float[] parameters, int layers)
    {
        for (; beats < LayerSteps / StepsInBeat; beats++)
        {
            Pulse?.Beat();
        }

        SetModel(parameters, layers);
        if (!IsPrecise)
        {
            grid.Sample(Model);
        }

        float[] rows = Rows;
        float[] sums = curve.Sums;
        int width = 2 * layers;
        for (int i = 0; i < Log.Count; i++)
        {
            if (!Predict(i))
            {
                return Unusable;
            }

            rows[i * width] = FloatMath.Log(Log.ApparentResistivity(i) / sums[0]);
            for (int k = 1; k < width; k++)
            {
                rows[(i * width) + k] = sums[k] / sums[0];
            }
        }

        float squares = 0f;
        for (int i = 0; i < Log.Count; i++)
        {
            if (Segments.Of(i) == i && Segments.IsShifted(i))
            {
                Centre(i, width);
            }

            squares += rows[i * width] * rows[i * width];
        }

        return squares / Log.Count;
    }

    private bool Predict(int reading)
    {
        if (IsPrecise)
        {
            return curve.Sum(Model, Log.HalfAb(reading), Log.HalfMn(reading));
        }

        grid.Interpolate(Log.HalfAb(reading), Log.HalfMn(reading), curve.Sums);
        return curve.Sums[0] > 0.5f * EarthModel.LeastResistivity;
    }

    private void SetModel(float[] parameters, int layers)
    {
        // The clamps only take up the rounding of ln and exp at a bound.
        Model.LayerCount = layers;
        for (int i = 0; i < layers; i++)
        {
            Model.Resistivities[i] = FloatMath.Clamp(
                FloatMath.Exp(parameters[i]),
                EarthModel.LeastResistivity,
                EarthModel.MostResistivity
            );
            if (i < layers - 1)
            {
                Model.Thicknesses[i] = FloatMath.Clamp(
                    FloatMath.Exp(parameters[layers + i]),
                    Electrodes.LeastLength,
                    Electrodes.MostLength
                );
            }
        }
    }

    /// <summary>A segment's best shift is its mean residual, so taking the mean from each column projects the shift out.</summary>
    private void Centre(int segment, int width)
    {
        float[] rows = Rows;
        for (int k = 0; k < width; k++)
        {
            float sum = 0f;
            int members = 0;
            for (int i = segment; i < Log.Count; i++)
            {
                if (Segments.Of(i) == segment)
                {
                    sum += rows[(i * width) + k];
                    members++;
                }
            }

            float mean = sum / members;
            for (int i = segment; i < Log.Count; i++)
            {
                if (Segments.Of(i) == segment)
                {
                    rows[(i * width) + k] -= mean;
                }
            }

            if (k == 0)
            {
                logShifts[segment] = mean;
            }
        }
    }
}
