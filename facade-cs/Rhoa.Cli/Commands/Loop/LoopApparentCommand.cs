using System.CommandLine;
using Rhoa.Cli.Options;
using Rhoa.Formats;
using Rhoa.Jobs;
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
            (new("Offset (m)"), reading => reading.Offset),
            (new("f1 (Hz)"), reading => reading.Frequency),
            (new("f2 (Hz)"), reading => reading.SecondFrequency),
            (new("Dual-frequency (Ω·m)", digits: 4), reading => reading.DualFrequency ?? double.NaN),
            (new("All-range (Ω·m)", digits: 4), reading => reading.AllRange ?? double.NaN),
            (new("Remark"), reading =>
                string.Join(
                    "; ",
                    new[]
                    {
                        reading.IsDistorted ? Tr("dual-frequency distorted") : null,
                        reading.IsAmbiguous ? Tr("all-range ambiguous") : null,
                        reading.AllRange is null ? Tr("no half-space matches") : null,
                    }.OfType<string>()
                )
            )
        );
        Members json = new()
        {
            ["readings"] = readings.Select(reading => new Members
            {
                ["offset"] = reading.Offset,
                ["frequency"] = reading.Frequency,
                ["secondFrequency"] = reading.SecondFrequency,
                ["dualFrequency"] = reading.DualFrequency,
                ["allRange"] = reading.AllRange,
                ["distorted"] = reading.IsDistorted,
                ["ambiguous"] = reading.IsAmbiguous,
            }),
        };
        return call.Finish(
            json,
            () => [table],
            () =>
                [
                    ReportFile.Csv("apparent", () => table),
                    ReportFile.Svg("apparent", () => Figures.LoopApparent(readings, title)),
                ]
        );
    }

    private static (string, IReadOnlyList<LoopApparentResistivity>) Modelled(Call call)
    {
        call.Refuse(true, Say("needs-a-file"), "--exclude-frequency", "--sheet", "--decimal", "--encoding");
        (LayeredEarth earth, LoopSurvey survey) = (ModelOptions.Required(call), LoopOptions.Survey(call));
        return (
            Tr("A loop of radius {radius} m on {earth}", ("radius", survey.Radius), ("earth", earth)),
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
            Say("needs-a-model"),
            "--rho",
            "--thickness",
            "--model",
            "--model-sounding",
            "--frequency",
            "--method"
        );
        Station<LoopSounding> chosen = SheetOptions.Chosen(call, LoopOptions.Read(call));
        call.Warn(chosen.Name, chosen.Data.Notices);
        double? ratio = call.Number("--ratio");
        return (chosen.Name, call.Job.Each([chosen], (station, _) => station.Data.ApparentResistivities(ratio))[0]);
    }
}
