using Rhoa.Core.Dc;

namespace Rhoa;

/// <summary>The readings of a series in order of time, without those whose date or whose repeat gives them away.</summary>
internal sealed class SeriesLog
{
    private const int MostNamed = 5;

    public SeriesLog(Sounding series)
    {
        Reading[] listed = [.. series.Readings.Where(reading => !reading.IsExcluded)];
        Guard.That(
            listed.Length > 0 && Array.TrueForAll(listed, reading => reading.Time is not null),
            Say("time-missing"),
            nameof(series)
        );
        HashSet<Reading> dropped = new(ReferenceEqualityComparer.Instance);
        List<Reading[]> conflicts = [];
        foreach (Reading[] own in listed.GroupBy(reading => reading.Array, (_, same) => same.ToArray()))
        {
            bool[] isStray = LogOutliers.strayDates(Array.ConvertAll(own, reading => Shift.DayOf(reading.Time!.Value)));
            dropped.UnionWith(own.Where((_, i) => isStray[i]));
        }

        Notices.AddRange(
            dropped
                .GroupBy(reading => reading.Time)
                .Take(4 * MostNamed)
                .Select(same => new Notice(
                    NoticeKind.Inconsistent,
                    Say(
                            "stray-date",
                            (
                                "date",
                                same.Key!.Value.ToString(
                                    "yyyy-MM-dd",
                                    System.Globalization.CultureInfo.InvariantCulture
                                )
                            )
                        )
                        .At(Rows(same))
                ))
        );
        Reading[] ordered = [.. listed.Where(reading => !dropped.Contains(reading)).OrderBy(reading => reading.Time)];
        int repeats = 0;
        foreach (Reading[] own in ordered.GroupBy(reading => reading.Array, (_, same) => same.ToArray()))
        {
            long[] ticks = Array.ConvertAll(own, reading => reading.Time!.Value.Ticks);
            repeats += Enumerable
                .Range(1, own.Length - 1)
                .Count(i => ticks[i] == ticks[i - 1] && own[i].ApparentResistivity != own[i - 1].ApparentResistivity);
            foreach (
                (int[] all, int[] farther) in LogOutliers.conflicts(
                    ticks,
                    Array.ConvertAll(own, reading => reading.ApparentResistivity)
                )
            )
            {
                conflicts.Add(Array.ConvertAll(all, i => own[i]));
                dropped.UnionWith(farther.Select(i => own[i]));
            }
        }

        // Two directions that the file does not name disagree time after time, and neither of them is the slip.
        if (conflicts.Count > Math.Max(MostNamed, ordered.Length / 20))
        {
            throw Refusal.Argument(
                Say("repeats-are-two-series", ("times", conflicts.Count)).At(Rows(conflicts[0])),
                nameof(series)
            );
        }

        Notices.AddRange(
            conflicts.Select(same => new Notice(
                NoticeKind.Inconsistent,
                Say(
                        "repeats-conflict",
                        ("array", same[0].Array),
                        ("values", same.Select(reading => reading.ApparentResistivity))
                    )
                    .At(Rows(same))
            ))
        );
        if (repeats > ordered.Length / 5)
        {
            Notices.Add(new(NoticeKind.Assumption, Say("repeats-averaged", ("repeats", repeats))));
        }
        Readings = [.. ordered.Where(reading => !dropped.Contains(reading))];
    }

    public Reading[] Readings { get; }

    public List<Notice> Notices { get; } = [];

    private static Place Rows(IEnumerable<Reading> readings) =>
        new() { Rows = [.. readings.Select(reading => reading.Row).OfType<int>().Order()] };
}
