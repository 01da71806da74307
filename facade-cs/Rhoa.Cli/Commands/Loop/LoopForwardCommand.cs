using System.Numerics;
using Rhoa.Cli.Options;
using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Cli.Commands;

internal sealed class LoopForwardCommand : RhoaCommand
{
    private const string Convention =
        "Secondary fields of 1 A, with e^(+iωt). z and the loop's moment point up, Hr outward, and Eφ along the current.";

    public LoopForwardCommand()
        : base(
            "forward",
            "Compute the secondary fields of a loop on a layered earth.",
            "rhoa loop forward --rho 100,10 --thickness 100 --radius 100 --offset 25,200 --frequency 10,100,1000"
        )
    {
        ModelOptions.AddTo(this);
        LoopOptions.AddTo(this);
        Takes("--permeability", "LIST", "Each layer's relative magnetic permeability. Default 1.");
        Outputs("the fields as CSV and SVG");
    }

    public override int Run(Call call)
    {
        LoopSurvey survey = LoopOptions.Survey(call);
        IReadOnlyList<LoopField> fields = survey.Fields(
            ModelOptions.Required(call),
            call.Has("--permeability") ? call.Numbers("--permeability") : null
        );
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
                        (new($"{component.Name}_re ({component.Unit})", digits: 5), field => component.Of(field).Real),
                        (new($"{component.Name}_im ({component.Unit})", digits: 5), field =>
                            component.Of(field).Imaginary
                        ),
                    }
                ),
            ]
        );
        Members json = new()
        {
            ["convention"] = Convention + " H is in A/m and E in V/m, each as [re, im].",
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
            () => [Convention, "", table],
            () => [ReportFile.Csv("fields", () => table), ReportFile.Svg("fields", () => Figures.LoopFields(fields))]
        );
    }
}
