using System.Globalization;

namespace Rhoa.Formats.Profiles;

/// <summary>Keeps the dates of a line apart. A line that was only finished on another day stays whole.</summary>
internal static class Visits
{
    /// <summary>A crew that pauses for less is still at the same work.</summary>
    private static readonly TimeSpan Pause = TimeSpan.FromMinutes(30);

    /// <summary>Fewer readings after a pause only check some doubtful ones.</summary>
    private const int FewestReadings = 10;

    /// <summary>A profile for each time that most of the line was measured again, in order of time.</summary>
    public static IEnumerable<Profile> Of(Profile profile)
    {
        if (profile.Readings.Any(reading => reading.Time is null))
        {
            return [profile];
        }

        List<List<int>> visits = [];
        HashSet<ElectrodeArray> measured = [];
        foreach (List<int> stint in Stints(profile))
        {
            int again = stint.Count(i => measured.Contains(profile.Readings[i].Array));
            if (visits.Count == 0 || (again >= FewestReadings && 2 * again > stint.Count && 4 * again > measured.Count))
            {
                visits.Add([]);
                measured.Clear();
            }

            visits[^1].AddRange(stint);
            measured.UnionWith(stint.Select(i => profile.Readings[i].Array));
        }

        DateTime Start(List<int> visit) => profile.Readings[visit[0]].Time!.Value;
        string format =
            visits.DistinctBy(visit => Start(visit).Date).Count() == visits.Count ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm";
        return visits.Count == 1
            ? [profile]
            : visits.Select(visit =>
                Part(
                    profile,
                    [.. visit.Order()],
                    $"{profile.Name} {Start(visit).ToString(format, CultureInfo.InvariantCulture)}",
                    visits.Count
                )
            );
    }

    private static List<List<int>> Stints(Profile profile)
    {
        List<List<int>> stints = [];
        DateTime? last = null;
        foreach ((int i, Reading reading) in profile.Readings.Index().OrderBy(one => one.Item.Time))
        {
            if (last is null || reading.Time - last > Pause)
            {
                stints.Add([]);
            }

            stints[^1].Add(i);
            last = reading.Time;
        }

        return stints;
    }

    private static Profile Part(Profile whole, int[] readings, string name, int parts)
    {
        HashSet<int?> others =
        [
            .. whole.Readings.Select(one => one.Row).Except(readings.Select(i => whole.Readings[i].Row)),
        ];
        return new(name, readings.Select(i => whole.Readings[i]), readings.Select(i => whole.Resistances[i]))
        {
            Surface = whole.Surface,
            Distances = whole.Distances,
            ChargeabilityUnit = whole.ChargeabilityUnit,
            ChargeabilityWindow = whole.ChargeabilityWindow,
            Coordinates = whole.Coordinates,
            Notices =
            [
                new(NoticeKind.Assumption, Say("dates-kept-apart", ("count", parts))),
                .. whole.Notices.Where(notice => notice.Row is null || !others.Contains(notice.Row)),
            ],
        };
    }
}
