using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Jobs;

/// <summary>What some arrays read over a layered earth.</summary>
internal sealed record ForwardRequest : Request
{
    public ModelSettings Earth { get; init; } = new();
    public GeometrySettings Geometry { get; init; } = new();
    public CurveMethod? Method { get; init; }
    public double? Tolerance { get; init; }
    public double[]? Chargeability { get; init; }

    public override Result Run(Job job)
    {
        (LayeredEarth earth, Survey survey) = (Earth.Required(job, this), Geometry.ToSurvey(job, this));
        IReadOnlyList<StatedValue>? stated = Method is { } slow
            ? survey.StatedResistivities(
                earth,
                slow,
                Tolerance ?? (slow == CurveMethod.FilatovQuick ? 1e-3 : 1e-6),
                job.Cancellation
            )
            : null;
        double[] curve = stated is null
            ? survey.ApparentResistivities(earth)
            : [.. stated.Select(value => value.Value)];
        double[]? Chargeabilities(ChargeabilityMethod how) =>
            Chargeability is not null ? survey.ApparentChargeabilities(earth, Chargeability, how) : null;
        (double[]? exact, double[]? firstOrder) = (
            Chargeabilities(ChargeabilityMethod.Exact),
            Chargeabilities(ChargeabilityMethod.FirstOrder)
        );
        if (stated is null)
        {
            job.WarnOfAccuracy(earth);
        }

        int[] readings = [.. Enumerable.Range(0, survey.Count)];
        ResultTable table = ResultTable.Of(
            "Curve",
            readings,
            [
                .. ArrayColumns.For(readings, i => survey.Arrays[i]),
                (new("ρa (Ω·m)", digits: stated is null ? 6 : 10), i => curve[i]),
                (
                    new(
                        Method == CurveMethod.Series ? Term("Error bound (Ω·m)") : Term("Error estimate (Ω·m)"),
                        digits: 2
                    ),
                    i => stated?[i].AbsoluteError
                ),
                (new("Chargeability (mV/V)", digits: 4), i => exact?[i]),
                (new("To first order", digits: 4), i => firstOrder?[i]),
            ]
        );
        Members json = new()
        {
            ["readings"] = readings.Select(i =>
                ResultJson
                    .Of(survey.Arrays[i], curve[i])
                    .Maybe("absoluteError", stated?[i].AbsoluteError)
                    .Maybe("errorKind", stated is null ? null : Words.Spelled(stated[i].Kind))
                    .Maybe("apparentChargeability", exact?[i])
                    .Maybe("firstOrderChargeability", firstOrder?[i])
            ),
        };
        List<ReportFile> files =
        [
            ReportFile.Csv("curve", () => table),
            ReportFile.Svg("curve", () => Figures.Curve(survey, earth)),
        ];
        if (Chargeability is not null)
        {
            files.Add(ReportFile.Svg("chargeability", () => Figures.Chargeability(survey, earth, Chargeability)));
        }

        return new(json, () => [table], _ => files);
    }
}
