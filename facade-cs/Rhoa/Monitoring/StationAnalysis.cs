using System.Collections.Immutable;
using Rhoa.Core.Dc;
using Rhoa.Core.Numerics;

namespace Rhoa;

/// <summary>From a station's rounds of readings to each layer's change, its cycle and its departures.</summary>
internal sealed class StationAnalysis
{
    /// <summary>Below this resolution, a layer's change is more the damping's than the readings'.</summary>
    private const double Resolved = 0.9;

    /// <summary>No season changes a reading by this factor.</summary>
    private const int WildFactor = 5;

    private readonly Sounding series;
    private readonly LayeredEarth earth;
    private readonly MonitoringOptions options;
    private readonly Rounds rounds;
    private readonly int[] varied;
    private readonly bool[] inBaseline;
    private readonly List<Notice> notices;

    public StationAnalysis(Sounding series, LayeredEarth earth, MonitoringOptions options)
    {
        (this.series, this.earth, this.options, rounds, notices) = (
            series,
            earth,
            options,
            new(series),
            [.. series.Notices]
        );
        varied = options.VariedLayers.IsEmpty
            ? [.. Enumerable.Range(0, earth.LayerCount)]
            :
            [
                .. options
                    .VariedLayers.Distinct()
                    .Order()
                    .Select(layer =>
                        (int)Guard.Within(layer, 1, earth.LayerCount, "A varied layer", "", nameof(options)) - 1
                    ),
            ];
        Guard.That(
            varied.Length <= Limits.FittedLayers,
            $"{varied.Length} layers would vary; the limit is {Limits.FittedLayers}. Name those that may.",
            nameof(options)
        );
        Guard.That(
            rounds.Times.Count > 1,
            "The series has only one round of readings, so nothing can have changed.",
            nameof(series)
        );
        inBaseline = [.. rounds.Times.Select(time => !(time < options.BaselineFrom || time > options.BaselineTo))];
    }

    public StationChanges Run(CancellationToken cancellationToken)
    {
        DropWildReadings();
        double[] baselines = [.. rounds.Logarithms.Select(BaselineMean)];
        int missing = Array.FindIndex(baselines, double.IsNaN);
        Guard.That(
            missing < 0,
            $"The baseline period holds no reading of the array with {rounds.Arrays[Math.Max(0, missing)]}. Widen it.",
            nameof(options)
        );
        double[][] errors = [.. rounds.Arrays.Select((_, i) => ErrorsOf(i))];
        double[] noise = [.. errors.Select(TimeSeries.median)];
        Filter.CompiledSurvey survey = Filter.compile(Filter.fine, [.. rounds.Arrays.Select(array => array.Core)]);
        double[][] changes =
        [
            .. rounds.Logarithms.Zip(baselines, (own, baseline) => Array.ConvertAll(own, value => value - baseline)),
        ];
        Monitoring.Changes found = Monitoring.invert(survey, earth.Core, varied, changes, errors, cancellationToken);
        Monitoring.Design design = Monitoring.design(Monitoring.weights(survey, earth.Core, varied), noise);
        LayerChange[] layers = [.. varied.Select((_, k) => Layer(k, found, design.Resolution[k]))];
        IReadOnlyList<WeightedReading> modelled = new Survey(rounds.Arrays).Weights(earth);
        MonitoredArray[] arrays =
        [
            .. modelled.Select(
                (reading, i) =>
                    new MonitoredArray(reading.Array, Math.Exp(baselines[i]), 100 * noise[i], reading.Weights)
            ),
        ];
        Review(
            design,
            found,
            layers,
            arrays.Zip(modelled, (array, model) => (array.Array, array.Baseline / model.ApparentResistivity))
        );
        return new(series.Name, [.. rounds.Times], [.. arrays], [.. layers], [.. notices]);
    }

    private static ImmutableArray<double?> Known(double[] values) =>
        [.. values.Select(value => double.IsFinite(value) ? value : (double?)null)];

    /// <summary>A logger's 9999 or a broken cable would otherwise shift the baseline of every other reading.</summary>
    private void DropWildReadings()
    {
        foreach ((ElectrodeArray array, double[] logarithms) in rounds.Arrays.Zip(rounds.Logarithms))
        {
            double usual = TimeSeries.median(logarithms);
            int[] wild =
            [
                .. Enumerable
                    .Range(0, logarithms.Length)
                    .Where(t => Math.Abs(logarithms[t] - usual) > Math.Log(WildFactor)),
            ];
            Array.ForEach(wild, t => logarithms[t] = double.NaN);
            if (wild.Length > 0)
            {
                string days = Words.List(
                    wild.Select(t =>
                            rounds.Times[t].ToString("yyyy-MM-dd", System.Globalization.CultureInfo.InvariantCulture)
                        )
                        .Distinct(),
                    4
                );
                notices.Add(
                    new(
                        NoticeKind.Outlier,
                        $"At {array}, the readings of {days} are over {WildFactor} times off the usual value. They are left as gaps; check the instrument."
                    )
                );
            }
        }
    }

    private double BaselineMean(double[] values) =>
        values.Where((value, t) => inBaseline[t] && !double.IsNaN(value)).DefaultIfEmpty(double.NaN).Average();

