using System.Diagnostics;
using System.Text;
using Rhoa.Formats;

namespace Rhoa.Benchmarks;

/// <summary>The timed problems. Those that peer_bench.py also has keep its keys, its problems and its way of timing.</summary>
internal static class Cases
{
    private static readonly Survey Spread = new(
        Enumerable
            .Range(0, 30)
            .Select(i => Math.Pow(1000, i / 29.0))
            .Select(s => ElectrodeArray.Schlumberger(s, s / 10))
    );
    private static readonly LayeredEarth Earth = new([100, 20, 300, 10, 1000], [2, 8, 25, 60]);
    private static readonly Sounding Noisy = Synthetic.Sounding(Spread, Earth, new(0));
    private static readonly InversionOptions Search = new()
    {
        Layers = 5,
        ErrorPercent = 2,
        Quick = true,
    };
    private static readonly InversionOptions Smooth = Search with { Layers = 1, Smooth = true };

    public static OrderedDictionary<string, Func<double>> All { get; } =
        new()
        {
            ["dc_forward"] = () =>
                Varying(Earth, new double[30], (earth, curve) => Spread.ApparentResistivities(earth, curve)),
            ["dc_jacobian"] = () =>
                Varying(Earth, new double[300], (earth, both) =>
                    Spread.Differentiate(earth, both.AsSpan(0, 30), both.AsSpan(30))
                ),
            ["dc_invert"] = () => Seconds(() => Noisy.Invert(Search), batches: 50),
            ["dc_invert_rms"] = () => Noisy.Invert(Search).RmsPercent / 2,
            ["dc_smooth"] = () => Seconds(() => Noisy.Invert(Smooth), batches: 100),
            ["dc_smooth_rms"] = () => Noisy.Invert(Smooth).Smooth!.Rms / 2,
            ["loop_forward"] = LoopForward,
            ["coil_forward"] = CoilForward,
            ["loop_115_stations"] = LoopStations,
            ["dc_compile"] = () =>
                Seconds(() => new Survey(Spread.Arrays).ApparentResistivities(Earth), calls: 20, batches: 100),
            ["ranges_4_layers"] = () => Ranges(new([100, 20, 300, 10], [2, 8, 25])),
            ["ranges_6_layers"] = () => Ranges(new([100, 20, 300, 10, 1000, 30], [1.5, 4, 12, 30, 90])),
            ["drag_round_trip"] = () => Drag.Seconds(Noisy, Earth, besideRanges: false),
            ["drag_beside_ranges"] = () => Drag.Seconds(Noisy, Earth, besideRanges: true),
            ["terrain_wedges"] = () => Terrain(TerrainMethod.Wedges),
            ["terrain_exact"] = () => Terrain(TerrainMethod.Exact),
            ["monitor_ten_years"] = MonitorTenYears,
            ["read_million_rows"] = ReadMillion,
        };

    /// <summary>Time per call in the fastest batch, which leaves out warm-up and most noise.</summary>
    public static double Seconds(Action call, int calls = 1, int batches = 3) =>
        Enumerable
            .Range(0, batches)
            .Min(_ =>
            {
                long start = Stopwatch.GetTimestamp();
                for (int i = 0; i < calls; i++)
                {
                    call();
                }

                return Stopwatch.GetElapsedTime(start).TotalSeconds / calls;
            });

    /// <summary>Times a call over models about 1 % apart.</summary>
    private static double Varying<T>(LayeredEarth centre, T buffer, Action<LayeredEarth, T> call, int calls = 1000)
    {
        Random random = new(0);
        double Vary(double value) => value * Math.Exp(0.01 * Synthetic.Normal(random));
        LayeredEarth[] earths =
        [
            .. Enumerable
                .Range(0, 1000)
                .Select(_ => new LayeredEarth(centre.Resistivities.Select(Vary), centre.Thicknesses.Select(Vary))),
        ];
        int next = 0;
        return Seconds(() => call(earths[next++ % earths.Length], buffer), calls, batches: 2000);
    }

    private static double Ranges(LayeredEarth earth)
    {
        Sounding sounding = Synthetic.Sounding(Spread, earth, new(0));
        return Seconds(() => sounding.Invert(new() { Layers = earth.LayerCount }));
    }

    private static double LoopForward()
    {
        LoopSurvey survey = new(
            50,
            [12.5, 25, 75, 100, 125, 150],
            Enumerable.Range(0, 30).Select(i => Math.Pow(1e5, i / 29.0))
        );
        return Varying(
            new([100, 10, 1000], [20, 40]),
            new System.Numerics.Complex[survey.Count],
            (earth, fields) => survey.VerticalFields(earth, fields),
            calls: 100
        );
    }

