using System.Text.RegularExpressions;
using Rhoa.Tests.Commands;

namespace Rhoa.Tests.Library;

/// <summary>Holds each language's file against the texts in the source.</summary>
public partial class TranslationTests : Workspace
{
    private static readonly Lazy<HashSet<string>> English = new(Texts);

    public static TheoryData<string> Codes => [.. Language.All.Skip(1).Select(language => language.Code)];

    [Theory]
    [MemberData(nameof(Codes))]
    public void Every_text_has_a_translation_with_the_same_blanks_and_commands(string code)
    {
        IReadOnlyDictionary<string, string> translations = Language.Parse(code).Translations;
        string[] faults =
        [
            .. English.Value.Except(translations.Keys).Select(text => $"missing: {text}"),
            .. translations.Keys.Except(English.Value).Select(text => $"no longer used: {text}"),
            .. translations
                .Where(entry => !Agree(entry.Key, entry.Value))
                .Select(entry => $"mismatched: {entry.Key} → {entry.Value}"),
        ];
        Assert.True(faults.Length == 0, string.Join('\n', faults));
    }

    [Theory]
    [MemberData(nameof(Codes))]
    public void A_control_that_a_message_names_has_that_name_on_the_page(string code)
    {
        Language language = Language.Parse(code);
        foreach (string term in CatalogueTests.Entries("Rhoa.Workbench/Terms.resx").Values)
        {
            Assert.All(Control().Matches(term), label =>
                Assert.Contains(language.Translate(label.Value), language.Translate(term), StringComparison.Ordinal)
            );
        }
    }

    [Theory]
    [InlineData("fr", "fr", @"\d,\d+ %")]
    [InlineData("es-PE", "es", @"\d,\d+ %")]
    [InlineData("zh_CN", "zh-Hans", @"\d\.\d+ ?%")]
    public void Words_change_and_data_do_not(string code, string tag, string number)
    {
        // A reading that is left out, a slip and a target put words into the tables.
        string sheet = Made.Sheet(Made.Sounding(noise: 0.01)) + "400,10,-5\n500,10,2000\n";
        Outcome english = Run("invert - --target 300.. --exclude 3 --out ~/en", sheet),
            other = Run($"invert - --target 300.. --exclude 3 --out ~/other --language {code}", sheet);
        Assert.Matches(number, other.Output);
        Assert.Empty(Lines(english).Intersect(Lines(other)));
        Assert.Contains($"<html lang=\"{tag}\">", Read("other/report.html"), StringComparison.Ordinal);
        Assert.DoesNotMatch(
            @"\b(the|and|of|Layers?|Depth)\b",
            Regex.Replace(Read("other/report.html"), "(?s)<style>.*?</style>|<[^>]*>", " ")
        );
        Assert.All(
            Files()
                .Where(file =>
                    file.StartsWith("en/", StringComparison.Ordinal) && file.EndsWith(".csv", StringComparison.Ordinal)
                ),
            file => Assert.Equal(Read(file), Read($"other/{file[3..]}"))
        );
        Assert.Equal(Data("en"), Data("other"));
    }

    [Fact]
    public void A_refusal_is_translated_and_an_unknown_language_is_refused()
    {
        Assert.StartsWith("erreur", Run("invert ~/absent.csv --language fr").Errors, StringComparison.Ordinal);
        Assert.Contains("en, fr, es and zh", Run("invert - --language tlh").Errors, StringComparison.Ordinal);
    }

    private static IEnumerable<string> Lines(Outcome outcome) =>
        (outcome.Output + outcome.Errors).Split('\n').Where(line => Regex.IsMatch(line, "[a-z]{4}"));

    private string Data(string folder) =>
        Regex.Replace(
            Read($"{folder}/result.json"),
            """["](message|findings|warnings)":("(\\.|[^"\\])*"|\[("(\\.|[^"\\])*",?)*\])""",
            ""
        );

    /// <summary>A blank that only chooses between singular and plural may come and go, but must be about a value that is there.</summary>
    private static bool Agree(string english, string translated)
    {
        static IEnumerable<string> Fixed(string text) =>
            Kept()
                .Matches(text)
                .Select(match => match.Value)
                .Where(kept => !kept.Contains('|', StringComparison.Ordinal))
                .Distinct()
                .Order(StringComparer.Ordinal);
        return Fixed(english).SequenceEqual(Fixed(translated))
            && Name().Matches(translated).All(name => Name().Matches(english).Any(known => known.Value == name.Value))
            && english.Count('\n'.Equals) == translated.Count('\n'.Equals)
            && (translated.Length > 0 || english == " ");
    }

    private static HashSet<string> Texts()
    {
        static IEnumerable<string> Sources(string pattern) =>
            Directory
                .GetFiles(CatalogueTests.Folder(""), pattern, SearchOption.AllDirectories)
                .Where(path => !Regex.IsMatch(path, @"[/\\](obj|bin|node_modules)[/\\]"))
                .Select(File.ReadAllText);
        static IEnumerable<string> Found(Regex regex, IEnumerable<string> sources) =>
            sources
                .SelectMany(source => regex.Matches(source))
                .Select(match => Regex.Unescape(match.Groups["text"].Value));

        // The library and the tool name a setting as code.
        static IEnumerable<string> Worded(string file) =>
            CatalogueTests.Entries(file).Where(entry => entry.Key[0] != '@').Select(entry => entry.Value);
        string[] code = [.. Sources("*.cs")];
        return
        [
            .. new[]
            {
                Worded("Rhoa/Messages/Catalogue.resx"),
                Worded("Rhoa.Jobs/Terms.resx"),
                CatalogueTests.Entries("Rhoa.Workbench/Terms.resx").Values,
                Found(Phrase(), [.. code, .. Sources("*.js")]),
                Found(Header(), code.Where(source => source.Contains("ResultTable", StringComparison.Ordinal)))
                    .Where(header => Regex.IsMatch(header, "^[A-Z][a-z]|[a-z]{2}")),
            }
                .SelectMany(texts => texts)
                .Where(text => text.Length > 0),
        ];
    }

    [GeneratedRegex("""\b(Tr|Term|t)\(\s*"(?<text>(\\.|[^"\\])*)["]""")]
    private static partial Regex Phrase();

    // A table's title, a column's header, or the start of a header that ends in a unit or a number.
    [GeneratedRegex(
        """(ResultTable\.Of\(\s*|(\(|=> )\s*new\(\s*)("(?<text>[^"]*)"|\$"(?<text>[^"{(]*?)( \(.*?\)| ?\{\w+\})")"""
    )]
    private static partial Regex Header();

    [GeneratedRegex(@"\{[^}]*\}|`[^`]*`|--[a-z][a-z0-9-]*")]
    private static partial Regex Kept();

    [GeneratedRegex(@"(?<=\{)[^:}]+")]
    private static partial Regex Name();

    [GeneratedRegex("(?<=“)[^”]+")]
    private static partial Regex Control();
}
