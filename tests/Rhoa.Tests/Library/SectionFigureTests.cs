using System.Globalization;
using System.Xml.Linq;
using Rhoa.Documents;
using Rhoa.Reports;
using Rhoa.Reports.Drawing;
using SkiaSharp;

namespace Rhoa.Tests.Library;

/// <summary>Looks at sections as pictures.</summary>
public class SectionFigureTests
{
    private static readonly Lazy<ResistivitySection> Section = new(() => Over(new([30, 600], [2])));

    [Theory]
    [InlineData(Shading.Smooth)]
    [InlineData(Shading.Contours)]
    [InlineData(Shading.Cells)]
    public void Each_cell_has_the_colour_of_its_value_and_unseen_ground_has_none(Shading shading)
    {
        FigureStyle style = new()
        {
            Palette = "grey",
            Limits = new(10, 1000),
            Shading = shading,
            Exaggeration = 3,
        };
        style = shading == Shading.Contours ? style with { Contours = [10, 100] } : style;
        Figure figure = Figures.Line(Section.Value, style);
        using MemoryStream png = new();
        DocumentFiles.WritePng(png, figure);
        using SKBitmap picture = SKBitmap.Decode(png.ToArray());
        double scale = picture.Width / figure.Width;
        List<bool> seen = [];
        foreach (FigureSpot spot in figure.Spots)
        {
            SectionCell cell = Section.Value.Cells[(int)spot.Which];
            if (
                cell.Top == 0
                || cell.Bottom > 1.1 * Section.Value.DepthReached
                || Math.Abs(cell.Visibility - 0.5) < 0.1
            )
            {
                continue;
            }

            // The palette runs from 0x20 to 0xd0. Contour lines and hatching are darker than what is around them.
            (int x, int y) = (
                (int)(scale * (spot.Area.Left + (spot.Area.Width / 2))),
                (int)(scale * (spot.Area.Top + (spot.Area.Height / 2)))
            );
            int grey = Enumerable.Range(-3, 7).Max(step => picture.GetPixel(x + step, y).Red);
            double decades = Math.Log10(cell.Resistivity.Value / 10);
            double share = (shading == Shading.Contours ? Math.Ceiling(decades) : decades) / 2;
            Assert.Equal(cell.IsSeen ? double.Lerp(0x20, 0xd0, Math.Clamp(share, 0, 1)) : 0xf1, grey, 6.0);
            seen.Add(cell.IsSeen);
        }

        Assert.InRange(seen.Count(isSeen => isSeen), 30, seen.Count - 1);
    }

    [Theory]
    [InlineData(null, 2.5)]
    [InlineData(200.0, 1.0)]
    public void A_metre_down_is_as_long_as_the_title_says(double? width, double exaggeration)
    {
        Figure figure = Figures.Line(Section.Value, new() { Exaggeration = exaggeration, Width = width });
        FigureSpot spot = figure.Spots[figure.Spots.Length / 3];
        SectionCell cell = Section.Value.Cells[(int)spot.Which];
        Assert.Equal(
            exaggeration,
            spot.Area.Height / (cell.Bottom - cell.Top) / (spot.Area.Width / (cell.Right.X - cell.Left.X)),
            1e-9
        );
        Assert.EndsWith(
            exaggeration == 1 ? "at true scale" : "exaggeration of 2.5",
            figure.Title,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Lines_share_their_scale_if_asked()
    {
        ResistivitySection[] lines = [Section.Value, Over(new([3000, 20_000], [2]))];
        string[] Bars(bool isShared) =>
            [
                .. ReportFiles
                    .OfSections(lines, new() { Style = new() { SharedScale = isShared } })
                    .Where(file => file.Name.EndsWith("/section.svg", StringComparison.Ordinal))
                    .Select(file =>
                        XElement
                            .Parse(file.Draw!().Svg)
                            .Elements()
                            .Where(element => element.Name.LocalName == "text")
                            .Select(text => text.Value)
                    )
                    .Select(texts => string.Join(' ', texts.SkipWhile(text => text != "Depth (m)"))),
            ];
        Assert.Single(Bars(isShared: true).Distinct());
        Assert.Equal(2, Bars(isShared: false).Distinct().Count());
    }

    [Fact]
    public void Every_colour_bar_has_ticks_where_their_values_change_colour()
    {
        Random random = new(3);
        for (int i = 0; i < 500; i++)
        {
            double low = Math.Pow(10, (8 * random.NextDouble()) - 3);
            double[] values = [low, low * Math.Pow(10, 6 * Math.Pow(random.NextDouble(), 4))];
            FigureStyle style = i % 3 == 0 ? new() { Limits = new(low, 1.05 * values[1]) } : new();
            ColourScale scale = ColourScale.OfResistivity("", values, style, isContoured: i % 2 == 0);
            (double Share, string Text)[] labels = [.. scale.Labels(4 + (i % 12))];
            Assert.InRange(labels.Length, 2, 20);
            Assert.All(labels, label =>
                Assert.Equal(
                    label.Share * scale.Colours.Count,
                    scale.Levels.Count(level =>
                        level <= double.Parse(label.Text, CultureInfo.InvariantCulture) * 1.0001
                    ),
                    1.5
                )
            );
        }
    }

    [Fact]
    public void Depths_that_reach_to_nothing_are_contoured_in_equal_steps() =>
        Assert.Equal(
            [0.02, 0.04, 0.06, 0.08, 0.1],
            ColourScale
                .Contoured("", [1e-17, 2e-17, 0.12], Ramp.Usual)
                .Levels.Select(level => Math.Round(level, 9))
                .Intersect([0.02, 0.04, 0.06, 0.08, 0.1])
        );

    [Fact]
    public void A_thin_extreme_layer_does_not_set_a_sites_scale()
    {
        LayeredEarth earth = new([90_000, 40, 400], [0.3, 20]);
        InversionOptions kept = new()
        {
            StartingModel = earth,
            KeepModel = true,
            Quick = true,
        };
        Site site = new(((double[])[0, 50]).Select(x => Made.Sounding(earth).At(new(x)).Invert(kept)));
        StationGround ground = new(site.Sections[0], StationLine.Of(site.Sections[0]), Shading.Smooth);
        Axis span = ColourScale.Spanning("", ground.Seen);
        Assert.Equal((40, 400), (span.Low, span.High));
    }

    private static ResistivitySection Over(LayeredEarth earth) =>
        Lines.Read(earth, Lines.Dipoles(20)).Invert(new() { Quick = true });
}
