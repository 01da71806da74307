using System.Text;
using Rhoa.Formats.Cells;

namespace Rhoa.Formats.Tables;

/// <summary>One section of Vocabulary.txt: the words that stand for each term.</summary>
internal sealed class Vocabulary
{
    private const string Unfolded = "áàâãäåçéèêëíìîïñóòôõöºúùûüýµμ²₁₂ₐавекмнорстухёй";
    private const string Folded = "aaaaaaceeeeiiiinoooooouuuuyuu212aabekmhopctyxeи";

    private static readonly Dictionary<string, Vocabulary> Sections = Load();

    private readonly Dictionary<string, string> whole = [];
    private readonly List<(string Word, string Term)> parts = [];

    public static Vocabulary Section(string name) => Sections[name];

    /// <summary>
    /// A text without what does not count: case, accents, blanks and punctuation. Cyrillic letters that look Latin
    /// become Latin, since Russian sheets mix the two in AB and MN.
    /// </summary>
    public static string Key(ReadOnlySpan<char> text)
    {
        StringBuilder key = new(text.Length);
        foreach (char original in text)
        {
            char c = char.ToLowerInvariant(Numbers.Plain(original));
            _ = c switch
            {
                'ρ' or 'ϱ' or 'ƿ' => key.Append("rho"),
                'ω' or '\u2126' => key.Append("ohm"),
                'δ' or '∆' or '△' => key.Append('d'),
                'η' => key.Append("eta"),
                '½' => key.Append("half"),
                '№' or '°' => key.Append(c == '№' ? "no" : "o"),
                _ when Unfolded.IndexOf(c) is >= 0 and var i => key.Append(Folded[i]),
                _ when char.IsLetterOrDigit(c) || c is '%' or '‰' or '?' => key.Append(c),
                _ => key,
            };
        }

        return key.ToString();
    }

    /// <summary>The term that a whole key stands for.</summary>
    public string? Exactly(string key) => whole.GetValueOrDefault(key);

    /// <summary>The terms that parts of a key stand for, in the file's order.</summary>
    public IEnumerable<string> Within(string key) =>
        parts.Where(part => key.Contains(part.Word, StringComparison.Ordinal)).Select(part => part.Term);

    private static Dictionary<string, Vocabulary> Load()
    {
        using StreamReader reader = new(typeof(Vocabulary).Assembly.GetManifestResourceStream("Vocabulary.txt")!);
        Dictionary<string, Vocabulary> sections = [];
        Vocabulary section = new();
        while (reader.ReadLine() is { } line)
        {
            if (line is ['[', .. var name, ']'])
            {
                sections[name] = section = new();
            }
            else if (line is not ([] or ['#', ..]) && line.Split(": ") is [var term, var words])
            {
                foreach (string word in words.Split(", "))
                {
                    section.whole.TryAdd(Key(word), term);
                    if (word[0] == '~')
                    {
                        section.parts.Add((Key(word), term));
                    }
                }
            }
        }

        return sections;
    }
}
