using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace Rhoa.Formats;

/// <summary>How one table of a file was understood.</summary>
internal sealed class TableLayout
{
    internal TableLayout(
        Statement source,
        ImmutableArray<ColumnLayout> columns,
        Statement method,
        string? sheet = null
    ) => (SourceStatement, Columns, MethodStatement, Sheet) = (source, columns, method, sheet);

    [JsonConstructor]
    internal TableLayout(
        string source,
        ImmutableArray<ColumnLayout> columns,
        string method,
        string? sheet = null,
        Statement? sourceStatement = null,
        Statement? methodStatement = null
    )
        : this(
            sourceStatement ?? Statement.Verbatim(source),
            columns,
            methodStatement ?? Statement.Verbatim(method),
            sheet
        ) { }

    /// <summary>Where the table is, and how the file was decoded.</summary>
    public string Source => SourceStatement.ToString();

    /// <summary>The same, as data.</summary>
    public Statement SourceStatement { get; }

    /// <summary>Each column that holds anything, from the left.</summary>
    public ImmutableArray<ColumnLayout> Columns { get; }

    /// <summary>How geometry and apparent resistivity were made from the columns.</summary>
    public string Method => MethodStatement.ToString();

    /// <summary>The same, as data.</summary>
    public Statement MethodStatement { get; }

    /// <summary>The name of its worksheet, or null in text.</summary>
    public string? Sheet { get; }
}

/// <summary>How one column was understood.</summary>
internal sealed class ColumnLayout
{
    internal ColumnLayout(string header, ColumnRole role, Statement meaning, ImmutableArray<string> firstValues) =>
        (Header, Role, MeaningStatement, FirstValues) = (header, role, meaning, firstValues);

    [JsonConstructor]
    internal ColumnLayout(
        string header,
        ColumnRole role,
        string meaning,
        ImmutableArray<string> firstValues,
        Statement? meaningStatement = null
    )
        : this(header, role, meaningStatement ?? Statement.Verbatim(meaning), firstValues) { }

    /// <summary>Its header as written, or empty.</summary>
    public string Header { get; }

    /// <summary>What it was taken to hold.</summary>
    public ColumnRole Role { get; }

    /// <summary>The role and the unit, in words.</summary>
    public string Meaning => MeaningStatement.ToString();

    /// <summary>The same, as data.</summary>
    public Statement MeaningStatement { get; }

    /// <summary>The unit alone, or null if the role has none.</summary>
    public string? Unit => MeaningStatement.Values.GetValueOrDefault("unit")?.ToString();

    /// <summary>Its first few cells.</summary>
    public ImmutableArray<string> FirstValues { get; }
}
