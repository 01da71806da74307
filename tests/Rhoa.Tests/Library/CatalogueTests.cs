using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Rhoa.Formats;

namespace Rhoa.Tests.Library;

/// <summary>Holds the source against the catalogue, so that no message can be missing, unused or short of a value.</summary>
public partial class CatalogueTests
{
    private static readonly Dictionary<string, string> Library = Entries("Rhoa/Messages/Catalogue.resx");

    private static readonly Dictionary<string, string> OfRequests = Entries("Rhoa.Jobs/Terms.resx");

    [Theory]
    [InlineData("Rhoa/Messages/Catalogue.resx", "Rhoa Rhoa.Formats Rhoa.Reports Rhoa.Documents Rhoa.Jobs")]
    [InlineData("Rhoa.Jobs/Terms.resx", "Rhoa.Jobs Rhoa.Cli")]
    [InlineData("Rhoa.Workbench/Terms.resx", "Rhoa.Workbench")]
    public void Every_code_has_an_entry_that_gets_its_values_and_every_entry_is_used(string file, string projects)
    {
        Dictionary<string, string> entries = Entries(file);
        string source = string.Concat(projects.Split(' ').SelectMany(Sources));
        List<string> faults = [];
        Dictionary<string, string> known = entries
            .UnionBy(OfRequests.Concat(Library), entry => entry.Key)
            .ToDictionary();
        foreach (Match call in Calls(source))
        {
            foreach (string code in Code().Matches(call.Groups["codes"].Value).Select(match => match.Groups[1].Value))
            {
                string? entry = known.GetValueOrDefault(code);
                faults.AddRange(entry is null ? [$"{code} has no entry"] : []);
                faults.AddRange(
                    from blank in Blank().Matches(entry + entries.GetValueOrDefault($"{code}.remedy"))
                    where !call.Value.Contains($"\"{blank.Value}\",", StringComparison.Ordinal)
                    select $"{code} is not given {blank.Value}"
                );
            }
        }

        string[] roles = [.. Enum.GetNames<ColumnRole>().Select(role => $"role-{role.ToLowerInvariant()}")];
        faults.AddRange(roles.Except(Library.Keys).Select(role => $"{role} has no entry"));
        faults.AddRange(
            from key in entries.Keys.Except(roles)
            where key is not ['@' or '+', ..] && !source.Contains($"\"{key.Split('.')[0]}\"", StringComparison.Ordinal)
            select $"{key} is not used"
        );
        Assert.Empty(faults);
    }

    [Fact]
    public void The_library_names_no_option_and_the_tool_names_every_setting()
    {
        string[] terms =
        [
            .. Library.Values.SelectMany(entry => Term().Matches(entry)).Select(match => match.Value).Distinct(),
        ];
        Assert.DoesNotContain(Library.Values, entry =>
            entry.Contains("--", StringComparison.Ordinal) || entry.Contains("`rhoa", StringComparison.Ordinal)
        );
        Assert.Empty(terms.Except(Library.Keys));
        Assert.Empty(terms.Except(OfRequests.Keys).Except(Jobs.OptionTable.All.Select(option => $"@{option.Name}")));
    }

    /// <summary>Programs and saved work rely on the codes and the names of their values.</summary>
    [Fact]
    public void The_codes_keep_their_recorded_values() =>
        Surface.AssertRecorded(
            "codes.txt",
            Library
                .Where(entry => entry.Key is not ['@' or '+', ..])
                .GroupBy(entry => entry.Key.Split('.')[0], entry => entry.Value)
                .Select(code =>
                    string.Join(
                        ' ',
                        Blank()
                            .Matches(string.Concat(code))
                            .Select(blank => blank.Value)
                            .Distinct()
                            .Order(StringComparer.Ordinal)
                            .Prepend(code.Key)
                    )
                )
        );

    private static IEnumerable<Match> Calls(string source) =>
        Call().Matches(source).SelectMany(call => Calls(call.Value).Prepend(call));

    internal static string Folder(string name, [CallerFilePath] string here = "") =>
        Path.Combine(Path.GetDirectoryName(here)!, "../../../facade-cs", name);

    internal static Dictionary<string, string> Entries(string file) =>
        XDocument
            .Load(Folder(file))
            .Root!.Elements("data")
            .ToDictionary(entry => (string)entry.Attribute("name")!, entry => entry.Value);

    private static IEnumerable<string> Sources(string project) =>
        Directory.GetFiles(Folder(project), "*.cs", SearchOption.AllDirectories).Select(File.ReadAllText);

    /// <summary>The arguments of a call of Say, of which the first names the code. Calls within them are looked at again.</summary>
    [GeneratedRegex(
        """(?<=\bSay\()(?<codes>(?>[^(),]|\((?<open>)|\)(?<-open>))*)(?(open)(?!))(?>"[^"]*"|[^()]|\((?<open>)|\)(?<-open>))*(?(open)(?!))"""
    )]
    private static partial Regex Call();

    [GeneratedRegex("""(?<!== )"([a-z0-9-]+)"(?=\s*(:|$))""")]
    private static partial Regex Code();

    [GeneratedRegex(@"(?<=\{)[a-zA-Z0-9]+")]
    private static partial Regex Blank();

    [GeneratedRegex(@"(?<=\{)[@+][a-z-]+")]
    private static partial Regex Term();
}
