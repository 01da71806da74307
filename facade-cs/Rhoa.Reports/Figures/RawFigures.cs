using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>Readings as they were read, before any fit: a misread file shows here first.</summary>
internal static class RawFigures
{
    private const int MostNamed = 10;

    /// <summary>More points than this hide each other, so only an even share is drawn.</summary>
    private const int MostPoints = 20_000;

    public static Figure Of(IReadOnlyList<Sounding> soundings)
    {
        Sounding[] shown = Thinned(soundings, soundings.Sum(sounding => sounding.Readings.Length));
        SpacingScale scale = SpacingScale.Of(
            shown.SelectMany(sounding => sounding.Readings).Select(reading => reading.Array)
        );
        (double X, double Y) Point(Reading reading) => (scale.SpacingOf(reading.Array), reading.ApparentResistivity);
        (string Name, (double X, double Y)[][] Pieces)[] curves =
        [
            .. shown.Select(sounding =>
                (
                    sounding.Name,
                    Thinned([.. sounding.Readings.Zip(sounding.Segments)], sounding.Readings.Length)
                        .GroupBy(pair => pair.Second, pair => Point(pair.First))
                        .Select(segment => segment.Order().ToArray())
                        .ToArray()
                )
            ),
        ];
        (double X, double Y)[] points = [.. curves.SelectMany(curve => curve.Pieces).SelectMany(piece => piece)];
        Canvas canvas = new(
            Title(soundings.Count == 1 ? soundings[0].Name : Tr("{count:n} soundings", ("count", soundings.Count))),
            590
        );
        Panel panel = new(
            canvas,
            new(64, 42, 820, 460),
            Axis.Log($"{Language.Current.Translate(scale.Title)} (m)", points.Select(point => point.X)),
            Axis.Log(Tr("Apparent resistivity (Ω·m)"), points.Select(point => point.Y))
        );
        foreach ((int i, var curve) in curves.Index())
        {
            panel.Lines(curve.Pieces, new(Palette.Colour(i), curves.Length > MostNamed ? 0.6 : 1.2));
            panel.Marks(
                curve.Pieces.SelectMany(piece => piece),
                Palette.Marker(i) with
                {
                    Size = curves.Length > MostNamed ? 1.4 : 3.2,
                }
            );
        }

        canvas.Legend(
            556,
            curves.Length is > 1 and <= MostNamed
                ? curves.Select((curve, i) => (Canvas.Shortened(curve.Name, 18), (object)Palette.Marker(i)))
                : []
        );
        return canvas.ToFigure();
    }

    public static Figure Of(Profile profile, FigureStyle style)
    {
        (ElectrodeArray Array, double Value, double? Charge)[] readings =
        [
            .. Thinned(profile.Readings, profile.Readings.Length)
                .Select(reading =>
                    (profile.AlongGround(reading.Array), reading.ApparentResistivity, reading.ApparentChargeability)
                ),
        ];

        ElectrodeArray[] arrays = PseudoPlaces.Moving([.. readings.Select(reading => reading.Array)]);
        double[] electrodes = [.. ArraySet.Electrodes(arrays).Select(at => at.X)];
        Axis across = Axis.Linear("", electrodes, 0.02),
            labelled = across with { Title = Tr("Distance along the ground (m)") };
        (double X, double Depth)[] places = [.. arrays.Select(array => array.PseudoPosition())];
        Axis down = Axis.Linear(
            Tr("Median depth of investigation (m)"),
            places.Select(place => place.Depth).Append(0)
        ).Reversed with
        {
            To = 0,
        };
        bool isCharged = readings.Any(reading => reading.Charge is not null);
        double top = profile.Surface is null ? 56 : 210;
        Canvas canvas = new(Title(profile.Name), top + (isCharged ? 650 : 350));
        if (profile.Surface is { } ground)
        {
            GroundPanel.Draw(canvas, new(64, 56, 730, 124), across, ground, electrodes);
        }

        Panel Draw(double at, string caption, Axis x, ColourScale colours, Func<int, double?> value)
        {
            Panel drawn = new(canvas, new(64, at, 730, 270), x, down, grid: false);
            drawn
                .Shade(
                    Enumerable
                        .Range(0, arrays.Length)
                        .Where(i => value(i) is not null)
                        .Select(i => (places[i].X, places[i].Depth, value(i) ?? 0)),
                    colours,
                    Math.Clamp(300.0 / electrodes.Length, 2, 6)
                )
                .Caption(caption);
            return drawn;
        }

        Panel panel = Draw(
            top,
            Tr("Apparent resistivity"),
            isCharged ? across : labelled,
            ColourScale.OfResistivity("ρa (Ω·m)", readings.Select(reading => reading.Value), style),
            i => readings[i].Value
        );
        panel.Marks(
            electrodes.Select(x => (x, 0.0)),
            new(Shape.Nabla, Palette.Ink, Size: Math.Clamp(200.0 / electrodes.Length, 1.5, 4))
        );
        if (isCharged)
        {
            Draw(
                top + 300,
                Tr("Apparent chargeability"),
                labelled,
                ColourScale.OfChargeability(
                    $"{Tr("Chargeability")} ({profile.ChargeabilityUnit ?? Tr("unit of the file")})",
                    readings.Select(reading => reading.Charge ?? 0),
                    style
                ),
                i => readings[i].Charge
            );
        }

        canvas.Legend(
            top + (isCharged ? 630 : 330),
            readings.Any(reading => reading.Value <= 0 || reading.Charge <= 0)
                ? [(Tr("Zero or negative"), ColouredPoints.NotPositive)]
                : []
        );
        int[] indices = Thinned([.. Enumerable.Range(0, profile.Readings.Length)], profile.Readings.Length);
        static Electrode?[] Poles(ElectrodeArray array) => [array.A, array.B, array.M, array.N];
        return canvas.ToFigure() with
        {
            Spots =
            [
                .. indices.Zip(places, (i, place) => new FigureSpot(SpotKind.Reading, i, panel.AreaOf(place, place))),
                .. indices
                    .Zip(arrays)
                    .SelectMany(pair =>
                        Poles(profile.Readings[pair.First].Array)
                            .Zip(Poles(pair.Second), (listed, along) => (Listed: listed?.X, Along: along?.X))
                    )
                    .Where(pole => pole.Along is not null)
                    .DistinctBy(pole => pole.Listed)
                    .Select(pole => new FigureSpot(
                        SpotKind.Electrode,
                        pole.Listed!.Value,
                        panel.AreaOf((pole.Along!.Value, 0), (pole.Along.Value, 0))
                    )),
            ],
        };
    }

