using System.Text.Json;
using System.Text.Json.Nodes;
using Rhoa.Cli;
using Rhoa.Formats;

namespace Rhoa.Tests.Commands;

public class NoticeTests : Workspace
{
    private const string Bare = "2 100\n4 80\n8 60\n16 -12\n32 70\n";

    [Fact]
    public void A_notice_reaches_a_script_as_a_code_with_values_a_place_and_a_remedy()
    {
        JsonNode sounding = Run("read - --json", Bare).Json["soundings"]![0]!;
        JsonArray notices = sounding["notices"]!.AsArray();
        Assert.Equal(
            sounding["warnings"]!.AsArray().Select(text => (string)text!),
            notices.Select(notice => (string)notice!["message"]!)
        );
        Assert.Equal("""["array","columns","length-unit"]""", notices[0]!["remedy"]!["settings"]!.ToJsonString());
        Assert.Equal(
            ("resistivity-not-positive", "left-out", -12, 4, 4),
            (
                (string)notices[1]!["code"]!,
                (string)notices[1]!["kind"]!,
                (int)notices[1]!["values"]!["value"]!,
                (int)notices[1]!["row"]!,
                (int)notices[1]!["place"]!["rows"]![0]!
            )
        );
    }

    [Fact]
    public void Each_front_end_names_the_remedy_in_its_own_terms()
    {
        Notice notice = Made.File(Bare).Soundings[0].Notices[0];
        Assert.EndsWith(
            "set ReadOptions.Array, ReadOptions.Columns or ReadOptions.LengthUnit.",
            notice.Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "set --array, --columns or --length-unit.",
            Run("read -", Bare).Errors,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("read - --json", "", "file-empty")]
    [InlineData("read - --json --no-such-option", Bare, "unknown-option")]
    [InlineData("invert - --json --layers 13", Bare, "out-of-range")]
    [InlineData("invert - --json --layers 3", Bare, "too-few-readings")]
    [InlineData("invert - --json --sounding B", Bare, "no-such-sounding")]
    [InlineData(
        "forward --rho 1,2,3 --thickness 1,2 --electrodes=0,9,3,6 --method filatov --json",
        "",
        "method-declines"
    )]
    [InlineData(
        "terrain factor --surface - --electrodes=1,2,3,4 --origin 1e99 --json",
        "x,z\n0,0\n9,1\n",
        "out-of-range"
    )]
    public void A_refusal_is_printed_as_json_too(string arguments, string input, string code)
    {
        Outcome outcome = Run(arguments, input);
        Assert.Equal((2, code), (outcome.Status, (string)outcome.Json["error"]!["code"]!));
        Assert.Contains((string)outcome.Json["error"]!["message"]!, outcome.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void An_empty_folder_name_and_a_file_that_is_no_example_are_refused()
    {
        Assert.Equal(
            2,
            Tool.Run(["read", "-", "--out", ""], new(Stream.Null, Stream.Null, Stream.Null, false, default))
        );
        Assert.Equal(2, Run("example Terms.resources").Status);
    }

    [Fact]
    public void An_exception_that_is_no_declared_refusal_is_a_fault_of_ours()
    {
        using MemoryStream errors = new();
        using BrokenInput input = new();
        Assert.Equal(70, Tool.Run(["read", "-"], new(input, Stream.Null, errors, false, default)));
        Assert.Contains(
            "no fault of yours",
            System.Text.Encoding.UTF8.GetString(errors.ToArray()),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_refusal_keeps_its_exception_type_and_carries_its_values()
    {
        Statement why = Refusal.Of(Assert.Throws<ArgumentOutOfRangeException>(() => new LayeredEarth([10, -5], [2])))!;
        Assert.Equal(("out-of-range", -5.0), (why.Code, why.Values["value"]));
        Assert.Equal(new Statement("layer-resistivity-value", ("layer", 2)), why.Values["quantity"]);
        Assert.Equal("sheet", Refusal.Of(Assert.Throws<FieldFileException>(() => Made.File("")))!.Place.File![..5]);
    }

    [Fact]
    public void A_statement_and_a_notice_come_back_from_json()
    {
        Statement nested = new Statement("outlier", ("observed", 5), ("fitted", new[] { double.NaN, 2 })).At(
            new()
            {
                File = "a",
                Rows = [3, 4],
                Reading = new("wenner-at", ("a", 1.5)),
            }
        );
        Assert.Equal(nested, JsonSerializer.Deserialize<Statement>(JsonSerializer.Serialize(nested)));

        Notice coded = new(NoticeKind.LeftOut, new Statement("not-measured").AtRow(5));
        Assert.Equal(coded, JsonSerializer.Deserialize<Notice>(JsonSerializer.Serialize(coded)));
    }

    [Theory]
    [InlineData(
        """{"code":"not-measured","kind":"left-out","message":"stale","values":{},"place":{"rows":[9]},"row":9}""",
        "Row 9: not measured."
    )]
    [InlineData(
        """{"code":"of-a-later-release","kind":"left-out","message":"As it was saved.","values":{}}""",
        "As it was saved."
    )]
    [InlineData("""{"kind":"left-out","message":"From before the codes."}""", "From before the codes.")]
    public void Saved_words_count_only_where_the_code_is_not_known(string saved, string expected)
    {
        JsonNode work = JsonNode.Parse(
            File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Samples", "work-1.json"))
        )!;
        work["sheets"]![0]!["soundings"]![0]!["notices"] = new JsonArray(JsonNode.Parse(saved));
        Assert.Equal(expected, Made.File(work.ToJsonString()).Soundings[0].Notices.Single().Message);
    }

    private sealed class BrokenInput : MemoryStream
    {
        public override int Read(Span<byte> buffer) => throw new ArgumentException("A slip in the program.");

        public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan());
    }
}
