using Rhoa.Formats;
using Rhoa.Formats.Work;

namespace Rhoa.Jobs;

/// <summary>One item of a batch.</summary>
/// <param name="Name">By which it is chosen.</param>
/// <param name="Data">Its sounding, profile or the like.</param>
/// <param name="Place">How a failure names it.</param>
public sealed record Station<T>(string Name, T Data, Place Place)
{
    /// <summary>How to fit it. In saved work, these are its layers, locks and settings.</summary>
    public InversionOptions Options { get; init; } = new();

    /// <summary>The field file that it came from.</summary>
    internal FieldFile? File { get; init; }

    /// <summary>How it was saved, if that file is saved work.</summary>
    internal SavedSounding? Saved { get; init; }

    /// <summary>Likewise the options of a line.</summary>
    internal System.Text.Json.Nodes.JsonObject? SavedOptions { get; init; }
}

internal static class Stations
{
    /// <summary>The file that they all came from, if there is just one.</summary>
    public static Place Origin<T>(this IEnumerable<Station<T>> stations) =>
        new()
        {
            File = stations.Select(station => station.Place.File).Distinct().ToArray() is [var only] ? only : null,
        };
}
