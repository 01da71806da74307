namespace Rhoa.Reports.Pages;

/// <summary>A part of a <see cref="Document"/>. Its texts are plain, and in the document's language already.</summary>
internal abstract record Block;

/// <summary>Chapters are of level 1.</summary>
internal sealed record Heading(int Level, string Text, string Anchor) : Block;

internal enum Voice
{
    Body,

    /// <summary>The sentence that a reader came for.</summary>
    Answer,

    /// <summary>Small print.</summary>
    Aside,

    /// <summary>What must not be missed.</summary>
    Warning,

    /// <summary>Lines to be copied as they are.</summary>
    Code,
}

/// <summary>Its text may have line feeds.</summary>
internal sealed record Paragraph(string Text, Voice Voice = Voice.Body) : Block;

/// <summary>A list, which is numbered from <paramref name="First"/> if that is given.</summary>
internal sealed record Items(string[] Texts, Voice Voice = Voice.Body, int? First = null) : Block;

/// <summary>"Figure", 3, and what it shows.</summary>
internal sealed record Caption(string Kind, int Number, string Text)
{
    public string Label => $"{Kind} {Words.Plain(Number)}.";
}

internal sealed record Picture(Figure Figure, Caption Caption) : Block;

/// <summary>Texts stand on the left of their columns, and numbers on the right.</summary>
internal sealed record Cells(Caption Caption, string[] Headers, bool[] IsText, string[][] Rows) : Block
{
    /// <summary>For each row, the anchor of the heading that its first cell leads to.</summary>
    public IReadOnlyList<string>? Links { get; init; }
}
