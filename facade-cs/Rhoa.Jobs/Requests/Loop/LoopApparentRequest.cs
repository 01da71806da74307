using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Jobs;

/// <summary>A large loop's apparent resistivities: of a model, or of measured fields.</summary>
internal sealed record LoopApparentRequest : Request
{
    public ModelSettings Earth { get; init; } = new();
    public CoilSettings Loops { get; init; } = new();
    public double? Ratio { get; init; }
    public LoopMethod Method { get; init; } = LoopMethod.Filter;

    public override Result Run(Job job)
    {
        (string title, IReadOnlyList<LoopApparentResistivity> readings) = Files.IsEmpty ? Modelled(job) : Measured(job);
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
        return new(
            json,
            () => [table],
            _ =>
                [
                    ReportFile.Csv("apparent", () => table),
                    ReportFile.Svg("apparent", () => Figures.LoopApparent(readings, title)),
                ]
        );
    }

    private (string, IReadOnlyList<LoopApparentResistivity>) Modelled(Job job)
    {
        (LayeredEarth earth, LoopSurvey survey) = (Earth.Required(job, this), Loops.ToSurvey());
        string title = Tr("A loop of radius {radius} m on {earth}", ("radius", survey.Radius), ("earth", earth));
        return (title, survey.ApparentResistivities(earth, Ratio ?? throw Missing("ratio"), Method, job.Cancellation));
    }

    private (string, IReadOnlyList<LoopApparentResistivity>) Measured(Job job)
    {
        Station<LoopSounding> chosen = Loops.Excluding([job.Chosen(Loops.Read(job, Files, Sheets), Sounding)])[0];
        job.Warn(chosen.Name, chosen.Data.Notices);
        return (chosen.Name, job.Once(chosen.Place, _ => chosen.Data.ApparentResistivities(Ratio)));
    }
}
