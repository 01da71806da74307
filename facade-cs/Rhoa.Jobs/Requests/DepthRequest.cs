using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Jobs;

/// <summary>The depths of investigation of some arrays.</summary>
internal sealed record DepthRequest : Request
{
    public ModelSettings Earth { get; init; } = new();
    public GeometrySettings Geometry { get; init; } = new();

    public override Result Run(Job job)
    {
        LayeredEarth earth = Earth.Optional(job, this) ?? LayeredEarth.Uniform(1);
        IReadOnlyList<DepthOfInvestigation> readings = Geometry
            .ToSurvey(job, this)
            .DepthsOfInvestigation(earth, job.Cancellation);
        job.WarnOfAccuracy(earth);
        ResultTable table = ResultTable.Of(
            "Depths",
            readings,
            [
                .. ArrayColumns.For(readings, reading => reading.Array),
                (new("Peak depth (m)", digits: 4), reading => reading.PeakDepth),
                (new("Median depth (m)", digits: 4), reading => reading.MedianDepth),
                (new("ρa (Ω·m)", digits: 4), reading => earth.LayerCount > 1 ? reading.ApparentResistivity : null),
                .. ResultTable.Numbered<DepthOfInvestigation>(
                    earth.LayerCount,
                    n => new($"From layer {n}", digits: 4),
                    (reading, i) => earth.LayerCount > 1 ? reading.Contributions[i] : null
                ),
            ]
        );
        Members json = new()
        {
            ["readings"] = readings.Select(reading =>
                ResultJson
                    .Of(reading.Array, reading.ApparentResistivity)
                    .With("peakDepth", reading.PeakDepth)
                    .With("medianDepth", reading.MedianDepth)
                    .With("contributions", reading.Contributions)
                    .With(
                        "curve",
                        new Members
                        {
                            ["depths"] = reading.Curve.Select(share => share.Depth),
                            ["contribution"] = reading.Curve.Select(share => share.Contribution),
                            ["sensitivity"] = reading.Curve.Select(share => share.Sensitivity),
                            ["below"] = reading.Curve.Select(share => share.Below),
                        }
                    )
            ),
        };
        return new(
            json,
            () => [table],
            _ =>
                [
                    ReportFile.Csv("depths", () => table),
                    ReportFile.Csv("depth-curves", () =>
                        ResultTable.Of(
                            "Curves",
                            readings
                                .Index()
                                .SelectMany(pair =>
                                    pair.Item.Curve.Select(share => (Reading: pair.Index + 1, Share: share))
                                ),
                            (new("Reading"), row => row.Reading),
                            (new("Depth (m)"), row => row.Share.Depth),
                            (new("Contribution (1/m)"), row => row.Share.Contribution),
                            (new("Fréchet weight (1/m)"), row => row.Share.Sensitivity),
                            (new("Share from below"), row => row.Share.Below)
                        )
                    ),
                    ReportFile.Svg("depths", () => Figures.Depths(readings, earth)),
                ]
        );
    }
}
