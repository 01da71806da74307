using System.Collections.Immutable;
using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>How a section's ground is coloured.</summary>
public enum Shading
{
    /// <summary>In colours that run into each other.</summary>
    Smooth,

    /// <summary>In bands between contour lines.</summary>
    Contours,

    /// <summary>As it was fitted: cell by cell, or a column for each sounding.</summary>
    Cells,
}

/// <summary>The ends of a colour scale, of which one may be left to the data.</summary>
/// <param name="Low">The low end.</param>
/// <param name="High">The high end.</param>
public readonly record struct ScaleLimits(double? Low, double? High);

/// <summary>How sections and maps are drawn. None of it changes a result.</summary>
public sealed record FigureStyle
{
    /// <summary>The names that <see cref="Palette"/> takes. Each may be followed by "-reversed".</summary>
    public static IReadOnlyList<string> Palettes => Ramp.Names;

    /// <summary>The colours of values. By default "viridis", which stays in order for colour-blind readers and in grey print.</summary>
    public string Palette
    {
        get;
        init =>
            field = Ramp.Named(value) is not null
                ? value
                : throw Refusal.Argument(
                    Say("palette-unknown", ("text", value), ("names", Ramp.Names)),
                    nameof(Palette)
                );
    } = Ramp.Names[0];

    /// <summary>The ends of the scale of resistivity, in Ω·m. By default they leave out the extreme 2 % of the ground that is seen.</summary>
    public ScaleLimits Limits
    {
        get;
        init
        {
            Guard.That(
                !(value.Low >= value.High || value.Low <= 0 || value.High <= 0),
                Say("limits-empty"),
                nameof(Limits)
            );
            field = value;
        }
    }

    /// <summary>The same for chargeability, in the unit of the readings.</summary>
    public ScaleLimits ChargeabilityLimits
    {
        get;
        init
        {
            Guard.That(!(value.Low >= value.High), Say("limits-empty"), nameof(ChargeabilityLimits));
            field = value;
        }
    }

    /// <summary>By default smooth, or contoured if <see cref="Contours"/> are given. Maps are always contoured.</summary>
    public Shading? Shading
    {
        get;
        init => field = value is { } shading ? Guard.Defined(shading, nameof(Shading)) : null;
    }

    /// <summary>The resistivities in Ω·m between the bands of sections and maps. They take the place of the <see cref="Limits"/>.</summary>
    public ImmutableArray<double> Contours
    {
        get;
        init => field = Levels(value, nameof(Contours));
    } = [];

    /// <summary>The depths in m between the bands of the maps of a target.</summary>
    public ImmutableArray<double> DepthContours
    {
        get;
        init => field = Levels(value, nameof(DepthContours));
    } = [];

    /// <summary>How many times a section is stretched upwards. By default 1, unless it would be too flat to read.</summary>
    public double? Exaggeration
    {
        get;
        init =>
            field = value is { } factor
                ? Guard.Within(factor, 0.1, 1000, Say("exaggeration-value"), "", nameof(Exaggeration))
                : null;
    }

    /// <summary>The width of a section's or a map's frame, in mm. The letters keep their size.</summary>
    public double? Width
    {
        get;
        init => field = Millimetres(value, nameof(Width));
    }

    /// <summary>The height of that frame, in mm. It sets a section's exaggeration, unless that is given too.</summary>
    public double? Height
    {
        get;
        init => field = Millimetres(value, nameof(Height));
    }

    /// <summary>Whether the lines that are written together have one scale of colours. The sections of a site always have.</summary>
    public bool SharedScale { get; init; }

    internal static FigureStyle Usual { get; } = new();

    internal Ramp Ramp => Ramp.Named(Palette)!;

    internal Shading Shaded => Shading ?? (Contours.IsEmpty ? Reports.Shading.Smooth : Reports.Shading.Contours);

    private static double? Millimetres(double? value, string argument) =>
        value is { } size ? Guard.Within(size, 20, 1200, Say("size-value"), "mm", argument) : null;

    private static ImmutableArray<double> Levels(ImmutableArray<double> levels, string argument)
    {
        const int most = 30;
        Guard.That(
            levels.IsDefault || (levels.Length <= most && levels.All(level => level > 0 && double.IsFinite(level))),
            Say("contours-unusable", ("most", most)),
            argument
        );
        return levels.IsDefault ? [] : [.. levels.Distinct().Order()];
    }
}
