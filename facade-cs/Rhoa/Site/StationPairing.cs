using Rhoa.Core.Site;

namespace Rhoa;

/// <summary>Finds which stations of two surveys are of the same ground.</summary>
internal static class StationPairing
{
    /// <summary>For each of some stations, the index of its partner among others, or −1.</summary>
    /// <param name="stations">Each with how far from it a partner may be, in m.</param>
    /// <param name="others">The candidates.</param>
    /// <param name="system">That of their x and y, if it is known.</param>
    /// <remarks>
    /// The partner is the only other of the same name, or else the nearest. Two that are known to lie too far apart never
    /// pair; otherwise a lone station pairs with a lone other.
    /// </remarks>
    public static int[] Partners(
        IReadOnlyList<(string Name, Location? Location, double Reach)> stations,
        IReadOnlyList<(string Name, Location? Location)> others,
        CoordinateSystem? system = null
    )
    {
        SitePlan plan = new([.. others, .. stations.Select(station => (station.Name, station.Location))], system);
        int[] placed = [.. Enumerable.Range(0, others.Count).Where(k => plan.Positions[k] is not null)];
        Nearby nearby = new([.. placed.Select(k => plan.Positions[k]!.Value.Core)]);
        ILookup<string, int> byName = Enumerable.Range(0, others.Count).ToLookup(k => Key(others[k].Name));

        int Partner((string Name, Location? Location, double Reach) station, int i)
        {
            MapPoint? at = plan.Positions[others.Count + i];
            bool IsNear(int k) =>
                station.Location?.X is null
                || others[k].Location?.X is null
                || (at is { } here && plan.Positions[k]?.DistanceTo(here) <= station.Reach);
            int[] named = stations.Count == 1 && others.Count == 1 ? [0] : [.. byName[Key(station.Name)]];
            IEnumerable<int> nearest =
                at is { } point && placed.Length > 0 ? nearby.Nearest(point.Core, 1).Select(k => placed[k]) : [];
            return (named.Length == 1 ? named : []).Concat(nearest).Where(IsNear).FirstOrDefault(-1);
        }

        return [.. stations.Select(Partner)];
    }

    /// <summary>"VES 1", "ves-1" and "VES_1" are one name.</summary>
    private static string Key(string name) =>
        System.Text.RegularExpressions.Regex.Replace(name.ToUpperInvariant(), @"(?<=\p{L})[\s_.-]+", "").Trim();
}
