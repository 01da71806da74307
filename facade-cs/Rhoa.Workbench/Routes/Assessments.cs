using Rhoa.Formats.Work;
using Rhoa.Jobs;
using Rhoa.Reports;

namespace Rhoa.Workbench.Routes;

/// <summary>Asks what the present layers are worth: their misfit and warnings, and perhaps the ranges.</summary>
internal sealed record AssessRequest(SavedSounding Sounding, bool Ranges = false);

/// <summary>Judges layers as they stand, and brings those up to date that follow the data.</summary>
internal sealed class Assessments(Memo memo)
{
    /// <summary>The fit that the site's job makes of the same sounding, so that neither is made twice.</summary>
    public Interpretation AsShown(SavedSounding saved, bool withRanges, CancellationToken cancellationToken)
    {
        FitSettings settings = new() { KeepModel = true, Quick = !withRanges };
        return Of(saved, settings.Over(saved, settings.ToOptions()), cancellationToken);
    }

    public Interpretation Of(SavedSounding saved, InversionOptions options, CancellationToken cancellationToken)
    {
        // Layers that are searched for do not depend on the last ones.
        bool isSearch = options is { StartingModel: null, Constraints: [] };
        SavedSounding basis = saved with
        {
            Id = null,
            Fit = null,
            Automatic = null,
            Layers = isSearch ? null : saved.Layers,
            Factors = options.KeepModel ? saved.Factors : null,
        };
        object question = new
        {
            basis,
            Searches = options.StartingModel is null,
            options.KeepModel,
            options.Quick,
        };
        return memo.Of(question, 100 + saved.Readings.Length, () =>
            saved.ToSounding().Invert(options, null, cancellationToken)
        );
    }

    public object Describe(AssessRequest request, CancellationToken cancellationToken)
    {
        Interpretation fit = AsShown(request.Sounding, request.Ranges, cancellationToken);
        return new
        {
            Misfit = fit.RmsPercent,
            Verdict = fit.Verdict.ToString(),
            Layers = fit.Options.KeepModel ? null : request.Sounding.LayersFor(fit.Earth),
            Factors = fit.Options.KeepModel || fit.Ranges is null ? null : FittedReading.SegmentFactorsOf(fit.Readings),
            fit.Notices,
            Comparisons = Sentences.Comparisons(fit),
            Outliers = fit.Readings.Select(reading => reading.IsOutlier),
            HasChargeability = !fit.Chargeabilities.IsEmpty,
            Ranges = fit.Ranges is not { } ranges
                ? null
                : new
                {
                    Layers = ranges.Layers.Select(layer =>
                        Each(layer, range => Tr("{range:d}", ("range", range.ToString())))
                    ),
                    Ends = ranges.Layers.Select(layer =>
                        Each(layer, range => new
                        {
                            Low = range.IsLowOpen ? (double?)null : range.Low,
                            High = range.IsHighOpen ? (double?)null : range.High,
                        })
                    ),
                    ranges.Band,
                    Quantiles = ranges.BandQuantiles,
                    ranges.DepthReached,
                    Findings = Answers.Details(fit).Select(Api.Wording.Of).Concat(Sentences.Findings(fit)),
                },
        };
    }

    private static object Each(LayerRanges layer, Func<LikelyRange, object> shown) =>
        new
        {
            Resistivity = shown(layer.Resistivity),
            Thickness = layer.Thickness is { } thickness ? shown(thickness) : null,
            Depth = layer.Depth is { } depth ? shown(depth) : null,
        };
}
