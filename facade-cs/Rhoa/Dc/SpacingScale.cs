namespace Rhoa;

/// <summary>
/// The length by which a set of arrays is customarily named and plotted. It takes the whole set to tell, since a
/// Schlumberger sounding often has one reading with AB = 3 MN, which alone would be Wenner's.
/// </summary>
public sealed class SpacingScale
{
    private static readonly SpacingScale Wenner = new(Term("Wenner spacing a"), 2.0 / 3);
    private static readonly SpacingScale Schlumberger = new("AB/2", 1);
    private static readonly SpacingScale PolePole = new(Term("Distance AM"), 1);
    private static readonly SpacingScale Other = new(Term("Mean distance from A and B to M and N"), 1);

    private SpacingScale(string title, double factor) => (Title, Factor) = (title, factor);

    /// <summary>The length's name, in English. <see cref="Language.Translate"/> gives it for an axis.</summary>
    public string Title { get; }

    /// <summary>Its ratio to <see cref="ElectrodeArray.MeanDistance"/>.</summary>
    internal double Factor { get; }

    /// <summary>Wenner's a if all the arrays are his, AB/2 if all are symmetric, and otherwise the mean distance.</summary>
    public static SpacingScale Of(IEnumerable<ElectrodeArray> arrays) =>
        Guard.Items(arrays).Select(array => array.Kind).Distinct().Order().ToArray() switch
        {
            [ArrayKind.Wenner] => Wenner,
            [ArrayKind.Schlumberger] or [ArrayKind.Schlumberger, ArrayKind.Wenner] => Schlumberger,
            [ArrayKind.PolePole] => PolePole,
            _ => Other,
        };

    /// <summary>An array's length on this scale, in m.</summary>
    public double SpacingOf(ElectrodeArray array)
    {
        ArgumentNullException.ThrowIfNull(array);
        return Factor * array.MeanDistance;
    }

    /// <summary>An array as the crew would name it: "a = 10 m", or "AB/2 = 15 m, MN/2 = 5 m".</summary>
    public string Describe(ElectrodeArray array) => Name(array).ToString();

    internal Statement Name(ElectrodeArray array, ListedUnit? unit = null)
    {
        bool isWenner = this == Wenner && array.Kind == ArrayKind.Wenner;
        return unit is not null && isWenner
                ? Say("wenner-in-unit", ("a", unit.Of(SpacingOf(array))), ("unit", unit.Symbol))
            : unit is not null && array is { IsSymmetric: true, HalfMn: > 0 and var mn2, HalfAb: { } ab2 }
                ? Say("symmetric-in-unit", ("ab2", unit.Of(ab2)), ("mn2", unit.Of(mn2)), ("unit", unit.Symbol))
            : isWenner ? Say("wenner-at", ("a", 2 * array.HalfMn))
            : array.IsSymmetric
                ? Say(array.HalfMn > 0 ? "symmetric-at" : "ideal-at", ("ab2", array.HalfAb), ("mn2", array.HalfMn))
            : Say(
                "electrodes-at",
                ("positions", new[] { array.A, array.B, array.M, array.N }.Select(at => at?.X ?? (object)"∞"))
            );
    }
}

/// <summary>A unit of length that a source uses.</summary>
/// <param name="Symbol">Such as "ft".</param>
/// <param name="Metres">Its size.</param>
public sealed record ListedUnit(string Symbol, double Metres)
{
    /// <summary>A length in m, in this unit. Rounding is taken out, so that 10 ft come back as 10.</summary>
    public double Of(double metres) => Math.Round(metres / Metres, 9);
}
