using System.CommandLine;
using Rhoa.Cli.Options;
using Rhoa.Formats;
using Rhoa.Formats.Results;
using Rhoa.Reports;

namespace Rhoa.Cli.Commands;

internal sealed class LoopApparentCommand : RhoaCommand
{
    public LoopApparentCommand()
        : base(
            "apparent",
            "Give the dual-frequency and all-range apparent resistivities of a large loop.",
            "rhoa loop apparent --rho 100,10 --thickness 100 --radius 100 --offset 25 --frequency 1,100,1000 --ratio 2"
        )
    {
        TakesFiles("Measured fields, in place of a model; - is standard input.", ArgumentArity.ZeroOrOne);
        ModelOptions.AddTo(this);
        LoopOptions.AddTo(this);
        Takes(
            "--ratio",
            "F2/F1",
            "The second frequency over the first. For a file, by default each is paired with the next."
        );
        Takes("--method", "filter|simpson", "How a model's fields are integrated. Default filter.");
        LoopOptions.AddFileOptionsTo(this);
        Outputs("the curves as CSV and SVG");
    }

    public override int Run(Call call)
    {
        (string title, IReadOnlyList<LoopApparentResistivity> readings) =
            call.Files.Length > 0 ? Measured(call) : Modelled(call);
        ResultTable table = ResultTable.Of(
            "Apparent resistivities",
            readings,
            (new("Offset (m)"), own => own.Offset),
            (new("f1 (Hz)"), own => own.Frequency),
            (new("f2 (Hz)"), own => own.SecondFrequency),
            (new("Dual-frequency (Ω·m)", digits: 4), own => own.DualFrequency ?? double.NaN),
            (new("All-range (Ω·m)", digits: 4), own => own.AllRange ?? double.NaN),
            (new("Remark"), own =>
                string.Join(
                    "; ",
                    new[]
                    {
                        own.IsDistorted ? "dual-frequency distorted" : null,
                        own.IsAmbiguous ? "all-range ambiguous" : null,
                        own.AllRange is null ? "no half-space matches" : null,
                    }.OfType<string>()
                )
            )
        );
        JsonRecord json = new()
        {
            ["readings"] = readings.Select(own => new JsonRecord
            {
                ["offset"] = own.Offset,
                ["frequency"] = own.Frequency,
                ["secondFrequency"] = own.SecondFrequency,
                ["dualFrequency"] = own.DualFrequency,
                ["allRange"] = own.AllRange,
                ["distorted"] = own.IsDistorted,
                ["ambiguous"] = own.IsAmbiguous,
            }),
        };
        return call.Finish(
            json,
            () => [table],
            folder =>
            {
                folder.Add("apparent.csv", table);
                folder.Add("apparent.svg", Figures.LoopApparent(readings, title));
            }
        );
    }

    private static (string, IReadOnlyList<LoopApparentResistivity>) Modelled(Call call)
    {
        call.Refuse(true, "applies to a file, and none is given.", "--exclude-frequency", "--sheet", "--decimal");
        (LayeredEarth earth, LoopSurvey survey) = (ModelOptions.Required(call), LoopOptions.Survey(call));
        return (
            $"A loop of radius {Words.Plain(survey.Radius)} m on {earth}",
            survey.ApparentResistivities(
                earth,
                call.Required("--ratio"),
                call.Choice<LoopMethod>("--method") ?? LoopMethod.Filter,
                call.Cancellation
            )
        );
    }

    private static (string, IReadOnlyList<LoopApparentResistivity>) Measured(Call call)
    {
        call.Refuse(
            true,
            "is for a model. Give either a file or a model, but not both.",
            "--rho",
            "--thickness",
            "--model",
            "--model-sounding",
            "--frequency",
            "--method"
        );
        List<(string Place, LoopSounding Sounding)> soundings = LoopOptions.Read(call);
        (string Place, LoopSounding Sounding) chosen = soundings is [var only]
            ? only
            : SheetOptions.Chosen(call, soundings, item => item.Sounding.Name, call.Files[0]);
        call.Warn(chosen.Sounding.Name, chosen.Sounding.Notices);
        double? ratio = call.Number("--ratio");
        return (chosen.Sounding.Name, Batch.Run(call, [chosen], sounding => sounding.ApparentResistivities(ratio))[0]);
    }
}
