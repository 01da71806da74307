using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Jobs;

public sealed partial class Job
{
    /// <summary>Gives soundings the coordinates that a table of stations has for them, in place of their own.</summary>
    /// <exception cref="FieldFileException">The table cannot be read, or names none of them.</exception>
    public IReadOnlyList<Station<T>> Locate<T>(
        IReadOnlyList<Station<T>> stations,
        Source table,
        char? decimalMark = null
    )
        where T : ILocated<T>
    {
        FieldFile file = ReadBeside(table, FileKind.Places, decimalMark);
        Place place = new() { File = file.Name };
        string[] listed = [.. file.Places.Select(row => row.Name)];
        int[] rows = PlaceTable.Match(listed, [.. stations.Select(station => station.Name)]);
        string[] unused = [.. Enumerable.Range(0, listed.Length).Except(rows).Select(row => listed[row])];
        if (rows.All(row => row < 0))
        {
            throw new FieldFileException(
                Say("no-station-matches", ("listed", unused), ("names", stations.Select(station => station.Name)))
                    .At(place)
            );
        }

        if (unused.Length > 0)
        {
            Note([new(NoticeKind.LeftOut, Say("stations-unmatched", ("names", unused)))], place);
        }

        Location Merged(Location given, Location? own) => given with { Elevation = given.Elevation ?? own?.Elevation };
        return
        [
            .. stations.Zip(rows, (station, row) =>
                row < 0
                    ? station
                    : station with
                    {
                        Data = station.Data.At(Merged(file.Places[row].Location, station.Data.Location)),
                    }
            ),
        ];
    }

    /// <summary>Fits the stations of a site, and then takes them together.</summary>
    /// <param name="stations">The soundings, each with its own options.</param>
    /// <param name="options">The boreholes, the ties and the like.</param>
    /// <param name="fit">Such as <see cref="Invert"/>.</param>
    public Site Interpret<T>(
        IReadOnlyList<Station<T>> stations,
        SiteOptions options,
        Func<IReadOnlyList<Station<T>>, IReadOnlyList<LayeredFit>> fit
    )
        where T : ILocated<T>
    {
        ArgumentNullException.ThrowIfNull(fit);
        bool isQuick = stations.Any(station => station.Options.Quick);
        Site.Check([.. stations.Select(station => (station.Name, station.Data.Location))], options, isQuick);

        // A few stations are fitted again sooner than anyone could miss them.
        fitFolder = Folder is null || isQuick || stations.Count < 8 ? null : new(Folder);
        IReadOnlyList<LayeredFit> fits = fit([
            .. stations.Select(station =>
                station with
                {
                    Options = station.Options with { Store = station.Options.Store ?? fitFolder },
                }
            ),
        ]);

        Tally.Part together = new(new(1, options.Tie || !options.Boreholes.IsEmpty ? Progress : null));
        Site site = new(fits, options, together, Cancellation);
        together.Finish();
        return site;
    }

    /// <summary>Says how well a map's grid was put on the Earth, or that files for a GIS need one.</summary>
    internal void TellOfGrid(SitePlan plan, bool writesMap)
    {
        if (SiteAnswers.Shift(plan) is { } shift)
        {
            Warn(null, new Notice(NoticeKind.Assumption, shift));
        }

        if (writesMap && plan.System is null)
        {
            Tell([new(null, Say("no-crs"))]);
        }
    }
}