    private double[] ErrorsOf(int array)
    {
        // An instrument writes 0 for an error below its last digit.
        double[] stated = [.. rounds.Errors[array].Select(error => error > 0 ? error : double.NaN)];
        double usual =
            options.ErrorPercent / 100
            ?? (
                stated.Any(double.IsFinite)
                    ? TimeSeries.median(stated)
                    : TimeSeries.noise(rounds.Days, rounds.Logarithms[array])
            );
        Guard.That(
            !double.IsNaN(usual),
            $"The array with {rounds.Arrays[array]} has fewer than ten readings, too few to tell its noise. Give the error.",
            nameof(series)
        );
        return [.. stated.Select(error => Math.Max(1e-6, options.ErrorPercent is null && error > 0 ? error : usual))];
    }

    private LayerChange Layer(int k, Monitoring.Changes found, double resolution)
    {
        double[] change =
        [
            .. found.Values[k].Zip(found.Resolutions[k], (value, own) => own >= Resolved ? 100 * value : double.NaN),
        ];
        double[] error =
        [
            .. found.StandardErrors[k].Zip(change, (value, own) => double.IsNaN(own) ? double.NaN : 100 * value),
        ];
        double[]? cycle = TimeSeries.annualCycle(rounds.Days, change)?.Value;

        // A baseline of part of a year holds that season's part of the cycle.
        double season =
            cycle is null || !options.HasBaseline
                ? 0
                : BaselineMean([.. cycle.Zip(change, (own, value) => own + (0 * value))]);
        double[] residual =
        [
            .. change.Select((value, t) => value - (cycle?[t] ?? 0) + (double.IsNaN(season) ? 0 : season)),
        ];

        // The mean of a whole series is pulled by the very departures that are sought, so the first year is the yardstick.
        int first = Math.Max(0, Array.FindIndex(residual, double.IsFinite));
        double usual = !options.HasBaseline
            ? TimeSeries.median([
                .. residual.TakeWhile((_, t) => rounds.Days[t] <= rounds.Days[first] + TimeSeries.Year),
            ])
            : 0;
        double[] apart = Array.ConvertAll(residual, value => value - usual);
        IEnumerable<Departure> departures = TimeSeries
            .departures(apart, error)
            .Select(run => new Departure(
                rounds.Times[run.Item1],
                rounds.Times[run.Item2],
                apart[run.Item1..(run.Item2 + 1)].Where(double.IsFinite).Average()
            ));
        return new(
            varied[k] + 1,
            resolution,
            Known(change),
            Known(residual),
            Known(error),
            (cycle?.Max() - cycle?.Min()) / 2,
            [.. departures]
        );
    }

    private void Review(
        Monitoring.Design design,
        Monitoring.Changes found,
        LayerChange[] layers,
        IEnumerable<(ElectrodeArray Array, double Ratio)> baselines
    )
    {
        foreach ((int k, LayerChange layer) in layers.Index().Where(pair => pair.Item.Resolution < Resolved))
        {
            double Correlation(int j) =>
                Math.Abs(design.Covariance[k][j]) / Math.Sqrt(design.Covariance[k][k] * design.Covariance[j][j]);
            int[] partners =
            [
                .. Enumerable
                    .Range(0, layers.Length)
                    .Where(j => j != k && layers[j].Resolution < 0.99 && Correlation(j) > 0.7)
                    .Select(j => layers[j].Layer),
            ];
            notices.Add(
                new(
                    NoticeKind.Unresolved,
                    partners.Length > 0
                        ? $"Layer {layer.Layer} cannot be separated from layer{(partners.Length > 1 ? "s" : "")} {Words.List(partners)} (resolution {Words.Fixed(layer.Resolution, 2)}). Vary fewer layers, or add an array."
                        : $"Layer {layer.Layer} is hardly seen by these arrays (resolution {Words.Fixed(layer.Resolution, 2)}), so no change is given for it."
                )
            );
        }

        if (TimeSeries.median(found.Misfits) > 3)
        {
            notices.Add(
                new(
                    NoticeKind.PoorFit,
                    "The varied layers do not explain the readings to their noise, so the standard errors are too small. Another layer changes, or the model is off."
                )
            );
        }

        if (layers.Any(layer => layer.AnnualAmplitudePercent is null && layer.Resolution >= Resolved))
        {
            notices.Add(
                new(
                    NoticeKind.Unresolved,
                    "The series does not cover the seasons, so no annual cycle is removed, and a departure may be seasonal."
                )
            );
        }

        if (found.Values[0].Count(double.IsNaN) is > 0 and var wild)
        {
            notices.Add(
                new(
                    NoticeKind.Outlier,
                    $"In {Words.Count(wild, "round")} the readings changed more than any change of the layers explains. They are left as gaps; check the instrument."
                )
            );
        }

        if (
            baselines.MaxBy(baseline => Math.Abs(Math.Log(baseline.Ratio))) is
            ({ } array, not (> 1 / 1.2 and < 1.2) and var ratio)
        )
        {
            notices.Add(
                new(
                    NoticeKind.Inconsistent,
                    $"At {array} the station reads {Words.Rounded(ratio, 2)} times what the model gives. The weights, and so the changes, are only as good as the model."
                )
            );
        }
    }
}
