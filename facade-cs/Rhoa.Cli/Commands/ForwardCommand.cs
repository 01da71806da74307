using Rhoa.Cli.Options;
using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Cli.Commands;

internal sealed class ForwardCommand : RhoaCommand
{
    public ForwardCommand()
        : base(
            "forward",
            "Compute what electrode arrays read over a layered earth.",
            "rhoa forward --rho 100,20,300 --thickness 2,8 --array schlumberger --spacing 1.5,3,10,30,100 --mn2 0.5"
        )
    {
        ModelOptions.AddTo(this);
        GeometryOptions.AddTo(this);
        Takes(
            "--method",
            "NAME",
            "filter (the default), or with a stated error: series, filatov, filatov-quick or quadrature."
        );
        Takes(
            "--tolerance",
            "REL",
            "The greatest relative error of such a method. Default 1e-6, or 1e-3 for filatov-quick."
        );
        Takes("--chargeability", "LIST", "Each layer's chargeability in mV/V.");
        Outputs("the curve as CSV and SVG");
    }

    public override int Run(Call call)
    {
        (LayeredEarth earth, Survey survey) = (ModelOptions.Required(call), GeometryOptions.Of(call));
        CurveMethod? method = call.Text("--method") == "filter" ? null : call.Choice<CurveMethod>("--method");
        IReadOnlyList<StatedValue>? stated = method is { } slow
            ? survey.StatedResistivities(
                earth,
                slow,
                call.Number("--tolerance") ?? (slow == CurveMethod.FilatovQuick ? 1e-3 : 1e-6),
                call.Cancellation
            )
            : null;
        double[] curve = stated is null
            ? survey.ApparentResistivities(earth)
            : [.. stated.Select(value => value.Value)];
        double[]? Chargeabilities(ChargeabilityMethod how) =>
            call.Has("--chargeability")
                ? survey.ApparentChargeabilities(earth, call.Numbers("--chargeability"), how)
                : null;
        (double[]? exact, double[]? firstOrder) = (
            Chargeabilities(ChargeabilityMethod.Exact),
            Chargeabilities(ChargeabilityMethod.FirstOrder)
        );
        Notice[] notices = stated is not null
            ? []
            :
            [
                .. new[]
                {
                    Survey.AccuracyNotice(earth),
                    call.Has("--tolerance") ? new(NoticeKind.Accuracy, Say("filter-has-no-tolerance")) : null,
                }.OfType<Notice>(),
            ];
        call.Warn(null, notices);

        int[] readings = [.. Enumerable.Range(0, survey.Count)];
        ResultTable table = ResultTable.Of(
            "Curve",
            readings,
            [
                .. ArrayColumns.For(readings, i => survey.Arrays[i]),
                (new("ρa (Ω·m)", digits: stated is null ? 6 : 10), i => curve[i]),
                (
                    new(
                        method == CurveMethod.Series ? Term("Error bound (Ω·m)") : Term("Error estimate (Ω·m)"),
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
        return call.Finish(
            json,
            () => [table],
            () =>
                [
                    ReportFile.Csv("curve", () => table),
                    ReportFile.Svg("curve", () => Figures.Curve(survey, earth)),
                    .. exact is null
                        ? []
                        : new[]
                        {
                            ReportFile.Svg("chargeability", () =>
                                Figures.Chargeability(survey, earth, call.Numbers("--chargeability"))
                            ),
                        },
                ]
        );
    }
}
