using System.Reflection;
using Rhoa.Jobs;

namespace Rhoa.Tests.Commands;

/// <summary>Holds the table of options against the requests, so that a slip in either is named here and not met by a user.</summary>
public class OptionTableTests : Workspace
{
    [Fact]
    public void Every_row_fills_a_field_of_its_type_in_each_of_its_jobs()
    {
        string[] faults =
        [
            .. from job in JobTable.All
            from option in job.Options
            let field = Request.Bound(job, [], []).FieldOf(option).Field
            where !field.PropertyType.IsAssignableFrom(option.Value.GetType().GenericTypeArguments[0])
            select $"{job.Name} {option.Flag} does not suit {field.DeclaringType!.Name}.{field.Name}",
        ];
        Assert.Empty(faults);
    }

    [Fact]
    public void Every_field_has_a_row()
    {
        static IEnumerable<PropertyInfo> Fields(Type type) =>
            type.GetProperties(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly)
                .Where(field =>
                    field.GetSetMethod() is not null && !field.PropertyType.IsAssignableTo(typeof(ISettings))
                );
        IEnumerable<PropertyInfo> all = typeof(Request)
            .Assembly.GetTypes()
            .Where(type => type.IsAssignableTo(typeof(Request)) || type.IsAssignableTo(typeof(ISettings)))
            .SelectMany(Fields);
        IEnumerable<PropertyInfo> filled = JobTable.All.SelectMany(job =>
            job.Options.Select(option => Request.Bound(job, [], []).FieldOf(option).Field)
        );
        static string Name(PropertyInfo field) => $"{field.DeclaringType!.Name}.{field.Name}";
        Assert.Empty(all.Select(Name).Except(filled.Select(Name)));
    }

    [Fact]
    public void No_job_has_two_rows_of_one_name_and_every_rule_names_an_option()
    {
        Assert.All(JobTable.All, job => Assert.Distinct(job.Options.Select(option => option.Name)));
        Assert.All(OptionTable.All, option => Assert.EndsWith(".", option.Help, StringComparison.Ordinal));
        Assert.Empty(
            OptionTable
                .All.SelectMany(option => option.Others)
                .Except([Request.FilesKey, .. OptionTable.All.Select(option => option.Name)])
        );
    }

    [Theory]
    [InlineData("error", "5%", 5)]
    [InlineData("error-floor", "20 ‰", 2)]
    [InlineData("rod-depth", "8in", 0.2032)]
    [InlineData("resistance", "0.5kohm", 500)]
    public void A_value_with_a_unit_is_converted_to_its_options_own(string option, string text, double expected) =>
        Made.Close(expected, (double)JobKind.Earthing.Row().Option(option)!.Value.Parse(text, option)!, 1e-12);

    [Theory]
    [InlineData("sounding", "invert - --quick --seed 5", "--seed")]
    [InlineData("loop", "loop invert - --quick --seed 5", "--seed")]
    [InlineData("line", "section invert - --quick --keep 99999", "--keep")]
    [InlineData("ridge", "read - --length-unit ft", "--length-unit")]
    [InlineData("station", "monitor - --mn2 2", "--mn2")]
    [InlineData("station", "monitor - --ground a.csv --thickness 2", "--thickness")]
    [InlineData("ridge", "terrain factor --surface - --electrodes=70,130,90,110 --sounding 1", "--sounding")]
    [InlineData("sounding", "forward --rho 10 --array wenner --spacing 1 --tolerance 1e-8", "--tolerance")]
    [InlineData(
        "sounding",
        "forward --rho 10 --array wenner --spacing 1 --tolerance 1e-8 --method filter",
        "--tolerance"
    )]
    public void An_option_that_would_be_ignored_is_refused(string example, string arguments, string option)
    {
        System.Text.Json.Nodes.JsonNode error = Run($"{arguments} --json", Run($"example {example}").Output).Json[
            "error"
        ]!;
        Assert.Equal(("idle-option", option), ((string?)error["code"], (string?)error["values"]!["option"]));
    }
}
