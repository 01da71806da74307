using System.Numerics;
using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Jobs;

/// <summary>The fields of a loop, or of small coils, over a layered earth.</summary>
internal sealed record LoopForwardRequest : Request
{
    public ModelSettings Earth { get; init; } = new();
    public CoilSettings Loops { get; init; } = new();
    public bool Total { get; init; }
    public double[]? Permeability { get; init; }

    public override Result Run(Job job) => Loops.Coils.Length > 0 ? OfCoils(job) : OfLoop(job);

    private Result OfCoils(Job job)
    {
        CoilSurvey survey = new(Loops.Coils, Loops.Offsets, Loops.Frequencies, Loops.Height ?? 0);
        LayeredEarth earth = Earth.Required(job, this);
        IReadOnlyList<CoilField> fields = Total
            ? survey.TotalFields(earth, Permeability)
            : survey.Fields(earth, Permeability);
        string convention = Total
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
            (new(Total ? "total in-phase (%)" : "in-phase (%)", digits: 5), field => field.InPhase),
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
        return new(
            json,
            () => [Rhoa.Language.Current.Translate(convention), "", table],
            _ => [ReportFile.Csv("fields", () => table), ReportFile.Svg("fields", () => Figures.CoilFields(fields))]
        );
    }

    private Result OfLoop(Job job)
    {
        (LoopSurvey survey, LayeredEarth earth) = (Loops.ToSurvey(), Earth.Required(job, this));
        IReadOnlyList<LoopField> fields = Total
            ? survey.TotalFields(earth, Permeability)
            : survey.Fields(earth, Permeability);
        string convention = Total
            ? Term(
                "Total fields of 1 A, with e^(+iωt). z and the loop's moment point up, Hr outward, and Eφ along the current."
            )
            : Term(
                "Secondary fields of 1 A, with e^(+iωt). z and the loop's moment point up, Hr outward, and Eφ along the current."
            );
        string total = Total ? "total " : "";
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
        return new(
            json,
            () => [Rhoa.Language.Current.Translate(convention), "", table],
            _ =>
                [
                    ReportFile.Csv("fields", () => table),
                    ReportFile.Svg("fields", () => Figures.LoopFields(fields, Total)),
                ]
        );
    }
}
