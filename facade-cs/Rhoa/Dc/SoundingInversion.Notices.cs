namespace Rhoa;

// What a fit gives reason to doubt.
internal sealed partial class SoundingInversion
{
    private static Notice AtOdds(SeparateFits apart, FittedReading[] readings, LoopFit loop) =>
        new(
            NoticeKind.Inconsistent,
            apart.DepthOfConflict is { } depth
                ? Say(
                    "bands-at-odds",
                    ("depth", depth),
                    ("current", apart.DirectCurrent.Ranges!.BandAt(depth).Median),
                    ("loop", apart.Loop.Ranges!.BandAt(depth).Median)
                ) with
                {
                    RemedyCode = "kinds-at-odds",
                }
                : Say(
                    "kinds-at-odds",
                    ("alone", apart.DirectCurrent.Rms),
                    ("together", FittedReading.RmsPercentOf(readings)),
                    ("loopAlone", apart.Loop.Rms),
                    ("loopTogether", loop.Rms),
                    ("unit", Words.Symbol(loop.Sounding.Unit))
                )
        );

    private static double FactorSpan(FittedReading[] readings) =>
        readings.Max(fitted => fitted.SegmentFactor) / readings.Min(fitted => fitted.SegmentFactor);

    private static bool SegmentsDiffer(FittedReading[] readings) => Segmentation.IsLarge(FactorSpan(readings));

    private IEnumerable<Notice> Notices(
        LayeredEarth earth,
        FittedReading[] readings,
        ModelFit? unshifted,
        bool isLikely
    )
    {
        double[] factors = [.. FittedReading.SegmentFactorsOf(readings)];
        double rms = FittedReading.RmsPercentOf(
            readings
                .Where(reading => !(reading.SlipProbability > 0.5) && (!options.Robust || reading.Weight > 0.5))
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
                    options.Robust || readings.Any(reading => reading.SlipProbability > 0.5)
                        ? "poor-robust-fit"
                        : "poor-fit",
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
                        : options.Robust ? "outlier-weighed-down"
                        : "outlier",
                    ("chance", 100 * Math.Min(0.99, outlier.SlipProbability ?? 0)),
                    ("observed", outlier.Reading.ApparentResistivity),
                    ("fitted", outlier.Fitted),
                    ("weight", outlier.Weight)
                )
                .At(sounding.PlaceOf(outlier.Reading))
        );
}
