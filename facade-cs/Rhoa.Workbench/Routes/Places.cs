using System.Text.Json.Nodes;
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
internal sealed record PlanRequest(NamedPlace[] Stations, JsonObject? Site = null);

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
        (Job job, JobRow row) = (caller.Job(), JobKind.Invert.Row());
        JsonObject needed = new()
        {
            ["crs"] = request.Site?["crs"]?.DeepClone(),
            ["boreholes"] = request.Site?["boreholes"]?.DeepClone(),
        };
        SiteSettings site = ((InvertRequest)Request.Bound(row, [], SavedWork.Settings(row, needed))).Site;
        SitePlan plan = new([.. request.Stations.Select(station => (station.Name, station.Location))], site.Crs);
        (Borehole[]? logs, Exception? error, _) = Batch.Try<Borehole[]>(Place.Anywhere, () =>
            site.Boreholes is { } table ? [.. job.ReadBoreholes(table)] : []
        );
        return new
        {
            plan.Positions,
            System = plan.System?.Name,
            plan.Notices,
            Boreholes = (logs ?? []).Select(hole => new { hole.Name, Position = plan.PositionOf(hole) }),
            LogNotices = job.Notices,
            LogError = error is null ? null : Api.Wording.Of(Refusal.Explain(error)),
        };
    }
}
