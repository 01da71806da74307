using System.Collections;
using System.Collections.Immutable;
using System.Globalization;

namespace Rhoa;

/// <summary>
/// Something that Rhoa has to say, as data: the content of a <see cref="Notice"/> or a <see cref="Refusal"/>.
/// A <see cref="Wording"/> turns it into a sentence. Immutable, and equal by value.
/// </summary>
[System.Text.Json.Serialization.JsonConverter(typeof(StatementJson))]
public sealed record Statement
{
    private readonly (string Name, object? Value)[] values;

    /// <summary>Makes a statement.</summary>
    /// <param name="code">The entry of the catalogue.</param>
    /// <param name="values">What that entry needs: numbers in SI, texts, other statements, or lists of those.</param>
    public Statement(string code, params ReadOnlySpan<(string Name, object? Value)> values)
    {
        ArgumentException.ThrowIfNullOrEmpty(code);
        (Code, this.values) = (code, values.ToArray());
        foreach (ref (string Name, object? Value) pair in this.values.AsSpan())
        {
            pair.Value = Plain(pair.Value);
        }
    }

    /// <summary>Names one cause, and never changes: "resistivity-not-positive".</summary>
    public string Code { get; }

    /// <summary>Each is null, a finite double, a string, a statement, or an immutable array of those.</summary>
    public IReadOnlyDictionary<string, object?> Values => values.ToDictionary();

    /// <summary>Where in the input it applies.</summary>
    public Place Place { get; init; } = Place.Anywhere;

    /// <summary>The code whose remedy applies in place of this one's, as when a bad value only costs its row.</summary>
    public string? RemedyCode { get; init; }

    /// <summary>Words that are not Rhoa's, or were stored before they had a code. They are shown as they are.</summary>
    public static Statement Verbatim(string text) => Say("text", ("text", text));

    /// <summary>The same, placed within <paramref name="outer"/>. What its own place says stays.</summary>
    public Statement At(Place outer) => this with { Place = Place.Within(outer) };

    /// <summary>The same, about one row of its file, counted from 1.</summary>
    public Statement AtRow(int row) => At(new() { Rows = [row] });

    /// <inheritdoc/>
    public bool Equals(Statement? other) =>
        other is not null
        && (Code, Place, RemedyCode) == (other.Code, other.Place, other.RemedyCode)
        && StructuralComparisons.StructuralEqualityComparer.Equals(values, other.values);

    /// <inheritdoc/>
    public override int GetHashCode() =>
        HashCode.Combine(Code, Place, StructuralComparisons.StructuralEqualityComparer.GetHashCode(values));

    /// <summary>The sentence, in <see cref="Wording.Library"/>.</summary>
    public override string ToString() => Wording.Library.Of(this);

    private static object? Plain(object? value) =>
        value switch
        {
            null or string or Statement => value,
            double number => double.IsFinite(number) ? number + 0.0 : Words.Exact(number),
            int or long => Convert.ToDouble(value, CultureInfo.InvariantCulture),
            DateTime day => day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            Enum choice => Words.Spelled(choice),
            ElectrodeArray array => SpacingScale.Of([array]).Name(array),
            LayeredEarth earth => earth.Description,
            IEnumerable items => items.Cast<object?>().Select(Plain).ToImmutableArray(),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };
}
