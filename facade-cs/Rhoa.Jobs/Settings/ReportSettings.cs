using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Jobs;

/// <summary>What a report says of itself.</summary>
internal sealed record ReportSettings : ISettings
{
    public string? Title { get; init; }
    public string? Client { get; init; }
    public string? Author { get; init; }
    public string? Date { get; init; }
    public Source? Logo { get; init; }
    public string? Conclusions { get; init; }

    public ReportContext ToContext(Job job) =>
        job.Context with
        {
            Title = Title,
            Client = Client,
            Author = Author,
            Date = Date,
            Logo = Logo is null
                ? null
                : job.Open(Logo, picture => Reports.Logo.Read(new MemoryStream([.. picture.Bytes()]), picture.Name)),
            Conclusions = Conclusions,
        };
}
