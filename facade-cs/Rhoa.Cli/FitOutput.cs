using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Cli;

/// <summary>What every command that fits layers prints and writes.</summary>
internal static class FitOutput
{
    public static int Finish(Call call, IReadOnlyList<LayeredFit> fits, IReadOnlyList<FieldFile> sources)
    {
        foreach (LayeredFit fit in fits)
        {
            call.Terminal.Warn(fit.Name, fit.Notices);
        }

        ReportContext context = new()
        {
            Files = sources,
            Failures = call.Failures,
            Command = call.CommandLine,
        };
        return call.Finish(
            ResultFile.Document(fits, call.Failures, sources.SelectMany(file => file.Notices)),
            () => Text(fits),
            folder => folder.Add(ReportFiles.Of(fits, context))
        );
    }

    private static IEnumerable<object?> Text(IReadOnlyList<LayeredFit> fits) =>
        fits.SelectMany<LayeredFit, object>(
                (fit, i) =>
                    [
                        .. i > 0 ? new[] { "", "" } : [],
                        $"{fit.Name}: {FitSentences.Headline(fit)}",
                        "",
                        FitTables.Layers(fit),
                        "",
                        .. FitSentences.Findings(fit),
                        .. FitSentences.Comparisons(fit),
                    ]
            )
            .Concat(fits.Count > 1 ? ["", "", FitTables.Summary(fits)] : []);
}
