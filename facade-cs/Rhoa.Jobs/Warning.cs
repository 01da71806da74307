namespace Rhoa.Jobs;

/// <summary>Something to tell a user, about a file or a station if it names one.</summary>
internal sealed record Warning(string? About, Statement Statement)
{
    public static IEnumerable<Warning> Of(string? about, IEnumerable<Notice> notices) =>
        notices.Select(notice => new Warning(about, notice.Statement));

    /// <summary>Those of each station in turn, after saying once what holds for several.</summary>
    public static IEnumerable<Warning> OfEach(IEnumerable<(string Name, IEnumerable<Notice> Notices)> each)
    {
        (string Name, IEnumerable<Notice> Notices)[] stations = [.. each];
        ILookup<Statement, string> names = stations
            .SelectMany(station => Of(station.Name, station.Notices).Distinct())
            .ToLookup(warning => warning.Statement, warning => warning.About!);
        bool IsShared(Statement said) => names[said].Count() > 2 || (names[said].Count() == 2 && stations.Length == 2);
        return
        [
            .. names
                .Where(group => IsShared(group.Key))
                .Select(shared => new Warning(
                    shared.Count() == stations.Length ? Tr("all soundings") : Words.List(shared, 4),
                    shared.Key
                )),
            .. stations
                .SelectMany(station => Of(station.Name, station.Notices))
                .Where(warning => !IsShared(warning.Statement)),
        ];
    }
}
