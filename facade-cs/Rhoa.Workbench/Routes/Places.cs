using Rhoa.Formats.Work;
using Rhoa.Jobs;

namespace Rhoa.Workbench.Routes;

/// <summary>A station by its name and place alone.</summary>
internal sealed record NamedPlace(string Name, Location? Location = null) : ILocated<NamedPlace>
{
    public NamedPlace At(Location location) => this with { Location = location };
}

/// <summary>Asks for the places that a table of stations gives.</summary>
internal sealed record LocateRequest(NamedPlace[] Stations, SavedSheet Table);

/// <summary>Asks where the stations and the boreholes are on the map.</summary>
internal sealed record PlanRequest(NamedPlace[] Stations, SavedSite? Site = null);

/// <summary>Coordinates and the map, neither of which waits for a fit.</summary>
internal static class Places
{
    public static object Locate(LocateRequest request, Caller caller)
    {
        Job job = caller.Job();
        IReadOnlyList<Station<NamedPlace>> located = job.Locate(
            [.. request.Stations.Select(station => new Station<NamedPlace>(station.Name, station, Place.Anywhere))],
            request.Table.ToSource()
        );
        return new { Stations = located.Select(station => station.Data), job.Notices };
    }

    /// <summary>Logs that cannot be read yet do not hide the stations.</summary>
    public static object Plan(PlanRequest request, Caller caller)
    {
        (Job job, SavedSite saved) = (caller.Job(), request.Site ?? new());
        SitePlan plan = new(
            [.. request.Stations.Select(station => (station.Name, station.Location))],
            job.Open(new SavedSite(Crs: saved.Crs), []).CoordinateSystem
        );
        (SiteOptions? logged, Exception? error, _) = Batch.Try(Place.Anywhere, () =>
            job.Open(new SavedSite(Boreholes: saved.Boreholes), [])
        );
        return new
        {
            plan.Positions,
            System = plan.System?.Name,
            plan.Notices,
            Boreholes = (logged?.Boreholes ?? []).Select(hole => new { hole.Name, Position = plan.PositionOf(hole) }),
            LogNotices = job.Notices,
            LogError = error is null ? null : Api.Wording.Of(Refusal.Explain(error)),
        };
    }
}
