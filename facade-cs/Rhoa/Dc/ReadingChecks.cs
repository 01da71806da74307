using Rhoa.Core.Dc;

namespace Rhoa;

/// <summary>The checks that a careful crew makes before it moves the cables. They warn, and drop nothing.</summary>
internal static class ReadingChecks
{
    public static List<Notice> Run(Sounding sounding, CheckThresholds thresholds)
    {
        (Reading Reading, int Segment)[] used =
        [
            .. sounding.Readings.Zip(sounding.Segments).Where(pair => !pair.First.IsExcluded),
        ];
        List<Notice> notices = [.. WeakVoltages(sounding, used.Select(pair => pair.Reading), thresholds)];
        if (used.All(pair => pair.Reading.Array is { IsSymmetric: true, IsBuried: false }))
        {
            int[] ranks = Geometry.spacingRanks([.. used.Select(pair => pair.Reading.Array.MeanDistance)]);
            (Reading Reading, int Segment)[] ordered =
            [
                .. used.Index()
                    .OrderBy(pair => ranks[pair.Index])
                    .ThenBy(pair => pair.Item.Segment)
                    .Select(pair => pair.Item),
            ];
            notices.AddRange(
                ordered
                    .GroupBy(pair => pair.Segment, pair => pair.Reading)
                    .SelectMany(segment => SteepRises(sounding, [.. segment], thresholds))
            );
            notices.AddRange(OverlapJumps(sounding, ordered, thresholds));
        }

        return [.. notices.OrderBy(notice => notice.Row)];
    }

    private static IEnumerable<Notice> WeakVoltages(
        Sounding sounding,
        IEnumerable<Reading> readings,
        CheckThresholds thresholds
    ) =>
        from reading in readings
        let size = Math.Abs(reading.Voltage ?? double.PositiveInfinity)
        where size < thresholds.LeastVoltage * (1 - 1e-9)
        select new Notice(
            NoticeKind.WeakVoltage,
            Say("weak-voltage", ("millivolts", 1000 * size), ("least", 1000 * thresholds.LeastVoltage))
                .At(sounding.PlaceOf(reading))
        );

    private static IEnumerable<Notice> SteepRises(Sounding sounding, Reading[] segment, CheckThresholds thresholds)
    {
        double[] excesses = SteepestRise.excesses(
            [.. segment.Select(reading => reading.Array.Core)],
            [.. segment.Select(reading => reading.ApparentResistivity)]
        );
        foreach (
            (Reading before, Reading after, double excess) in segment.Zip(
                segment.Skip(1),
                excesses.Select(share => 100 * share)
            )
        )
        {
            if (after.Array.MeanDistance > before.Array.MeanDistance && excess > thresholds.RisePercent)
            {
                yield return new(
                    NoticeKind.SteepRise,
                    Say("steep-rise", ("excess", excess)).At(sounding.PlaceOf(after))
                );
            }
        }
    }

    private static IEnumerable<Notice> OverlapJumps(
        Sounding sounding,
        (Reading Reading, int Segment)[] ordered,
        CheckThresholds thresholds
    ) =>
        from pair in ordered.Zip(ordered.Skip(1))
        let before = pair.First.Reading
        let after = pair.Second.Reading
        let ratio = after.ApparentResistivity / before.ApparentResistivity
        where
            pair.First.Segment != pair.Second.Segment
            && Geometry.sameSpacing(before.Array.MeanDistance, after.Array.MeanDistance)
        where 100 * (Math.Max(ratio, 1 / ratio) - 1) > thresholds.OverlapPercent
        select new Notice(
            NoticeKind.OverlapJump,
            Say(
                    "overlap-jump",
                    ("before", before.ApparentResistivity),
                    ("after", after.ApparentResistivity),
                    ("threshold", thresholds.OverlapPercent)
                )
                .At(sounding.PlaceOf(after))
        );
}
