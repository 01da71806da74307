using System.Globalization;
using Rhoa.Core.Inversion;

namespace Rhoa;

/// <summary>What a <see cref="LayerConstraint"/> holds.</summary>
public enum LayerProperty
{
    /// <summary>In Ω·m.</summary>
    Resistivity,

    /// <summary>In m.</summary>
    Thickness,

    /// <summary>Of the layer's base, in m.</summary>
    Depth,
}

/// <summary>Something known about one layer, from a borehole for instance.</summary>
public sealed record LayerConstraint
{
    private static readonly string[] Names = ["rho", "thickness", "depth"];

    /// <summary>Holds a property of a layer, counted from 1, at one value.</summary>
    public LayerConstraint(LayerProperty property, int layer, double value)
        : this(property, layer, value, value) { }

    /// <summary>Keeps a property of a layer, counted from 1, between two values.</summary>
    public LayerConstraint(LayerProperty property, int layer, double low, double high)
    {
        Guard.Defined(property);
        Guard.Within(
            layer,
            1,
            Limits.FittedLayers - (property == LayerProperty.Resistivity ? 0 : 1),
            Say("layer-constraint-value"),
            ""
        );
        Func<double, Statement, string, double> check =
            property == LayerProperty.Resistivity ? Guard.Resistivity : Guard.Length;
        Statement what = Statement.Verbatim($"{Names[(int)property]}{layer}");
        (Property, Layer, Low, High) = (
            property,
            layer,
            check(low, what, nameof(low)),
            check(high, what, nameof(high))
        );
        Guard.That(low <= high, Say("constraint-backwards", ("constraint", this)), nameof(high));
    }

    /// <summary>What is constrained.</summary>
    public LayerProperty Property { get; }

    /// <summary>The layer, counted from 1.</summary>
    public int Layer { get; }

    /// <summary>The least value, in Ω·m or m.</summary>
    public double Low { get; }

    /// <summary>The greatest value, in Ω·m or m.</summary>
    public double High { get; }

    internal Constraint Core => new((Quantity)Property, Layer - 1, new Interval(Low, High));

    /// <summary>Reads "rho2=100", "thickness1=3" (or "h1=3") or "depth2=10..14".</summary>
    /// <exception cref="ArgumentException">The text has another form, or a value is out of range.</exception>
    public static LayerConstraint Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        string[] sides = text.Split('=', StringSplitOptions.TrimEntries);
        string name = sides[0].TrimEnd("0123456789".ToCharArray()).ToLowerInvariant();
        int property = Array.IndexOf(Names, name == "h" ? "thickness" : name);
        string[] ends = sides[^1].Split(["..", ":"], StringSplitOptions.None);
        return
            sides.Length == 2
            && property >= 0
            && ends.Length <= 2
            && int.TryParse(
                sides[0].AsSpan(name.Length),
                NumberStyles.None,
                CultureInfo.InvariantCulture,
                out int layer
            )
            && double.TryParse(ends[0], NumberStyles.Float, CultureInfo.InvariantCulture, out double low)
            && double.TryParse(ends[^1], NumberStyles.Float, CultureInfo.InvariantCulture, out double high)
            ? new((LayerProperty)property, layer, low, high)
            : throw Refusal.Argument(Say("constraint-unreadable", ("text", text)), nameof(text));
    }

    /// <summary>The form that <see cref="Parse"/> reads, to seven digits.</summary>
    public override string ToString() =>
        $"{Names[(int)Property]}{Layer}={Words.Plain(Low)}{(Low == High ? "" : ".." + Words.Plain(High))}";
}
