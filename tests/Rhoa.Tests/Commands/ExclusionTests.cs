using System.Globalization;
using System.Text.Json.Nodes;

namespace Rhoa.Tests.Commands;

/// <summary>A reading that is left out has no say: spoiling and excluding it gives what deleting it gives.</summary>
public class ExclusionTests : Workspace
{
    [Theory]
    [InlineData("invert", 1)]
    [InlineData("invert --quick", 2)]
    [InlineData("invert --smooth --quick", 3)]
    [InlineData("invert --robust --quick", 4)]
    [InlineData("direct", 5)]
    [InlineData("earthing --resistance 25", 6)]
    [InlineData("loop invert", 7)]
    [InlineData("section invert", 8)]
    [InlineData("section invert --blocky --quick", 9)]
    public void Excluding_rows_is_deleting_them(string job, int seed)
    {
        string[] lines = SheetFor(job).TrimEnd().Split('\n');
        Random random = new(seed);

        // The last row is among them, since the longest spacing sets the bounds and the mesh.
        int[] rows =
        [
            .. random.GetItems([.. Enumerable.Range(2, lines.Length - 1)], 2).Append(lines.Length).Distinct(),
        ];
        string spoilt = string.Join(
            '\n',
            lines.Select((line, i) => rows.Contains(i + 1) ? line[..line.LastIndexOf(',')] + ",7777" : line)
        );
        string deleted = string.Join('\n', lines.Select((line, i) => rows.Contains(i + 1) ? "" : line));
        string exclusion =
            job == "loop invert"
                ? $"--exclude-frequency {string.Join(',', rows.Select(row => lines[row - 1].Split(',')[2]))}"
                : $"--exclude {string.Join(',', rows)}";
        AssertSameAnswer(Run($"{job} - --json", deleted), Run($"{job} - {exclusion} --json", spoilt));
    }

    [Theory]
    [InlineData(30, 38)]
    [InlineData(0, 4)]
    [InlineData(18, 18)]
    public void Excluding_electrodes_is_deleting_their_readings(int from, int to)
    {
        bool IsLost(Reading one) =>
            new[] { one.Array.A, one.Array.B, one.Array.M, one.Array.N }.Any(at =>
                at!.Value.X >= from && at.Value.X <= to
            );
        Reading[] readings = [.. Library.SectionTests.Line().Readings];
        string places = string.Join(',', Enumerable.Range(from / 2, ((to - from) / 2) + 1).Select(e => 2 * e));
        AssertSameAnswer(
            Run("section invert - --quick --json", Made.Line(readings.Where(one => !IsLost(one)))),
            Run(
                $"section invert - --quick --exclude-electrode {places} --json",
                Made.Line(readings.Select(one => IsLost(one) ? one with { ApparentResistivity = 7777 } : one))
            )
        );
    }

    private static void AssertSameAnswer(Outcome deleted, Outcome excluded)
    {
        Assert.Equal((0, 0), (deleted.Status, excluded.Status));
        string[] answer = [.. Answer(deleted.Json, "$")];
        Assert.True(answer.Length > 4);
        Assert.Equal(answer, Answer(excluded.Json, "$"));
    }

    /// <summary>Every number but those that list the readings or speak of them.</summary>
    private static IEnumerable<string> Answer(JsonNode? node, string path) =>
        node switch
        {
            JsonObject members => members
                .Where(member => member.Key is not ("readings" or "notices" or "warnings" or "options" or "excluded"))
                .SelectMany(member => Answer(member.Value, $"{path}.{member.Key}")),
            JsonArray items => items.SelectMany((item, i) => Answer(item, $"{path}[{i}]")),
            JsonValue value when value.TryGetValue(out double number) =>
            [
                $"{path} {number.ToString("G9", CultureInfo.InvariantCulture)}",
            ],
            _ => [],
        };

    private static string SheetFor(string job)
    {
        Random random = new(5);
        double Noisy(double value) => value * (0.97 + (0.06 * random.NextDouble()));
        return job.Split(" --")[0] switch
        {
            "section invert" => Made.Line(Library.SectionTests.Line().Readings),
            "earthing" => Made.Traverse(new([300, 80], [2]), 0.02),
            "loop invert" => "coils,separation,frequency,inphase,quadrature\n"
                + string.Concat(
                    new CoilSurvey(
                        [CoilOrientation.Hcp],
                        [50],
                        [.. Enumerable.Range(0, 9).Select(k => 110.0 * (1 << k))],
                        0
                    )
                        .TotalFields(new([100, 15], [8]))
                        .Select(field =>
                            FormattableString.Invariant(
                                $"hcp,50,{field.Pair.Frequency},{Noisy(field.InPhase - 100)},{Noisy(field.Quadrature)}\n"
                            )
                        )
                ),
            _ => Made.Sheet(Made.Sounding(noise: 0.02, factors: [1, 1.1, 0.95])),
        };
    }
}
