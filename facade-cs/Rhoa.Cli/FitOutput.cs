using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Cli;

/// <summary>What every command that fits layers prints and writes.</summary>
internal static class FitOutput
{
    public static int Finish(Call call, IReadOnlyList<LayeredFit> fits)
    {
        // What holds for every station is said once.
        Notice[] shared =
        [
            .. fits[0].Notices.Where(notice => fits.Count > 1 && fits.All(fit => fit.Notices.Contains(notice))),
        ];
        call.Terminal.Warn("all soundings", shared);
        foreach (LayeredFit fit in fits)
        {
            call.Terminal.Warn(fit.Name, fit.Notices.Except(shared));
        }

        return call.Finish(ResultJson.Of(fits), () => Text(fits), () => ReportFiles.Of(fits, call.Job.Context));
    }

    private static IEnumerable<object?> Text(IReadOnlyList<LayeredFit> fits) =>
        fits.SelectMany<LayeredFit, object>(
                (fit, i) =>
                    [
                        .. i > 0 ? new[] { "", "" } : [],
                        $"{fit.Name}: {Sentences.Headline(fit)}",
                        "",
                        FitTables.Layers(fit),
                        "",
                        .. Sentences.Findings(fit),
                        .. Sentences.Comparisons(fit),
                    ]
            )
            .Concat(fits.Count > 1 ? ["", "", FitTables.Summary(fits)] : []);
}
