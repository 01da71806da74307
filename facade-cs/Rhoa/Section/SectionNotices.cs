namespace Rhoa;

/// <summary>What a reader of a section should know.</summary>
internal static class SectionNotices
{
    /// <summary>In per cent, as for a sounding.</summary>
    private const double PoorFit = 10;

    /// <summary>The gravest first, with <paramref name="more"/> and the profile's own among them.</summary>
    public static IEnumerable<Notice> Of(ResistivitySection section, IEnumerable<Notice> more)
    {
        (int all, int used) = (
            section.Readings.Count(one => one.Verdict is not (ReadingVerdict.Excluded or ReadingVerdict.Repeated)),
            section.Used.Count()
        );
        double[] bad =
        [
            .. section
                .Electrodes.Where(one => one.IsBad)
                .Select(one =>
                    Math.Round(section.Profile.Distances == DistanceKind.Horizontal ? one.At.X : one.At.Distance, 2)
                ),
        ];
        Notice? LeftOut(ReadingVerdict verdict, NoticeKind kind, Func<int, Statement> say) =>
            section.Readings.Where(one => one.Verdict == verdict).ToArray() is [_, ..] those
                ? new(
                    kind,
                    say(those.Length).At(new() { Rows = [.. those.Select(one => one.Reading.Row).OfType<int>()] })
                )
                : null;
        Notice?[] found =
        [
            4 * used < 3 * all
                ? new(NoticeKind.PoorFit, Say("section-mostly-bad", ("share", 100.0 * (all - used) / all)))
                : null,
            section.RmsPercent > PoorFit
                ? new(NoticeKind.PoorFit, Say("section-poor-fit", ("misfit", section.RmsPercent)))
            : section.Options.ErrorPercent is { } error && section.ChiSquared > 2
                ? new(NoticeKind.PoorFit, Say("section-misses-error", ("misfit", section.RmsPercent), ("error", error)))
            : null,
            .. section.Boreholes.Select(placed => Contradiction(section, placed.Borehole, placed.At)),
            LeftOut(ReadingVerdict.BadElectrode, NoticeKind.Outlier, count =>
                Say("section-bad-electrodes", ("count", count), ("positions", bad))
            ),
            LeftOut(ReadingVerdict.Negative, NoticeKind.LeftOut, count => Say("section-negative", ("count", count))),
            LeftOut(ReadingVerdict.Wild, NoticeKind.Outlier, count => Say("section-wild", ("count", count))),
            LeftOut(ReadingVerdict.Unreciprocal, NoticeKind.Outlier, count =>
                Say("section-unreciprocal", ("count", count))
            ),
            section.Used.Count(one => one.Reading.ApparentResistivity < 0) is > 0 and var flipped
                ? new(NoticeKind.Assumption, Say("section-signs-dropped", ("count", flipped)))
                : null,
            section.ChargeabilityMisfitPercent is > 3 * PoorFit and var missed
                ? new(NoticeKind.PoorFit, Say("section-chargeability-poor", ("misfit", missed)))
                : null,
            .. more,
            LeftOut(ReadingVerdict.Repeated, NoticeKind.LeftOut, count => Say("section-repeated", ("count", count))),
        ];

        // The reader's word on negative values is that they are kept.
        Notice[] own = [.. section.Profile.Notices.Where(notice => notice.Code != "negative-kept")];
        return
        [
            .. own.Where(notice => notice.Kind == NoticeKind.Inconsistent),
            .. found.OfType<Notice>(),
            .. own.Where(notice => notice.Kind != NoticeKind.Inconsistent),
        ];
    }

    /// <summary>Where the section stays a factor of two from most of what a log says, in spite of it.</summary>
    private static Notice? Contradiction(ResistivitySection section, Borehole hole, GroundPoint at)
    {
        double[] ratios =
        [
            .. from cell in section.Cells
            where at.X >= cell.Left.X && at.X < cell.Right.X
            from bed in hole.Beds
            where bed.Resistivity is not null && cell.Depth >= bed.From && cell.Depth < bed.To
            select Math.Abs(Math.Log(cell.Resistivity.Value / bed.Resistivity!.Value)),
        ];
        return 2 * ratios.Count(ratio => ratio > Math.Log(2)) > ratios.Length
            ? new(NoticeKind.Inconsistent, Say("section-contradicts-log", ("name", hole.Name)))
            : null;
    }
}
