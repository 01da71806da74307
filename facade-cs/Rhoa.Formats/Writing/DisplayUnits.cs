using System.Globalization;
using Rhoa.Formats.Tables;

namespace Rhoa.Formats;

/// <summary>The units that a reader wants lengths and resistivities in. JSON is always in SI.</summary>
public sealed class DisplayUnits
{
    private readonly Unit length;
    private readonly Unit resistivity;

    private DisplayUnits(Unit length, Unit resistivity) => (this.length, this.resistivity) = (length, resistivity);

    /// <summary>Metres and Ω·m.</summary>
    public static DisplayUnits SI { get; } = new(new(Dimension.Length, "m", 1), new(Dimension.Resistivity, "Ω·m", 1));

    /// <summary>Such as "ft".</summary>
    public string LengthSymbol => length.Symbol;

    /// <summary>Such as "Ω·cm".</summary>
    public string ResistivitySymbol => resistivity.Symbol;

    /// <summary>Lengths of rod, in m, that are round in feet. Empty for other units, where <see cref="EarthingOptions"/> has its own.</summary>
    internal IEnumerable<double> UsualRodLengths =>
        LengthSymbol == "ft" ? new double[] { 5, 8, 10, 20, 40 }.Select(feet => feet / Length(1)) : [];

    /// <summary>From the names of a unit of length, of resistivity, or both: "ft", "ohm-cm".</summary>
    /// <exception cref="ArgumentException">One is neither.</exception>
    public static DisplayUnits Parse(IEnumerable<string> names) =>
        names.Aggregate(SI, (units, name) => Units.Alone(name) switch
            {
                { Dimension: Dimension.Length } unit => new(unit, units.resistivity),
                { Dimension: Dimension.Resistivity } unit => new(units.length, unit),
                _ => throw Refusal.Argument(Say("display-unit-unknown", ("text", name)), nameof(names)),
            });

    /// <summary>A length in m, in this unit. Rounding is taken out, so that 10 ft come back as 10.</summary>
    public double Length(double metres) => length.Factor == 1 ? metres : Math.Round(metres / length.Factor, 9);

    /// <summary>A resistivity in Ω·m, in this unit.</summary>
    public double Resistivity(double ohmMetres) => ohmMetres / resistivity.Factor;

    /// <summary>A number with a unit, such as "6in", "5/8 in" or "30000ohm-cm", converted to another unit of its kind. Null if the text is none.</summary>
    internal static double? ParseQuantity(string text, string? wanted)
    {
        int end = text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        double?[] parts =
        [
            .. text[..end]
                .Split('/')
                .Select(part =>
                    double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                        ? value
                        : (double?)null
                ),
        ];
        return
            Units.Alone(text.AsSpan(end).Trim()) is { } unit
            && Units.Alone(wanted) is { } to
            && unit.Dimension == to.Dimension
            ? unit.Factor
                / to.Factor
                * parts switch
                {
                    [var whole] => whole,
                    [var upper, > 0 and var lower] => upper / lower,
                    _ => null,
                }
            : null;
    }
}
