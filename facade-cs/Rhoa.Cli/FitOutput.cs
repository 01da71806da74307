using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Cli;

/// <summary>What every command that fits layers prints and writes.</summary>
internal static class FitOutput
{
    public static int Finish(Call call, IReadOnlyList<LayeredFit> fits)
    {
        // One sounding leads with its answer. A survey's warnings come first instead, so that its summary stays on the screen.
        Warn(call, fits.Count > 1 ? fits : []);
        int status = call.Finish(ResultJson.Of(fits), () => Text(fits), () => ReportFiles.Of(fits, call.Job.Context));
        Warn(call, fits.Count > 1 ? [] : fits);
        return status;
    }

    private static void Warn(Call call, IReadOnlyList<LayeredFit> fits) =>
        call.Terminal.WarnEach([.. fits.Select(fit => (fit.Name, fit.Notices.AsEnumerable()))]);

    private static IEnumerable<object?> Text(IReadOnlyList<LayeredFit> fits) =>
        fits.SelectMany<LayeredFit, object?>((fit, i) => [.. i > 0 ? new[] { "", "" } : [], .. Text(fit)])
            .Concat(fits.Count > 1 ? ["", "", FitTables.Summary(fits)] : []);

    private static IEnumerable<object?> Text(LayeredFit fit) =>
        [
            .. Answers.Lead(fit).Select((line, i) => (i == 0 ? $"{fit.Name}: " : "") + Tool.Wording.Of(line)),
            "",
            .. Answers.Details(fit) is [_, ..] details ? details.Select(Tool.Wording.Of).Append("") : [],
            fit.Ranges?.Target is null ? null : $"{Sentences.Headline(fit)}:",
            FitTables.Layers(fit),
            "",
            .. fit.Ranges is null ? [] : Sentences.Findings(fit),
            .. Sentences.Comparisons(fit),
        ];
}
