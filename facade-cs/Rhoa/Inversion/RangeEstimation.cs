using Rhoa.Core;
using Rhoa.Core.Inversion;
using Rhoa.Core.Numerics;

namespace Rhoa;

/// <summary>Spreads the sampler's independent runs over the cores, and gathers them into <see cref="PosteriorRanges"/>.</summary>
internal sealed class RangeEstimation(Problem problem, Limit[] limits, Fit best)
{
    private const int BandPointsPerDecade = 24;

    /// <summary>Samples the chosen layer count for its ranges, and the other counts in <paramref name="pooled"/> for the band.</summary>
    public PosteriorRanges Run(int[] pooled, int seed, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        int layers = best.Earth.Resistivities.Length;
        Posterior.Run[] runs =
        [
            .. Posterior.rangeRuns(layers, 0),
            .. pooled.Where(count => count != layers).OrderDescending().Select(Posterior.bandRun),
        ];
        int done = 0;
        Posterior.Samples[] Sample(Posterior.Run[] own) =>
            Cores.Map(
                own,
                run =>
                {
                    Posterior.Samples drawn = Posterior.sample(problem, limits, seed, run, cancellationToken);
                    progress?.Report(Interlocked.Increment(ref done) / (runs.Length + 3.0));
                    return drawn;
                },
                cancellationToken
            );

        Posterior.Samples[] samples = Sample(runs);
        if (!Posterior.settled(problem, best, samples[0], samples[1]))
        {
            // Runs disagree when they weigh several modes differently, which more runs even out.
            Posterior.Samples[] more = Sample(Posterior.rangeRuns(layers, 1));
            (samples[0], samples[1]) = (Posterior.merge(samples[0], more[0]), Posterior.merge(samples[1], more[1]));
        }

        Earth[] earths = [.. samples[0].Earths, .. samples[1].Earths];
        LayerRanges[] ranges = Cores.Map(
            [.. Enumerable.Range(0, layers)],
            layer => RangesOf(layer, earths),
            cancellationToken
        );
        (double top, double bottom) = (problem.Length.Low, problem.Length.High);
        double[] depths = Vectors.logSpaced(top, bottom, 2 + (int)(BandPointsPerDecade * Math.Log10(bottom / top)));
        Posterior.Spread[] band = Posterior.band([earths, .. samples.Skip(2).Select(run => run.Earths)], depths);
        return new(
            [.. ranges],
            [.. depths.Zip(band, (depth, spread) => new BandPoint(depth, spread.Low, spread.Median, spread.High))],
            [.. pooled],
            Resolution.depthReached(
                problem,
                best,
                [.. depths.Where(depth => depth < problem.Probed.High), problem.Probed.High]
            ),
            Posterior.settled(problem, best, samples[0], samples[1]),
            [.. Findings.Of(ranges)]
        );
    }

    private LayerRanges RangesOf(int layer, Earth[] earths)
    {
        Resolution.EndTest test = new(problem, limits, best, earths);
        LikelyRange Of(Quantity quantity)
        {
            Posterior.Spread spread = Posterior.spread(earths, quantity, layer);
            return new(
                spread.Low,
                spread.Median,
                spread.High,
                test.IsOpen(quantity, layer, spread.Low, false),
                test.IsOpen(quantity, layer, spread.High, true)
            );
        }

        return layer == best.Earth.Thicknesses.Length
            ? new(Of(Quantity.Resistivity), null, null, null, null)
            : new(
                Of(Quantity.Resistivity),
                Of(Quantity.Thickness),
                Of(Quantity.Depth),
                Of(Quantity.Conductance),
                Of(Quantity.TransverseResistance)
            );
    }
}
