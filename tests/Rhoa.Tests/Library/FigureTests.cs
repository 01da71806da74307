using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Rhoa.Reports;

namespace Rhoa.Tests;

/// <summary>Reads figures as a person would: values come from the drawn shapes and the labels of the axes alone.</summary>
public sealed class FigureTests
{
    private static readonly LayeredEarth Earth = Made.ThreeLayers;

    [Fact]
    public void A_model_curve_has_its_readings_and_layers_where_the_axes_say()
    {
        Survey survey = Survey.Wenner([1, 3, 10, 30, 100]);
        Plot plot = Plot.Of(Figures.Curve(survey, Earth)).Single();

        // Wenner's a is on the axis, not AB/2.
        plot.Shows(new double[] { 1, 3, 10, 30, 100 }.Zip(survey.ApparentResistivities(Earth)));
        plot.Shows([(3, 120), (3, 25), (21, 25), (21, 900)]);
    }

    [Fact]
    public void A_fit_has_each_reading_at_its_spacing_and_each_interface_at_its_depth()
    {
        Sounding sounding = Made.Sounding(noise: 0.05);
        Figure figure = Figures.Fit(
            sounding.Invert(
                new()
                {
                    StartingModel = Earth,
                    KeepModel = true,
                    Quick = true,
                }
            )
        );
        Plot[] plots = [.. Plot.Of(figure)];
        (Plot curve, Plot depth) = (plots[0], plots[^1]);

        curve.Shows(sounding.Readings.Select(reading => (reading.Array.HalfAb!.Value, reading.ApparentResistivity)));
        depth.Shows([(120, 3), (25, 3), (25, 21), (900, 21)]);
        Assert.True(curve.Y(100) < curve.Y(50), "Resistivity grows upwards.");
        Assert.True(depth.Y(10) > depth.Y(1), "Depth grows downwards.");
    }

    /// <summary>A panel's pixels as functions of its two logarithmic axes, and the points of its paths.</summary>
    private sealed record Plot(Func<double, double> X, Func<double, double> Y, (double X, double Y)[] Points)
    {
        /// <summary>A label's baseline is this many pixels below its tick.</summary>
        private const double Baseline = 4;

        public static IEnumerable<Plot> Of(Figure figure)
        {
            XElement root = XElement.Parse(figure.Svg);
            (double X, double Y, double Value)[] labels =
            [
                .. from text in root.Elements(root.Name.Namespace + "text")
                where double.TryParse(text.Value, CultureInfo.InvariantCulture, out _)
                select (Number(text, "x"), Number(text, "y"), (double)text),
            ];

            // Panels that stand above one another share the labels under the lowest.
            return from panel in root.Elements(root.Name)
                let left = Number(panel, "x")
                let top = Number(panel, "y")
                let bottom = top + Number(panel, "height")
                let below = labels.Where(label =>
                    label.Y > bottom && label.X >= left && label.X <= left + Number(panel, "width")
                )
                let beside = labels.Where(label =>
                    label.X < left && label.X > left - 10 && label.Y - Baseline >= top && label.Y - Baseline <= bottom
                )
                select new Plot(
                    Scale([.. below.Select(label => (label.Value, label.X))]),
                    Scale([.. beside.Select(label => (label.Value, label.Y - Baseline))]),
                    [
                        .. from path in panel.Elements().Attributes("d")
                        from move in Regex.Matches(path.Value, @"[ML](-?[\d.]+) (-?[\d.]+)")
                        select (Parse(move.Groups[1].Value), Parse(move.Groups[2].Value)),
                    ]
                );
        }

        public void Shows(IEnumerable<(double X, double Y)> values) =>
            Assert.All(values, value =>
                Assert.Contains(Points, point => double.Hypot(point.X - X(value.X), point.Y - Y(value.Y)) < 0.2)
            );

        /// <summary>The line through the outermost labels, on which all the others must lie.</summary>
        private static Func<double, double> Scale((double Value, double Pixel)[] ticks) =>
            value =>
            {
                double At(double at) =>
                    double.Lerp(
                        ticks[0].Pixel,
                        ticks[^1].Pixel,
                        Math.Log(at / ticks[0].Value, ticks[^1].Value / ticks[0].Value)
                    );
                Assert.All(ticks, tick => Assert.Equal(tick.Pixel, At(tick.Value), 0.1));
                return At(value);
            };

        private static double Number(XElement element, string name) => (double)element.Attribute(name)!;

        private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);
    }
}
