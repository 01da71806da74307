namespace Rhoa.Jobs;

/// <summary>What is done to each sounding before it is fitted.</summary>
public sealed record Corrections
{
    /// <summary>The depths of the electrodes in m, if they were buried.</summary>
    public (double A, double B, double M, double N)? Burial { get; init; }

    /// <summary>Whether the listed resistivities allow for that already.</summary>
    public ListedFactor Listed { get; init; }

    /// <summary>The ground along the soundings, whose effect is divided out.</summary>
    public GroundLine? Surface { get; init; }

    /// <summary>The x of a sounding's centre on that line, in m. If null, that of its station, or 0.</summary>
    public double? Centre { get; init; }

    internal Sounding Apply(Sounding sounding, CancellationToken cancellationToken)
    {
        Sounding buried = Burial is var (a, b, m, n) ? sounding.WithBurial(a, b, m, n, Listed) : sounding;
        if (Surface is not { Points: [var first, .., var last] })
        {
            return buried;
        }

        double centre = Centre ?? (sounding.Location is { IsGeographic: false, X: { } x } ? x : 0);
        return Centre is not null || (centre > first.X && centre < last.X)
            ? buried.WithTerrainCorrection(Surface, centre, cancellationToken: cancellationToken)
            : throw Refusal.Argument(
                Say("sounding-off-ground-line", ("from", first.X), ("to", last.X)),
                nameof(Centre)
            );
    }
}
