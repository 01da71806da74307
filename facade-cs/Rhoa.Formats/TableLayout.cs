using System.Collections.Immutable;

namespace Rhoa.Formats;

/// <summary>How one table of a file was understood.</summary>
/// <param name="Source">Where the table is, and how the file was decoded.</param>
/// <param name="Columns">Each column that holds anything, from the left.</param>
/// <param name="Method">How geometry and apparent resistivity were made from the columns.</param>
public sealed record TableLayout(string Source, ImmutableArray<ColumnLayout> Columns, string Method)
{
    /// <summary>The name of its worksheet, or null in text.</summary>
    public string? Sheet { get; init; }
}

/// <summary>How one column was understood.</summary>
/// <param name="Header">Its header as written, or empty.</param>
/// <param name="Role">What it was taken to hold.</param>
/// <param name="Meaning">The role and the unit, in words.</param>
/// <param name="FirstValues">Its first few cells.</param>
public sealed record ColumnLayout(string Header, ColumnRole Role, string Meaning, ImmutableArray<string> FirstValues);
