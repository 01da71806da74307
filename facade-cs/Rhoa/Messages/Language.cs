using System.Text.Json;

namespace Rhoa;

/// <summary>
/// The language of sentences, tables, figures and reports. It is English except within <see cref="Use"/>, whatever the
/// culture. Data files, and the names, codes and numbers of JSON, are the same in every language.
/// </summary>
public sealed class Language
{
    private static readonly AsyncLocal<Language?> InUse = new();

    private readonly Lazy<IReadOnlyDictionary<string, string>> translations;

    private Language(string code, string tag, string name, string decimalMark = ".", string groupMark = ",") =>
        (Code, Tag, Name, DecimalMark, GroupMark, translations) = (code, tag, name, decimalMark, groupMark, new(Load));

    /// <summary>The language that Rhoa is written in.</summary>
    public static Language English { get; } = new("en", "en", "English");

    /// <summary>English, French, Spanish and Simplified Chinese.</summary>
    public static IReadOnlyList<Language> All { get; } =
    [
        English,
        new("fr", "fr", "Français", ",", "\u202f"),
        new("es", "es", "Español", ",", "\u202f"),
        new("zh", "zh-Hans", "中文"),
    ];

    /// <summary>That of the present flow of work, which its tasks and threads inherit.</summary>
    public static Language Current => InUse.Value ?? English;

    /// <summary>"en", "fr", "es" or "zh".</summary>
    public string Code { get; }

    /// <summary>Its tag for a page, by BCP 47.</summary>
    public string Tag { get; }

    /// <summary>What its speakers call it.</summary>
    public string Name { get; }

    /// <summary>A point or a comma.</summary>
    public string DecimalMark { get; }

    /// <summary>What parts the thousands of a count.</summary>
    public string GroupMark { get; }

    /// <summary>Each English text of Rhoa's, with its translation. Empty for English.</summary>
    public IReadOnlyDictionary<string, string> Translations => translations.Value;

    /// <summary>The language of a code, which may name a region too: "fr", "es-PE", "zh_CN".</summary>
    /// <exception cref="ArgumentException">Rhoa does not speak it.</exception>
    public static Language Parse(string code)
    {
        ArgumentNullException.ThrowIfNull(code);
        return All.FirstOrDefault(known =>
            known.Code.Equals(code.Trim().Split('-', '_')[0], StringComparison.OrdinalIgnoreCase)
        )
            ?? throw Refusal.Argument(
                Say("language-unknown", ("text", code), ("codes", All.Select(known => known.Code))),
                nameof(code)
            );
    }

    /// <summary>Makes this the <see cref="Current"/> language until the result is disposed of.</summary>
    public IDisposable Use()
    {
        Scope scope = new(InUse.Value);
        InUse.Value = this;
        return scope;
    }

    /// <summary>One of Rhoa's English texts in this language. Any other comes back as it is.</summary>
    public string Translate(string english) =>
        this == English ? english : Translations.GetValueOrDefault(english, english);

    /// <summary>A text that is made of numbers, such as "1.5–2.5", with this language's decimal mark.</summary>
    public string Numbers(string spelled)
    {
        ArgumentNullException.ThrowIfNull(spelled);
        return spelled.Replace(".", DecimalMark, StringComparison.Ordinal);
    }

    /// <summary>Its <see cref="Code"/>.</summary>
    public override string ToString() => Code;

    private Dictionary<string, string> Load()
    {
        using Stream? file = typeof(Language).Assembly.GetManifestResourceStream($"{Code}.json");
        return file is null ? [] : JsonSerializer.Deserialize<Dictionary<string, string>>(file)!;
    }

    private sealed class Scope(Language? outer) : IDisposable
    {
        public void Dispose() => InUse.Value = outer;
    }
}
