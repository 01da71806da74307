using static Rhoa.Benchmarks.Synthetic;

namespace Rhoa.Benchmarks;

/// <summary>How often the bands of conductivity meters and of joint fits hold natural ground, under errors that neither assumes.</summary>
internal static class MeterCoverage
{
    private const int Stations = 40;

    private static readonly double[] Depths = [0.2, 0.35, 0.6, 1, 1.7, 3];

    public static void Measure(int surveys)
    {
        Meters(surveys);
        Joint(3 * surveys);
    }

    private static void Meters(int surveys)
    {
        Console.WriteLine("meter         band holds  score  high/low");
        (LayeredEarth Truth, LoopSounding Loop, double Contact)[][] lines =
        [
            .. Enumerable.Range(0, surveys).Select(seed => Line(new(seed))),
        ];
        foreach (string kind in new[] { "as read", "5 boreholes" })
        {
            IEnumerable<Coverage.Outcome> Outcomes((LayeredEarth Truth, LoopSounding Loop, double Contact)[] line)
            {
                IEnumerable<Borehole> holes = line.Where((_, i) => i % 8 == 2 && kind == "5 boreholes")
                    .Select(at => new Borehole(
                        at.Loop.Name,
                        [new(0, at.Contact, "cover"), new(at.Contact, 2 * at.Contact, "below")]
                    )
                    {
                        Station = at.Loop.Name,
                    });
                LoopCalibration? calibration =
                    kind == "as read"
                        ? null
                        : new(
                            line.Select(at => new CalibrationStation(at.Loop, new())),
                            new() { Boreholes = [.. holes] }
                        );
                return from at in line.Where((_, i) => i % 8 == 6)
                    let ranges = (at.Loop with { Calibration = calibration }).Invert().Ranges!
                    from point in Depths.Select(ranges.BandAt)
                    select new Coverage.Outcome(point.Low, point.High, at.Truth.ResistivityAt(point.Depth));
            }

            Console.WriteLine($"{kind, -12}  {Coverage.Summary([.. lines.SelectMany(Outcomes)])}");
        }
    }

    /// <summary>
    /// A CMD Explorer, carried at about 0.5 m over natural ground a fifteenth the usual size, whose depths and resistivities wander.
    /// Each pair has a gain within 12 %, an offset within 4 mS/m, and a drift.
    /// </summary>
    private static (LayeredEarth, LoopSounding, double)[] Line(Random random)
    {
        (double Rho, double Base)[] units =
        [
            (Between(random, 15, 300), Between(random, 10, 25)),
            (Between(random, 8, 150), Between(random, 40, 90)),
            (Between(random, 10, 500), double.PositiveInfinity),
        ];
        (double Gain, double Offset, double Drift)[] faults =
        [
            .. Enumerable
                .Range(0, 6)
                .Select(_ =>
                    (0.88 + (0.24 * random.NextDouble()), (8 * random.NextDouble()) - 4, 0.5 * Normal(random))
                ),
        ];
        return
        [
            .. Enumerable
                .Range(0, Stations)
                .Select(i =>
                {
                    units =
                    [
                        .. units.Select(unit =>
                            (unit.Rho * Math.Exp(0.06 * Normal(random)), unit.Base * Math.Exp(0.05 * Normal(random)))
                        ),
                    ];
                    units[1].Base = Math.Max(units[1].Base, 1.3 * units[0].Base);
                    LayeredEarth large = NaturalGround.Draw(units, random),
                        truth = new(large.Resistivities, large.Thicknesses.Select(h => Math.Max(1e-3, h / 15)));
                    CoilSurvey survey = new(
                        [CoilOrientation.Hcp, CoilOrientation.Vcp],
                        [1.48, 2.82, 4.49],
                        [1e4],
                        0.5 + (0.02 * Normal(random))
                    );
                    IEnumerable<LoopReading> readings = survey
                        .Fields(truth)
                        .Zip(faults, (field, fault) =>
                            LoopReading.OfMeter(
                                field.Pair,
                                (field.ApparentConductivity * fault.Gain * (1 + (0.015 * HeavyTailed(random))))
                                    + fault.Offset
                                    + (fault.Drift * i / Stations)
                                    + (0.1 * Normal(random))
                            )
                        );
                    return (truth, new LoopSounding($"M{i}", readings) { Height = 0.5 }, units[0].Base / 15);
                }),
        ];
    }

    /// <summary>Soundings with field errors, beside coils 50 m apart whose separation is off by about 0.3 %.</summary>
    private static void Joint(int soundings)
    {
        Random random = new(0);
        CoilSurvey coils = new([CoilOrientation.Hcp], [50], Enumerable.Range(0, 8).Select(i => 110.0 * (1 << i)), 1);
        LoopSounding Loop(LayeredEarth earth)
        {
            double shift = 0.9 * Normal(random);
            return new(
                "coils",
                coils
                    .Fields(earth)
                    .Select(field => new LoopReading(
                        0,
                        50,
                        field.Pair.Frequency,
                        field.InPhase + shift + (0.4 * HeavyTailed(random)),
                        field.Quadrature + (0.4 * HeavyTailed(random))
                    ))
            )
            {
                Height = 1,
            };
        }

        var cases = Enumerable
            .Range(0, soundings)
            .Select(i =>
            {
                LayeredEarth truth = NaturalGround.Draw(
                    NaturalGround.Settings[i % NaturalGround.Settings.Length].Units(random),
                    random
                );
                Sounding sounding = FieldReadings.Of(FieldReadings.Schlumberger, truth, uneven: false, random);
                LayeredEarth other = new(
                    truth.Resistivities.Select(rho => rho / 2),
                    truth.Thicknesses.Select(h => h / 2)
                );
                return (
                    Truth: truth,
                    Fit: (sounding with { Loop = Loop(truth) }).Invert(),
                    Wrong: (sounding with { Loop = Loop(other) }).Invert(new() { Quick = true })
                );
            })
            .ToArray();
        Console.WriteLine("\nsounding      band holds  score  high/low");
        Console.WriteLine(
            $"alone         {Coverage.Summary([.. cases.SelectMany(one => Coverage.BandOf(one.Fit.DataSets[0].Alone!.Ranges!, one.Truth))])}"
        );
        Console.WriteLine(
            $"with coils    {Coverage.Summary([.. cases.Where(one => one.Fit.Verdict.IsPassed).SelectMany(one => Coverage.BandOf(one.Fit.Ranges!, one.Truth))])}"
        );
        Console.WriteLine(
            $"Failed: {cases.Count(one => !one.Fit.Verdict.IsPassed)} of {soundings} over the same ground, and {cases.Count(one => !one.Wrong.Verdict.IsPassed)} where the coils' is half as deep and resistive."
        );
    }
}
