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
    public static Func<ReportContext> Of(Call call)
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
        return () =>
            call.Job.Context with
            {
                Title = call.Text("--title"),
                Client = call.Text("--client"),
                Author = call.Text("--author"),
                Date = call.Text("--date"),
                Logo = logo,
                Conclusions = call.Text("--conclusions"),
            };
    }
}
