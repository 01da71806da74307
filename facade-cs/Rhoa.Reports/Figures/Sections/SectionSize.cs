using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>The frame of a section in pixels, and how many times it is stretched upwards.</summary>
internal readonly record struct SectionSize(double Width, double Height, double Exaggeration)
{
    /// <summary>The room for the axis on the left, and the margin on the right.</summary>
    public const double Left = 66,
        Right = 22;

    public const double UsualWidth = Canvas.UsualWidth - Left - Right;

    /// <summary>A narrow section still needs room for its title and its key.</summary>
    private const double NarrowestCanvas = 600;

    /// <summary>A section that the user stretches is made narrower only when it would not fit a page.</summary>
    private const double PageHeight = 950;

    private static readonly double[] RoundFactors = [1, 1.5, 2, 3, 4, 5, 7, 10, 15, 20, 30, 50, 100, 200, 500, 1000];

    public string Scale =>
        Math.Abs(Exaggeration - 1) < 0.005
            ? Tr("at true scale")
            : Tr("with a vertical exaggeration of {factor}", ("factor", Math.Round(Exaggeration, 2)));

    /// <param name="across">Its length, in m.</param>
    /// <param name="up">Its height, in m.</param>
    /// <param name="style">What the user wants.</param>
    /// <param name="least">By default, a section that would be flatter than so many pixels is stretched.</param>
    /// <param name="most">One that would be taller is made narrower.</param>
    public static SectionSize Of(Axis across, Axis up, FigureStyle style, double least, double most)
    {
        double width = style.Width * Canvas.PixelsInMillimetre ?? UsualWidth;
        double natural = width * (up.High - up.Low) / (across.High - across.Low);
        double? wanted = style.Height * Canvas.PixelsInMillimetre;
        double exaggeration = style.Exaggeration
            ?? wanted / natural
            ?? RoundFactors.FirstOrDefault(factor => factor * natural >= least, least / natural);
        double tallest = wanted
            ?? (
                style.Width is not null ? 6 * PageHeight
                : style.Exaggeration is not null ? PageHeight
                : most
            );
        double shrink = Math.Min(1, tallest / (natural * exaggeration));
        return new(shrink * width, shrink * natural * exaggeration, exaggeration);
    }

    public Canvas Paper(string title, double height, FigureStyle style) =>
        style.Width is null
            ? new(title, height)
            : new(title, height, Math.Max(NarrowestCanvas, Left + Width + Right)) { IsSized = true };

    /// <summary>In the middle of a canvas.</summary>
    public Frame On(Canvas canvas, double top) =>
        new(Left + ((canvas.Width - Left - Right - Width) / 2), top, Width, Height);

    /// <summary>Draws the colour bar and the legend under a section whose frame ends at <paramref name="bottom"/>.</summary>
    public static void Key(Canvas canvas, double bottom, ColourScale colours, IEnumerable<(string, object)> legend)
    {
        double width = Math.Min(600, canvas.Width - 160);
        ColourBar.Across(canvas, (Left + canvas.Width - Right - width) / 2, bottom + 48, width, colours);
        canvas.Legend(bottom + 60 + ColourBar.Height, legend);
    }
}
