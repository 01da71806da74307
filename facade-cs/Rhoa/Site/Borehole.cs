using System.Collections.Immutable;

namespace Rhoa;

/// <summary>A stretch of a borehole's log.</summary>
public sealed record Bed
{
    /// <summary>Makes a bed between two depths in m.</summary>
    /// <exception cref="ArgumentException">A depth is negative, or they are in the wrong order.</exception>
    public Bed(double from, double to, string lithology = "")
    {
        From = Guard.Within(from, 0, Limits.LongestLength, Say("bed-depth-value"), "m");
        To = Guard.Length(to, Say("bed-depth-value"));
        Guard.That(from < to, Say("bed-backwards", ("from", from), ("to", to)), nameof(to));
        Lithology = lithology ?? throw new ArgumentNullException(nameof(lithology));
    }

    /// <summary>The depth of its top, in m.</summary>
    public double From { get; }

    /// <summary>The depth of its base, in m.</summary>
    public double To { get; }

    /// <summary>In the driller's words. Rhoa only looks at where they change.</summary>
    public string Lithology { get; }

    /// <summary>As logged, in Ω·m.</summary>
    public double? Resistivity
    {
        get;
        init =>
            field = value is { } rho
                ? Guard.Resistivity(rho, Say("logged-resistivity-value"), nameof(Resistivity))
                : null;
    }

    /// <summary>Whether it is the ground that is sought. If null, its <see cref="Resistivity"/> decides.</summary>
    public bool? IsTarget { get; init; }
}

/// <summary>A borehole and its log. It needs a <see cref="Location"/>, or the <see cref="Station"/> that it was drilled at.</summary>
public sealed record Borehole
{
    /// <summary>Makes a borehole from its beds, in any order.</summary>
    /// <exception cref="ArgumentException">There is no bed, or two overlap.</exception>
    public Borehole(string name, IEnumerable<Bed> beds)
    {
        Name = name ?? throw new ArgumentNullException(nameof(name));
        Beds = [.. Guard.Items(beds).OrderBy(bed => bed.From)];
        foreach ((Bed upper, Bed lower) in Beds.Zip(Beds.Skip(1)))
        {
            Guard.That(
                lower.From >= upper.To - 1e-6,
                Say("beds-overlap", ("from", lower.From), ("to", Math.Min(upper.To, lower.To))),
                nameof(beds)
            );
        }
    }

    /// <summary>Its name.</summary>
    public string Name { get; }

    /// <summary>From the top down.</summary>
    public ImmutableArray<Bed> Beds { get; }

    /// <summary>Where it is, in the stations' coordinates or in degrees.</summary>
    public Location? Location { get; init; }

    /// <summary>The name of the station that it stands at, if it has no coordinates.</summary>
    public string? Station { get; init; }

    /// <summary>Where its log ends, in m.</summary>
    public double Depth => Beds[^1].To;

    internal Core.Site.Bed[] CoreBeds =>
        [
            .. Beds.Select(
                (bed, i) =>
                    new Core.Site.Bed(
                        bed.From,
                        bed.To,
                        bed.Resistivity ?? double.NaN,
                        Microsoft.FSharp.Core.OptionModule.OfNullable(bed.IsTarget),
                        i > 0 && !bed.Lithology.Equals(Beds[i - 1].Lithology, StringComparison.OrdinalIgnoreCase)
                    )
            ),
        ];
}
