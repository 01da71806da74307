namespace Rhoa;

// What a fit gives reason to doubt.
internal sealed partial class CurrentBlock
{
    private static IEnumerable<double> Factors(FittedReading[] readings) =>
        FittedReading.SegmentFactorsOf(readings.Where(fitted => !fitted.Reading.IsExcluded));

    private static double FactorSpan(FittedReading[] readings) => Factors(readings).Max() / Factors(readings).Min();

    private static bool SegmentsDiffer(FittedReading[] readings) => Segmentation.IsLarge(FactorSpan(readings));

    private IEnumerable<Notice> Notices(
        LayeredEarth earth,
        FittedReading[] readings,
        ModelFit? unshifted,
        bool isLikely
    )
    {
        double[] factors = [.. Factors(readings)];
        double rms = FittedReading.RmsPercentOf(
            readings
                .Where(reading => reading is { IsDiscounted: false, Weight: > 0 })
                .DefaultIfEmpty(readings[copies.Originals[0]])
        );
        Notice?[] notices =
        [
            .. readings.Where(reading => reading.IsOutlier).Select(Outlier),
            unshifted is null
                ? null
                : new(
                    NoticeKind.LargeSegmentFactor,
                    Say(
                        isLikely ? "segments-disagree" : "large-segment-factors",
                        ("factors", factors),
                        ("worst", FactorSpan(readings))
                    )
                ),
            .. options.Thresholds.PoorFit(rms, () =>
                Say(
                    readings.Any(reading => reading.IsDiscounted) ? "poor-robust-fit" : "poor-fit",
                    ("misfit", rms),
                    ("layers", earth.LayerCount)
                )
            ),
            Survey.AccuracyNotice(earth),
        ];
        return notices.OfType<Notice>();
    }

    private Notice Outlier(FittedReading outlier) =>
        new(
            NoticeKind.Outlier,
            Say(
                    outlier.SlipProbability is not null ? "slip"
                        : outlier.Weight < 1 ? "outlier-weighed-down"
                        : "outlier",
                    ("chance", 100 * Math.Min(0.99, outlier.SlipProbability ?? 0)),
                    ("observed", outlier.Reading.ApparentResistivity),
                    ("fitted", outlier.Fitted),
                    ("weight", outlier.Weight)
                )
                .At(sounding.PlaceOf(outlier.Reading))
        );
}
