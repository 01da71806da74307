using System.Collections.Immutable;

namespace Rhoa;

/// <summary>A make of conductivity meter. The manual gives the source of each figure.</summary>
public sealed class Meter
{
    /// <summary>The ground, in Ω·m, over which GF Instruments set their meters to read true.</summary>
    private const double FactoryGround = 20;

    private Meter(string name, (double Separation, double Frequency)[] coils, double perpendicularBeyond = 0) =>
        (Name, Pairs) = (
            name,
            [
                .. from orientation in Enum.GetValues<CoilOrientation>()
                where orientation != CoilOrientation.Prp || perpendicularBeyond > 0
                from coil in coils
                select new CoilPair(
                    orientation,
                    coil.Separation + (orientation == CoilOrientation.Prp ? perpendicularBeyond : 0),
                    coil.Frequency
                ),
            ]
        );

    /// <summary>Those that Rhoa knows.</summary>
    public static ImmutableArray<Meter> All { get; } =
    [
        new("cmd-explorer", At(10_000, 1.48, 2.82, 4.49)),
        new("cmd-mini-explorer", At(30_000, 0.32, 0.71, 1.18)),
        new("cmd-mini-explorer-6l", At(30_000, 0.2, 0.33, 0.5, 0.72, 1.03, 1.5)),
        new("dualem-1s", At(9000, 1), 0.1),
        new("dualem-21s", At(9000, 1, 2), 0.1),
        new("dualem-21hs", At(9000, 0.5, 1, 2), 0.1),
        new("dualem-421s", At(9000, 1, 2, 4), 0.1),
        new("dualem-642s", At(9000, 2, 4, 6), 0.1),
        new("em31", At(9800, 3.66)),
        new("em31-sh", At(9800, 2)),
        new("em34", [(10, 6400), (20, 1600), (40, 400)]),
        new("em38", At(14_600, 1)),
        new("em38-mk2", At(14_600, 0.5, 1)),
    ];

    /// <summary>Such as "cmd-explorer".</summary>
    public string Name { get; }

    /// <summary>Its coils in each orientation that it can be held in, the shortest first.</summary>
    public ImmutableArray<CoilPair> Pairs { get; }

    /// <summary>The meter of that name. Case, gaps and the maker's name do not count.</summary>
    /// <exception cref="ArgumentException">There is none.</exception>
    public static Meter Parse(string name) =>
        Find(name)
        ?? throw Refusal.Argument(
            Say("meter-unknown", ("text", name), ("meters", All.Select(meter => meter.Name))),
            nameof(name)
        );

    /// <summary>The same, or null.</summary>
    public static Meter? Find(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        string key = Key(name) switch
        {
            "em31mk2" => "em31",
            "em343" or "em343xl" => "em34",
            "em38dd" => "em38",
            var other => other,
        };
        return All.FirstOrDefault(meter => Key(meter.Name) == key);
    }

    /// <summary>
    /// The mS/m that a pair shows for a quadrature of 1 % if it was set to read true at some height in m over 50 mS/m, as
    /// a CMD's calibrations F-0m and F-1m are.
    /// </summary>
    public static double FactoryScale(CoilPair pair, double height)
    {
        ArgumentNullException.ThrowIfNull(pair);
        CoilSurvey survey = new([pair.Orientation], [pair.Separation], [pair.Frequency], height);
        return 1000 / FactoryGround / survey.Fields(new([FactoryGround], []))[0].Quadrature;
    }

    /// <summary>Its name.</summary>
    public override string ToString() => Name;

    private static (double, double)[] At(double frequency, params double[] separations) =>
        [.. separations.Select(separation => (separation, frequency))];

    private static string Key(string name) =>
        string.Concat(name.Where(char.IsAsciiLetterOrDigit).Select(char.ToLowerInvariant))
            .Replace("geonics", "", StringComparison.Ordinal)
            .Replace("cmd", "", StringComparison.Ordinal);
}