    /// <summary>The six pairs of a CMD Explorer, half a metre up.</summary>
    private static double CoilForward()
    {
        CoilSurvey survey = new([CoilOrientation.Hcp, CoilOrientation.Vcp], [1.48, 2.82, 4.49], [1e4], 0.5);
        return Varying(new([100, 10, 1000], [1, 2]), new System.Numerics.Complex[6], (earth, fields) =>
            survey.Evaluate(earth, fields)
        );
    }

    /// <summary>Three layers with no ranges, from ten frequencies of small coils with 3 points of noise, on both cores.</summary>
    private static double LoopStations()
    {
        Random random = new(0);
        LoopSounding blank = new(
            "line",
            [.. Enumerable.Range(0, 10).Select(i => new LoopReading(0, 50, 110 << i, 0, 0))]
        )
        {
            Height = 1,
        };
        InversionOptions held = new()
        {
            Layers = 3,
            Quick = true,
            Constraints = [.. "rho1=80 rho2=15 rho3=5 h1=5 h2=20".Split(' ').Select(LayerConstraint.Parse)],
        };
        FittedLoopReading[] exact = [.. blank.Invert(held).Readings];
        LoopSounding[] stations =
        [
            .. Enumerable
                .Range(0, 115)
                .Select(_ =>
                    blank with
                    {
                        Readings =
                        [
                            .. exact.Select(field => new LoopReading(
                                0,
                                50,
                                field.Reading.Frequency,
                                field.FittedInPhase + (3 * Synthetic.Normal(random)),
                                field.FittedQuadrature + (3 * Synthetic.Normal(random))
                            )),
                        ],
                    }
                ),
        ];
        return Seconds(() => Parallel.ForEach(stations, station => station.Invert(new() { Layers = 3, Quick = true })));
    }

    /// <summary>600 dipole-dipole readings on 61 electrodes, with a bend of the ground at each.</summary>
    private static double Terrain(TerrainMethod method)
    {
        Random random = new(0);
        GroundLine ground = GroundLine.FromAlongGround(
            Enumerable.Range(0, 61).Select(i => (3.0 * i, (8 * Math.Sin(i / 7.0)) + random.NextDouble() - (0.5 * i)))
        );
        ElectrodeArray[] arrays =
        [
            .. (
                from a in Enumerable.Range(1, 3)
                from n in Enumerable.Range(1, 5)
                from first in Enumerable.Range(0, 61 - (a * (n + 2)))
                select ElectrodeArray.InLine(
                    3 * (first + a),
                    3 * first,
                    3 * (first + (a * (n + 1))),
                    3 * (first + (a * (n + 2)))
                )
            ).Take(600),
        ];
        return Seconds(() => ground.Factors(arrays, method));
    }

    /// <summary>Hourly readings on three arrays, from the text of their file.</summary>
    private static double MonitorTenYears()
    {
        Random random = new(0);
        Survey arrays = new(new[] { 15.0, 100, 500 }.Select(s => ElectrodeArray.Schlumberger(s, s / 4)));
        IEnumerable<string> Round(int hour) =>
            arrays.Arrays.Zip(
                arrays.ApparentResistivities(new([100 * Math.Exp(0.2 * Math.Sin(hour / 1395.1)), 20, 300], [2, 8])),
                (array, rho) =>
                    $"{new DateTime(2010, 1, 1).AddHours(hour):yyyy-MM-dd HH:mm},{array.HalfAb},{array.HalfMn},{rho * (1 + (0.001 * Synthetic.Normal(random))):F3}\n"
            );
        byte[] sheet = Encoding.UTF8.GetBytes(
            "date,AB/2,MN/2,rho_a\n" + string.Concat(Enumerable.Range(0, 87_660).SelectMany(Round))
        );
        return Seconds(() =>
            StationChanges.Fit(
                FieldFile.Read(new MemoryStream(sheet), "station.csv", new() { IsSeries = true }).Soundings[0],
                new([100, 20, 300], [2, 8])
            )
        );
    }

    private static double ReadMillion()
    {
        IEnumerable<string> rows = Enumerable
            .Range(0, 1_000_000)
            .Select(i => $"S{i / 25},{1.5 + (i % 25 * 4)},0.5,{100 + (i % 977 / 10.0)}\n");
        byte[] sheet = Encoding.UTF8.GetBytes("station,AB/2,MN/2,rho_a\n" + string.Concat(rows));
        return Seconds(() => FieldFile.Read(new MemoryStream(sheet), "million.csv"));
    }
}