    /// <summary>One station against the frequency, or each frequency along the stations.</summary>
    public static Figure Of(IReadOnlyList<LoopSounding> loops)
    {
        bool isMetered = loops[0].Readings[0].IsMetered;
        bool isSurvey = loops.Count > 3 || isMetered;
        (int Station, LoopReading Reading)[] readings =
        [
            .. loops.Index().SelectMany(loop => loop.Item.Readings, (loop, reading) => (loop.Index + 1, reading)),
        ];
        readings = Thinned(readings, readings.Length);
        double Across((int Station, LoopReading Reading) row) => isSurvey ? row.Station : row.Reading.Frequency;
        var curves = readings
            .GroupBy(row =>
                isMetered
                    ? Language.Current.Numbers(
                        $"{Words.Spelled(row.Reading.Orientation).ToUpperInvariant()} {Words.Plain(row.Reading.Offset)} m"
                    )
                : isSurvey ? Language.Current.Numbers($"{Words.Rounded(row.Reading.Frequency)} Hz")
                : Canvas.Shortened(loops[row.Station - 1].Name, 18)
            )
            .ToArray();
        Canvas canvas = new(
            Title(loops.Count == 1 ? loops[0].Name : Tr("{count:n} stations", ("count", loops.Count))),
            660
        );
        Axis across = isSurvey
            ? Axis.Linear(Tr("Station, in the file's order"), readings.Select(Across), 0.01)
            : Axis.Log(Tr("Frequency (Hz)"), readings.Select(Across));
        string Colour(int curve) =>
            isSurvey && !isMetered
                ? Ramp.Usual.At(0.92 * curve / Math.Max(1, curves.Length - 1))
                : Palette.Colour(curve);
        (string, Func<LoopReading, double?>)[] parts = isMetered
            ? [(Tr("Apparent conductivity (mS/m)"), reading => reading.ApparentConductivity)]
            : [(Tr("In-phase"), reading => reading.InPhase), (Tr("Quadrature"), reading => reading.Quadrature)];
        foreach ((int i, (string name, Func<LoopReading, double?> part)) in parts.Index())
        {
            double Shown(LoopReading reading) =>
                part(reading) is not { } value ? double.NaN
                : loops[0].HasSmallCoils ? value
                : Math.Abs(value);
            IEnumerable<double> values = readings.Select(row => Shown(row.Reading));
            Panel panel = new(
                canvas,
                new(64, 42 + (270 * i), 820, isMetered ? 525 : 255),
                i < parts.Length - 1 ? across with { Title = "" } : across,
                loops[0].HasSmallCoils
                    ? Axis.Linear(isMetered ? name : $"{name} (%)", values)
                    : Axis.Log(
                        i == 0 ? Tr("Size of the in-phase part (A/m)") : Tr("Size of the quadrature part (A/m)"),
                        values
                    )
            );
            foreach ((int k, var curve) in curves.Index())
            {
                panel.Lines(
                    curve
                        .GroupBy(row => (row.Reading.Offset, row.Reading.Orientation))
                        .Select(line => line.OrderBy(Across).Select(row => (Across(row), Shown(row.Reading)))),
                    new(Colour(k), 1.2)
                );
                panel.Marks(
                    curve.Select(row => (Across(row), Shown(row.Reading))),
                    new(Shape.Circle, Colour(k), Size: isSurvey ? 1.4 : 3)
                );
            }
        }

        canvas.Legend(
            622,
            curves.Length is > 1 and <= 16
                ? curves.Select((curve, k) => (curve.Key, (object)new Pen(Colour(k), 2.5)))
                : []
        );
        return canvas.ToFigure();
    }

    private static string Title(string name) =>
        Tr("{name}: the readings, as they were read", ("name", Canvas.Shortened(name, 60)));

    private static T[] Thinned<T>(IReadOnlyList<T> items, int points) =>
        [.. items.Where((_, i) => i % (1 + (points / MostPoints)) == 0)];
}
