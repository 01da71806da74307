using Rhoa.Cli.Options;
using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Cli.Commands;

internal sealed class VerifyCommand : RhoaCommand
{
    public VerifyCommand()
        : base(
            "verify",
            "Compute a curve by every method that applies, side by side.",
            "rhoa verify --rho 100,10000 --thickness 3 --array wenner --spacing 1,10,100"
        )
    {
        ModelOptions.AddTo(this);
        GeometryOptions.AddTo(this);
        Takes("--tolerance", "REL", "The relative error that each method aims for. Default 1e-6.");
        Outputs("the table as CSV");
    }

    public override int Run(Call call)
    {
        (LayeredEarth earth, Survey survey) = (ModelOptions.Required(call), GeometryOptions.Of(call));
        Verification result = survey.Verify(earth, call.Number("--tolerance") ?? 1e-6, call.Cancellation);
        MethodResult[] able = [.. result.Methods.Where(method => method.Declined is null)];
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
                    ["reason"] = method.Declined,
                }),
            ["largestDisagreement"] = result.Disagreements.Max(),
            ["agree"] = result.Agree,
        };
        if (!result.Agree)
        {
            call.Job.Fail(Say(able.Length == 0 ? "nothing-verified" : "methods-disagree"));
        }

        return call.Finish(
            json,
            () =>
                [
                    table,
                    "",
                    .. result
                        .Methods.Except(able)
                        .Select(method =>
                            Tr("No {method}: {reason}.", ("method", method.Method), ("reason", method.Declined))
                        ),
                    result.Agree
                        ? Tr(
                            "The methods agree within their stated errors, in Ω·m. The largest relative disagreement is {disagreement:r2}.",
                            ("disagreement", result.Disagreements.Max() ?? 0)
                        )
                        : null,
                ],
            () => [ReportFile.Csv("methods", () => table)]
        );
    }
}
