using Rhoa.Reports;

namespace Rhoa.Jobs;

/// <summary>How figures are drawn, and the forms in which they and the report are written.</summary>
internal sealed record FigureSettings : ISettings
{
    public ReportFormat[] Report { get; init; } = [ReportFormat.Html];
    public FigureFormat[] Figures { get; init; } = [FigureFormat.Svg];
    public string Palette { get; init; } = FigureStyle.Palettes[0];
    public ScaleLimits Limits { get; init; }
    public ScaleLimits ChargeabilityLimits { get; init; }
    public Shading? Shading { get; init; }
    public double[] Contours { get; init; } = [];
    public double[] DepthContours { get; init; } = [];
    public double? Exaggeration { get; init; }
    public (double? Width, double? Height) Size { get; init; }
    public bool SharedScale { get; init; }

    /// <summary>Whether any of those forms takes the libraries of Rhoa.Documents.</summary>
    public bool NeedsDocuments =>
        Report.Any(form => form != ReportFormat.Html) || Figures.Any(form => form != FigureFormat.Svg);

    public static ScaleLimits ParseLimits(string text, string option)
    {
        double? End(string end) => end.Length == 0 ? null : Values.ParseNumber(end, option);
        return
            text.Split("..", StringSplitOptions.TrimEntries) is [var low, var high] and not ["", ""]
            && high is not ['.', ..]
            ? new(End(low), End(high))
            : throw Refusal.Argument(Say("limits-unreadable", ("option", option), ("text", text)));
    }

    public static (double? Width, double? Height) ParseSize(string text, string option)
    {
        string[] sides = text.Replace("mm", "", StringComparison.OrdinalIgnoreCase)
            .Split(['x', 'X', '×'], 2, StringSplitOptions.TrimEntries);
        return (
            Values.ParseNumber(sides[0], option),
            sides is [_, var height] ? Values.ParseNumber(height, option) : null
        );
    }

    public FigureStyle ToStyle() =>
        new()
        {
            Palette = Palette,
            Limits = Limits,
            ChargeabilityLimits = ChargeabilityLimits,
            Shading = Shading,
            Contours = [.. Contours],
            DepthContours = [.. DepthContours],
            Exaggeration = Exaggeration,
            Width = Size.Width,
            Height = Size.Height,
            SharedScale = SharedScale,
        };
}
