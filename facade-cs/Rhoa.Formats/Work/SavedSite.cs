namespace Rhoa.Formats.Work;

/// <summary>What a work asks of its soundings together. Each member is the option of <c>rhoa invert</c> with its name.</summary>
/// <param name="Target">The ground that is sought.</param>
/// <param name="Rank">How the stations are ranked.</param>
/// <param name="Tie">Whether neighbours inform each other.</param>
/// <param name="Crs">Such as "EPSG:32630".</param>
/// <param name="Boreholes">A table of logs, as cells with tabs between them.</param>
/// <param name="Lines">The corners of each section, on the site's map.</param>
/// <param name="Corridor">In m.</param>
/// <param name="Units">Names for ranges of resistivity: "clay=..20, sand=60..300".</param>
public sealed record SavedSite(
    SavedTarget? Target = null,
    Ranking Rank = Ranking.Chance,
    bool Tie = false,
    string? Crs = null,
    string? Boreholes = null,
    MapPoint[][]? Lines = null,
    double? Corridor = null,
    string? Units = null
)
{
    /// <summary>The same, without what needs the ranges if those are skipped.</summary>
    public SavedSite For(bool isQuick) => isQuick ? this with { Target = null, Tie = false, Boreholes = null } : this;
}

/// <summary>The values of a <see cref="Target"/>.</summary>
public sealed record SavedTarget(double? Low = null, double? High = null, double Below = 0, string? Name = null)
{
    /// <summary>Null while it has neither end.</summary>
    public Target? ToTarget() => (Low ?? High) is null ? null : new(Low, High) { Below = Below, Name = Name };
}

/// <summary>What a work's reports say of themselves. The logo is a picture's bytes, and its name tells its kind.</summary>
public sealed record SavedReport(
    string? Title = null,
    string? Client = null,
    string? Author = null,
    string? Date = null,
    string? Conclusions = null,
    string? LogoName = null,
    byte[]? Logo = null
);

/// <summary>The <see cref="EarthingOptions"/> that the workbench offers, in m and Ω. Results are shown in feet if that is asked.</summary>
public sealed record SavedEarthing(
    double? ProbeDepth = null,
    int Layers = 2,
    double? Goal = null,
    double? Diameter = null,
    int Rods = 1,
    double? RodSpacing = null,
    bool Feet = false
)
{
    /// <summary>The same, for a job. Two layers are the default, which gives way where two do not fit.</summary>
    public EarthingOptions ToOptions() =>
        new()
        {
            ProbeDepth = ProbeDepth,
            Layers = Layers == 2 ? null : Layers,
            Goal = Goal,
            Rods = new(Diameter ?? new RodGroup().Diameter, Rods, RodSpacing ?? 0),
            Lengths = [.. ToUnits().UsualRodLengths],
        };

    /// <summary>The units of its results.</summary>
    public DisplayUnits ToUnits() => DisplayUnits.Parse(Feet ? ["ft"] : []);
}
