namespace Rhoa;

/// <summary>Every message and label is made here. Tests hold each call against the catalogues, so its first argument must be written out.</summary>
internal static class Statements
{
    public static Statement Say(string code, params ReadOnlySpan<(string Name, object? Value)> values) =>
        new(code, values);

    /// <summary>A label or a passage that needs no code, in the current language.</summary>
    public static string Tr(string english, params ReadOnlySpan<(string Name, object? Value)> values) =>
        Wording.Phrase(english, values);

    /// <summary>Marks a text that stays English as data, and is translated where an entry shows it as {name:t}.</summary>
    public static string Term(string english) => english;
}
