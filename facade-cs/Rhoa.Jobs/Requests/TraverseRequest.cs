using Rhoa.Reports;

namespace Rhoa.Jobs;

/// <summary>The lows of lines that were walked at one spacing.</summary>
internal sealed record TraverseRequest : Request
{
    public CoordinateSystem? Crs { get; init; }
    public TraverseSettings Walking { get; init; } = new();

    public override Result Run(Job job)
    {
        TraverseSurvey survey = new(job.ReadTraverses(Files, Walking.With(Sheets.ToOptions(job))), Crs);
        job.Warn(null, survey.Notices);
        job.TellOfGrid(survey.Plan, Out is not null && survey.IsMapped);
        IEnumerable<object?> Summary() =>
            [
                .. TraverseAnswers.Lead(survey.Lines),
                .. RankedLow.Of(survey.Lines).Any()
                    ? ["", TraverseResults.Lows(survey.Lines, null, survey.Plan, forFiles: false)]
                    : Array.Empty<object>(),
            ];
        return new(TraverseResults.Json(survey.Lines, survey.Plan), Summary, context =>
            ReportFiles.OfTraverses(survey, context)
        )
        {
            Value = survey,
            Caveats = Warning.OfEach(
                survey.Lines.Select(line => (line.Traverse.Name, line.Traverse.Notices.AsEnumerable()))
            ),
        };
    }
}
