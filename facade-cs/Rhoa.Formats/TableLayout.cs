using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace Rhoa.Formats;

/// <summary>How one table of a file was understood.</summary>
public sealed class TableLayout
{
    [JsonConstructor]
    internal TableLayout(string source, ImmutableArray<ColumnLayout> columns, string method, string? sheet = null)
    {
        Source = source;
        Columns = columns;
        Method = method;
        Sheet = sheet;
    }

    /// <summary>Where the table is, and how the file was decoded.</summary>
    public string Source { get; }

    /// <summary>Each column that holds anything, from the left.</summary>
    public ImmutableArray<ColumnLayout> Columns { get; }

    /// <summary>How geometry and apparent resistivity were made from the columns.</summary>
    public string Method { get; }

    /// <summary>The name of its worksheet, or null in text.</summary>
    public string? Sheet { get; }
}

/// <summary>How one column was understood.</summary>
public sealed class ColumnLayout
{
    [JsonConstructor]
    internal ColumnLayout(string header, ColumnRole role, string meaning, ImmutableArray<string> firstValues)
    {
        Header = header;
        Role = role;
        Meaning = meaning;
        FirstValues = firstValues;
    }

    /// <summary>Its header as written, or empty.</summary>
    public string Header { get; }

    /// <summary>What it was taken to hold.</summary>
    public ColumnRole Role { get; }

    /// <summary>The role and the unit, in words.</summary>
    public string Meaning { get; }

    /// <summary>Its first few cells.</summary>
    public ImmutableArray<string> FirstValues { get; }
}
