using System.Text.Json.Nodes;

namespace Rhoa.Tests;

/// <summary>What programs rely on is recorded in Samples, a line for each thing, and stays.</summary>
internal static class Surface
{
    public static void AssertRecorded(string sample, IEnumerable<string> lines)
    {
        SortedSet<string> present = new(lines, StringComparer.Ordinal);
        string[] recorded = File.ReadAllLines(Path.Combine(AppContext.BaseDirectory, "Samples", sample));
        Assert.False(
            recorded.Except(present).Any(),
            $"These were promised, and are gone:\n{string.Join('\n', recorded.Except(present))}"
        );
        Assert.False(
            present.Except(recorded).Any(),
            $"Record these in {sample}:\n{string.Join('\n', present.Except(recorded))}"
        );
    }

    /// <summary>The path of every member. Which values a statement has depends on its code, and is recorded with that.</summary>
    public static IEnumerable<string> Members(JsonNode? node, string path = "$") =>
        node switch
        {
            JsonObject members when !path.EndsWith(".values", StringComparison.Ordinal) => members.SelectMany(member =>
                Members(member.Value, $"{path}.{member.Key}").Prepend($"{path}.{member.Key}")
            ),
            JsonArray items => items.SelectMany(item => Members(item, $"{path}[]")),
            _ => [],
        };
}
