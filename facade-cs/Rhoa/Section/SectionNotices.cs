namespace Rhoa;

/// <summary>What a reader of a section should know.</summary>
internal static class SectionNotices
{
    /// <summary>In per cent, as for a sounding.</summary>
    private const double PoorFit = 10;

    /// <summary>In per cent: what is rough for a chargeability.</summary>
    private const double NoisyChargeability = 30;

    /// <summary>Whether a reading was set aside as impossible.</summary>
    public static bool IsRejected(SectionReading reading) =>
        Core.Section.CellFitting.isBroken((Core.Section.ReadingState)reading.Verdict);

    /// <summary>The most serious first, with <paramref name="more"/> and the profile's own among them.</summary>
    public static IEnumerable<Notice> Of(ResistivitySection section, IEnumerable<Notice> more)
    {
        (int rejected, int used) = (section.Readings.Count(IsRejected), section.Used.Count());
        SectionElectrode[] bad = [.. section.Electrodes.Where(one => one.IsBad)];
        double[] positions = Array.ConvertAll(bad, one =>
            Math.Round(section.Profile.Distances == DistanceKind.Horizontal ? one.At.X : one.At.Distance, 2)
        );
        Notice? Counted(Func<SectionReading, bool> counts, NoticeKind kind, Func<int, Statement> say) =>
            section.Readings.Where(counts).ToArray() is [_, ..] those
                ? new(
                    kind,
                    say(those.Length)
                        .At(
                            new()
                            {
                                Rows =
                                [
                                    .. those
                                        .Where(one => one.Reading.Spread is null)
                                        .Select(one => one.Reading.Row)
                                        .OfType<int>(),
                                ],
                            }
                        )
                )
                : null;
        Notice? LeftOut(ReadingVerdict verdict, NoticeKind kind, Func<int, Statement> say) =>
            Counted(one => one.Verdict == verdict, kind, say);
        Notice?[] ofFit =
        [
            3 * rejected > used
                ? new(NoticeKind.PoorFit, Say("section-mostly-bad", ("share", 100.0 * rejected / (rejected + used))))
                : null,
            section.RmsPercent > PoorFit
                ? new(NoticeKind.PoorFit, Say("section-poor-fit", ("misfit", section.RmsPercent)))
            : section.Options.ErrorPercent is { } error && section.ChiSquared > 2
                ? new(NoticeKind.PoorFit, Say("section-misses-error", ("misfit", section.RmsPercent), ("error", error)))
            : null,
        ];
        Notice?[] found =
        [
            Topsoil(section) ?? ThinCover(section),
            .. section.Verdict.IsPassed ? ofFit : [],
            .. section.ChargeabilityVerdict?.Notices ?? [],
            section
                is {
                    ChargeabilityVerdict.IsPassed: true,
                    ChargeabilityMisfitPercent: > NoisyChargeability and var missed
                }
                ? new(NoticeKind.PoorFit, Say("section-chargeability-noisy", ("misfit", missed)))
                : null,
            LeftOut(ReadingVerdict.BadElectrode, NoticeKind.Outlier, count =>
                Array.Exists(bad, one => one.Depth > 0)
                    ? Say(
                        "section-bad-buried-electrodes",
                        ("count", count),
                        ("positions", positions),
                        ("depths", Array.ConvertAll(bad, one => Math.Round(one.Depth, 2)))
                    )
                    : Say("section-bad-electrodes", ("count", count), ("positions", positions))
            ),
            LeftOut(ReadingVerdict.Negative, NoticeKind.LeftOut, count => Say("section-negative", ("count", count))),
            LeftOut(ReadingVerdict.Wild, NoticeKind.Outlier, count => Say("section-wild", ("count", count))),
            LeftOut(ReadingVerdict.Unreciprocal, NoticeKind.Outlier, count =>
                Say("section-unreciprocal", ("count", count))
            ),
            LeftOut(ReadingVerdict.Unstable, NoticeKind.LeftOut, count => Say("section-unstable", ("count", count))),
            Counted(
                one => one.ChargeabilityVerdict == ReadingVerdict.BadDecay,
                NoticeKind.Outlier,
                count => Say("section-bad-decays", ("count", count))
            ),
            Counted(
                one => one.ChargeabilityVerdict is ReadingVerdict.Wild or ReadingVerdict.BadElectrode,
                NoticeKind.Outlier,
                count => Say("section-wild-chargeabilities", ("count", count))
            ),
            section.Used.Count(one => one.Reading.ApparentResistivity < 0) is > 0 and var flipped
                ? new(NoticeKind.Assumption, Say("section-signs-dropped", ("count", flipped)))
                : null,
            .. more.Where(notice => notice.Kind != NoticeKind.Inconsistent),
            // The overlaps of a joined line repeat readings, and their reciprocals, as a matter of course.
            section.Readings.Count(one => one.Verdict == ReadingVerdict.Repeated)
            > 2 * section.Profile.Overlaps.Sum(overlap => overlap.Readings)
                ? LeftOut(ReadingVerdict.Repeated, NoticeKind.LeftOut, count =>
                    Say("section-repeated", ("count", count))
                )
                : null,
        ];

        // The reader's word on negative values is that they are kept.
        Notice[] own = [.. section.Profile.Notices.Where(notice => notice.Code != "negative-kept")];
        return
        [
            .. section.Verdict.Notices,
            .. own.Concat(more).Where(notice => notice.Kind == NoticeKind.Inconsistent),
            .. found.OfType<Notice>(),
            .. own.Where(notice => notice.Kind != NoticeKind.Inconsistent),
        ];
    }

    /// <summary>Where the target is at the surface along a fifth of the line, the ground that is sought may lie under it.</summary>
    private static Notice? Topsoil(ResistivitySection section) =>
        section.Options.Target is { Below: 0 } && 5 * section.Tops.Count(top => top.Least == 0) > section.Tops.Length
            ? new(NoticeKind.Unresolved, Say("target-may-be-topsoil", ("depth", "0")))
            : null;

    /// <summary>Where the target may begin within the top row of cells along a fifth of the line.</summary>
    private static Notice? ThinCover(ResistivitySection section) =>
        section.Cells[0].Bottom is var row && 5 * section.Tops.Count(top => top.Least < row) > section.Tops.Length
            ? new(NoticeKind.Unresolved, Say("section-thin-cover", ("depth", row)))
            : null;
}
