using System.Collections.Immutable;
using Rhoa.Core.Dc;

namespace Rhoa;

/// <summary>What else is logged at a station.</summary>
public enum CovariateKind
{
    /// <summary>What fell since the value before.</summary>
    Rain,

    /// <summary>Of the groundwater.</summary>
    WaterLevel,

    /// <summary>Of the air or the soil.</summary>
    Temperature,
}

/// <summary>A record of the weather or the water, which may explain changes of the ground. Immutable.</summary>
public sealed class Covariate
{
    /// <summary>Makes a record from values in any order and any unit. Of several at one time, the first counts.</summary>
    public Covariate(string name, CovariateKind kind, IEnumerable<(DateTime Time, double Value)> values)
    {
        (Name, Kind) = (name ?? throw new ArgumentNullException(nameof(name)), Guard.Defined(kind));
        (DateTime Time, double Value)[] ordered = [.. Guard.Items(values).OrderBy(one => one.Time)];
        ordered = [.. ordered.Where((one, i) => i == 0 || one.Time != ordered[i - 1].Time)];
        Times = [.. ordered.Select(one => one.Time)];
        Values = [.. ordered.Select(one => Guard.Finite(one.Value, Statement.Verbatim(name), nameof(values)))];
    }

    /// <summary>With its unit, as its column is headed.</summary>
    public string Name { get; }

    /// <summary>What it is.</summary>
    public CovariateKind Kind { get; }

    /// <summary>In order.</summary>
    public ImmutableArray<DateTime> Times { get; }

    /// <summary>One for each time.</summary>
    public ImmutableArray<double> Values { get; }

    internal Weather.Record Core =>
        field ??= new([.. Times.Select(Shift.DayOf)], [.. Values], Kind == CovariateKind.Rain);
}

/// <summary>How a covariate shows in a layer.</summary>
/// <param name="Covariate">The cause.</param>
/// <param name="Coefficient">The change in per cent for one of its units: of a fall of rain, or of a lasting level or temperature.</param>
/// <param name="DelayDays">How much later the change begins.</param>
/// <param name="MemoryDays">The time in which it then fades, or settles, by a factor of e.</param>
public sealed record Influence(Covariate Covariate, Estimated Coefficient, double DelayDays, double MemoryDays);
