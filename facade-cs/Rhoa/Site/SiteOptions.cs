using System.Collections.Immutable;

namespace Rhoa;

/// <summary>What puts one station ahead of another. Those that do not find the target come last, except by <see cref="Deepest"/>.</summary>
public enum Ranking
{
    /// <summary>The chance of the target within reach, in steps of 10 points, and then the least depth to budget for.</summary>
    Chance,

    /// <summary>The shallowest top.</summary>
    Shallowest,

    /// <summary>The deepest top, as where water is sought in the weathered rock above it. One beyond the depth reached counts as deep.</summary>
    Deepest,

    /// <summary>The thickest target. One with no base counts down to the depth reached.</summary>
    Thickness,

    /// <summary>The greatest conductance of the cover, which protects an aquifer.</summary>
    Conductance,
}

/// <summary>What is known of a site beside its soundings, and what is wanted of it.</summary>
public sealed record SiteOptions
{
    /// <summary>That of the stations' x and y. Without one, metres are taken as a local grid, and degrees as WGS 84.</summary>
    public CoordinateSystem? CoordinateSystem { get; init; }

    /// <summary>Logs, which constrain the stations near them.</summary>
    public ImmutableArray<Borehole> Boreholes
    {
        get;
        init => field = Guard.NoNulls(value, nameof(Boreholes));
    } = [];

    /// <summary>Whether neighbouring stations inform each other. It needs their coordinates and their ranges.</summary>
    public bool Tie { get; init; }

    /// <summary>How to rank the stations, if they sought a target. Those of a conductivity meter are ranked only if this is set.</summary>
    public Ranking Ranking
    {
        get;
        init => (field, IsRankingChosen) = (Guard.Defined(value, nameof(Ranking)), true);
    }

    /// <summary>What turns a ranked station's target into a depth to drill and a length of casing.</summary>
    public DrillingRule Drilling
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Drilling));
    } = new();

    /// <summary>Those that were walked before the soundings, for the maps and the report.</summary>
    public ImmutableArray<Traverse> Traverses
    {
        get;
        init => field = Guard.NoNulls(value, nameof(Traverses));
    } = [];

    /// <summary>The user's own names for ranges of resistivity, for tables and sections.</summary>
    public ImmutableArray<Target> Units
    {
        get;
        init
        {
            field = Guard.NoNulls(value, nameof(Units));
            Guard.That(field.All(unit => unit.Name is not null), Say("unit-unnamed"), nameof(Units));
        }
    } = [];

    /// <summary>The line of each section, by two or more points. If there is none, Rhoa chooses.</summary>
    public ImmutableArray<ImmutableArray<Location>> Lines
    {
        get;
        init => field = value.IsDefault ? [] : [.. value.Select(line => Guard.NoNulls(line, nameof(Lines)))];
    } = [];

    /// <summary>How far to either side of its line a section takes stations from, in m. By default, about their spacing.</summary>
    public double? Corridor
    {
        get;
        init => field = value is { } width ? Guard.Length(width, Say("corridor-value"), nameof(Corridor)) : null;
    }

    /// <summary>The depths in m at which to map the resistivity. If there is none, two are chosen for a site that covers an area.</summary>
    public ImmutableArray<double> MapDepths
    {
        get;
        init =>
            field = value.IsDefault
                ? []
                : [.. value.Distinct().Select(depth => Guard.Length(depth, Say("map-depth-value"), nameof(MapDepths)))];
    } = [];

    /// <summary>How far from a station the maps are drawn, in m. By default, about their spacing.</summary>
    public double? MapReach
    {
        get;
        init => field = value is { } reach ? Guard.Length(reach, Say("map-reach-value"), nameof(MapReach)) : null;
    }

    internal bool IsRankingChosen { get; private init; }

    /// <summary>The names of the <see cref="Units"/> that a resistivity in Ω·m belongs to, or null.</summary>
    public string? UnitOf(double resistivity) =>
        string.Join(" / ", Units.Where(unit => unit.Includes(resistivity)).Select(unit => unit.Name)) is [_, ..] names
            ? names
            : null;

    /// <summary>The name of each of a fit's layers, or nothing. Ground that the target's <see cref="Target.Below"/> passes over has none.</summary>
    internal IEnumerable<string> UnitsOf(LayeredFit fit)
    {
        Target? sought = fit.Options.Target;
        double top = sought is null ? 0 : Core.Inversion.Target.top(sought.Core, fit.Earth.Core);
        bool IsPassedOver(double resistivity, double bottom) =>
            sought is not null
            && (bottom <= sought.Below || (bottom <= top && double.IsFinite(bottom) && sought.Includes(resistivity)));
        return fit.Earth.Resistivities.Zip(fit.Earth.Depths.Add(double.PositiveInfinity), (resistivity, bottom) =>
            IsPassedOver(resistivity, bottom) ? "" : UnitOf(resistivity) ?? ""
        );
    }
}
