using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.Extensions.Caching.Memory;
using Rhoa.Formats;
using Rhoa.Formats.Work;

namespace Rhoa.Workbench.Routes;

/// <summary>Asks what the present layers are worth: their misfit and warnings, and perhaps the ranges.</summary>
internal sealed record AssessRequest(SavedSounding Sounding, bool Ranges = false);

/// <summary>Judges layers as they stand. Results are remembered, so that sections and reports reuse the slow ranges.</summary>
internal sealed class Assessments : IDisposable
{
    /// <summary>In readings, with 100 more for each result: room for the largest work, with and without ranges.</summary>
    private readonly MemoryCache cache = new(new MemoryCacheOptions { SizeLimit = 500_000 });

    public Interpretation Of(SavedSounding saved, bool withRanges, CancellationToken cancellationToken)
    {
        string content = Convert.ToHexString(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(saved, Api.Json)));
        return cache.GetOrCreate((content, withRanges), entry =>
        {
            entry.Size = 100 + saved.Readings.Length;
            InversionOptions options = saved.ToOptions();
            options = options with { KeepModel = options.StartingModel is not null, Quick = !withRanges };
            return saved.ToSounding().Invert(options, null, cancellationToken);
        })!;
    }

    public object Describe(AssessRequest request, CancellationToken cancellationToken)
    {
        Interpretation fit = Of(request.Sounding, request.Ranges, cancellationToken);
        return new
        {
            Misfit = fit.RmsPercent,
            fit.Notices,
            Comparisons = Sentences.Comparisons(fit),
            Outliers = fit.Readings.Select(reading => reading.IsOutlier),
            HasChargeability = !fit.Chargeabilities.IsEmpty,
            Ranges = fit.Ranges is not { } ranges
                ? null
                : new
                {
                    Layers = ranges.Layers.Select(layer => new
                    {
                        Resistivity = layer.Resistivity.ToString(),
                        Thickness = layer.Thickness?.ToString(),
                        Depth = layer.Depth?.ToString(),
                    }),
                    ranges.Band,
                    ranges.DepthReached,
                    Findings = Answers.Details(fit).Select(Api.Wording.Of).Concat(Sentences.Findings(fit)),
                },
        };
    }

    public void Dispose() => cache.Dispose();
}
