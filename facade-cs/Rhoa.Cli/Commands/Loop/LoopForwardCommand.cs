using System.Numerics;
using Rhoa.Cli.Options;
using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Cli.Commands;

internal sealed class LoopForwardCommand : RhoaCommand
{
    public LoopForwardCommand()
        : base(
            "forward",
            "Compute the secondary fields of a loop, or of small coils, over a layered earth.",
            "rhoa loop forward --rho 100,10 --thickness 100 --radius 100 --offset 25,200 --frequency 10,100,1000"
        )
    {
        ModelOptions.AddTo(this);
        LoopOptions.AddTo(this);
        Takes(
            "--coils",
            "hcp|vcp|prp",
            "Small coils in place of a loop, in one orientation or a list. --offset is then their separation."
        );
        Takes("--height", "M", "The height of each small coil above the ground, in m. Default 0.");
        Flag("--total", "Add the primary field.");
        Takes("--permeability", "LIST", "Each layer's relative magnetic permeability. Default 1.");
        Outputs("the fields as CSV and SVG");
    }

    public override int Run(Call call)
    {
        call.Refuse(call.Has("--coils"), Say("only-for-large-loop"), "--radius");
        call.Refuse(!call.Has("--coils"), Say("goes-with", ("option", "--coils")), "--height");
        double[]? permeabilities = call.Has("--permeability") ? call.Numbers("--permeability") : null;
        return call.Has("--coils") ? OfCoils(call, permeabilities) : OfLoop(call, permeabilities);
    }

    private static int OfCoils(Call call, double[]? permeabilities)
    {
        CoilSurvey survey = new(
            LoopOptions.Orientations(call),
            call.RequiredList("--offset"),
            call.RequiredList("--frequency"),
            call.Number("--height") ?? 0
        );
        (LayeredEarth earth, bool isTotal) = (ModelOptions.Required(call), call.Has("--total"));
        IReadOnlyList<CoilField> fields = isTotal
            ? survey.TotalFields(earth, permeabilities)
            : survey.Fields(earth, permeabilities);
        string convention = isTotal
            ? Term("Total fields, in per cent of the primary field of coplanar coils, with e^(+iωt).")
            : Term("Secondary fields, in per cent of the primary field of coplanar coils, with e^(+iωt).");

        // The headers are those that `loop invert` reads, which must not take a total field for a secondary one.
        ResultTable table = ResultTable.Of(
            "Fields",
            fields,
            (new("coils"), field => Words.Spelled(field.Pair.Orientation)),
            (new("separation (m)"), field => field.Pair.Separation),
            (new("coil height (m)"), _ => survey.Height),
            (new("frequency (Hz)"), field => field.Pair.Frequency),
            (new(isTotal ? "total in-phase (%)" : "in-phase (%)", digits: 5), field => field.InPhase),
            (new("quadrature (%)", digits: 5), field => field.Quadrature),
            (new("apparent conductivity (mS/m)", digits: 5), field => field.ApparentConductivity)
        );
        Members json = new()
        {
            ["convention"] = convention + " The apparent conductivity is in mS/m.",
            ["fields"] = fields.Select(field => new Members
            {
                ["coils"] = Words.Spelled(field.Pair.Orientation),
                ["offset"] = field.Pair.Separation,
                ["frequency"] = field.Pair.Frequency,
                ["inphase"] = field.InPhase,
                ["quadrature"] = field.Quadrature,
                ["apparentConductivity"] = field.ApparentConductivity,
            }),
        };
        return call.Finish(
            json,
            () => [Language.Current.Translate(convention), "", table],
            () => [ReportFile.Csv("fields", () => table), ReportFile.Svg("fields", () => Figures.CoilFields(fields))]
        );
    }

    private static int OfLoop(Call call, double[]? permeabilities)
    {
        (LoopSurvey survey, LayeredEarth earth, bool isTotal) = (
            LoopOptions.Survey(call),
            ModelOptions.Required(call),
            call.Has("--total")
        );
        IReadOnlyList<LoopField> fields = isTotal
            ? survey.TotalFields(earth, permeabilities)
            : survey.Fields(earth, permeabilities);
        string convention = isTotal
            ? Term(
                "Total fields of 1 A, with e^(+iωt). z and the loop's moment point up, Hr outward, and Eφ along the current."
            )
            : Term(
                "Secondary fields of 1 A, with e^(+iωt). z and the loop's moment point up, Hr outward, and Eφ along the current."
            );
        string total = isTotal ? "total " : "";
        (string Name, string Unit, Func<LoopField, Complex> Of)[] components =
        [
            ("hz", "A/m", field => field.Hz),
            ("hr", "A/m", field => field.Hr),
            ("ephi", "V/m", field => field.Ephi),
        ];

        // The headers are those that `loop invert` reads.
        ResultTable table = ResultTable.Of(
            "Fields",
            fields,
            [
                (new("radius (m)"), _ => survey.Radius),
                (new("offset (m)"), field => field.Offset),
                (new("frequency (Hz)"), field => field.Frequency),
                .. components.SelectMany(component =>
                    new (ResultColumn, Func<LoopField, object?>)[]
                    {
                        (new($"{total}{component.Name}_re ({component.Unit})", digits: 5), field =>
                            component.Of(field).Real
                        ),
                        (new($"{total}{component.Name}_im ({component.Unit})", digits: 5), field =>
                            component.Of(field).Imaginary
                        ),
                    }
                ),
            ]
        );
        Members json = new()
        {
            ["convention"] = convention + " H is in A/m and E in V/m, each as [re, im].",
            ["fields"] = fields.Select(field =>
                components.Aggregate(
                    new Members { ["offset"] = field.Offset, ["frequency"] = field.Frequency },
                    (record, component) =>
                        record.With(component.Name, new[] { component.Of(field).Real, component.Of(field).Imaginary })
                )
            ),
        };
        return call.Finish(
            json,
            () => [Language.Current.Translate(convention), "", table],
            () =>
                [
                    ReportFile.Csv("fields", () => table),
                    ReportFile.Svg("fields", () => Figures.LoopFields(fields, isTotal)),
                ]
        );
    }
}
