using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Jobs;

/// <summary>A curve by every method that applies.</summary>
internal sealed record VerifyRequest : Request
{
    public ModelSettings Earth { get; init; } = new();
    public GeometrySettings Geometry { get; init; } = new();
    public double? Tolerance { get; init; }

    public override Result Run(Job job)
    {
        (LayeredEarth earth, Survey survey) = (Earth.Required(job, this), Geometry.ToSurvey(job, this));
        Verification result = survey.Verify(earth, Tolerance ?? 1e-6, job.Cancellation);
        MethodResult[] able = [.. result.Methods.Where(method => method.Refusal is null)];
        int[] readings = [.. Enumerable.Range(0, survey.Count)];
        ResultTable table = ResultTable.Of(
            "Methods",
            readings,
            [
                .. ArrayColumns.For(readings, i => survey.Arrays[i]),
                (new("filter", digits: 10), i => result.Filter[i]),
                .. able.SelectMany(method =>
                    new (ResultColumn, Func<int, object?>)[]
                    {
                        (new(Words.Spelled(method.Method), digits: 10), i => method.Values[i].Value),
                        (new(Words.Spelled(method.Values[0].Kind), digits: 2), i => method.Values[i].AbsoluteError),
                    }
                ),
                (new("Disagreement", digits: 2), i => result.Disagreements[i]),
            ]
        );
        Members json = new()
        {
            ["readings"] = readings.Select(i =>
                ResultJson
                    .Of(survey.Arrays[i], result.Filter[i])
                    .With("disagreement", result.Disagreements[i])
                    .With(
                        "methods",
                        able.Select(method => new Members
                        {
                            ["method"] = Words.Spelled(method.Method),
                            ["apparentResistivity"] = method.Values[i].Value,
                            ["absoluteError"] = method.Values[i].AbsoluteError,
                            ["errorKind"] = Words.Spelled(method.Values[i].Kind),
                        })
                    )
            ),
            ["declined"] = result
                .Methods.Except(able)
                .Select(method => new Members
                {
                    ["method"] = Words.Spelled(method.Method),
                    ["reason"] = method.Refusal,
                }),
            ["largestDisagreement"] = result.Disagreements.Max(),
            ["agree"] = result.Agree,
        };
        if (!result.Agree)
        {
            job.Fail(Say(able.Length == 0 ? "nothing-verified" : "methods-disagree"));
        }

        return new(
            json,
            () =>
                [
                    table,
                    "",
                    .. result
                        .Methods.Except(able)
                        .Select(method =>
                            Tr("No {method}: {reason}.", ("method", method.Method), ("reason", method.Refusal))
                        ),
                    result.Agree
                        ? Tr(
                            "The methods agree within their stated errors, in Ω·m. The largest relative disagreement is {disagreement:r2}.",
                            ("disagreement", result.Disagreements.Max() ?? 0)
                        )
                        : null,
                ],
            _ => [ReportFile.Csv("methods", () => table)]
        );
    }
}
