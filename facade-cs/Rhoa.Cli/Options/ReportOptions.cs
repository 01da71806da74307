using Rhoa.Formats.Work;
using Rhoa.Reports;

namespace Rhoa.Cli.Options;

/// <summary>What a report says of itself.</summary>
internal static class ReportOptions
{
    public static void AddTo(RhoaCommand command)
    {
        command.Takes("--title", "TEXT", "The report's heading.");
        command.Takes("--client", "TEXT", "Whom the report is for.");
        command.Takes("--author", "TEXT", "Who wrote it.");
        command.Takes("--date", "TEXT", "Its date.");
        command.Takes("--logo", "FILE", "A PNG, JPEG or SVG picture for its head.");
        command.Takes("--conclusions", "TEXT", "Your own conclusions, for its first page.");
    }

    /// <summary>Checks the options at once, and gives the context once the job is done.</summary>
    public static Func<ReportContext> Of(Call call, SavedReport? saved = null)
    {
        call.Refuse(
            !call.Has("--out"),
            Say("goes-with", ("option", "--out")),
            "--title",
            "--client",
            "--author",
            "--date",
            "--logo",
            "--conclusions"
        );
        Logo? logo = call.Text("--logo") is { } picture ? call.Job.Open(call.Source(picture), Logo.Read) : null;
        ReportContext Over(ReportContext context) =>
            context with
            {
                Title = call.Text("--title") ?? context.Title,
                Client = call.Text("--client") ?? context.Client,
                Author = call.Text("--author") ?? context.Author,
                Date = call.Text("--date") ?? context.Date,
                Logo = logo ?? context.Logo,
                Conclusions = call.Text("--conclusions") ?? context.Conclusions,
            };
        return () => Over(call.Job.ContextWith(saved));
    }
}
