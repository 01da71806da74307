namespace Rhoa.Jobs;

/// <summary>The stations and the readings that are left out of a fit.</summary>
internal sealed record Exclusions : ISettings
{
    public Addressed<RowRange>[] Exclude { get; init; } = [];
    public Addressed<double>[] ExcludeSpacing { get; init; } = [];
    public double[] ExcludeElectrode { get; init; } = [];
    public string[] ExcludeStation { get; init; } = [];

    /// <summary>The station that is <paramref name="chosen"/>, or else all that are not left out.</summary>
    public IReadOnlyList<Station<T>> Kept<T>(Job job, IReadOnlyList<Station<T>> stations, string? chosen) =>
        chosen is null ? Selection.Without(stations, ExcludeStation) : [job.Chosen(stations, chosen)];

    public IReadOnlyList<Station<Sounding>> Marked(IReadOnlyList<Station<Sounding>> stations)
    {
        if (stations.Origin().File is null && Exclude.For(null).Length > 0)
        {
            throw Request.Idle("exclude", Say("rows-of-several-files"));
        }

        stations = Exclude.ApplyTo(stations, (some, rows) => Selection.WithoutRows(some, rows.First, rows.Last));
        return ExcludeSpacing.ApplyTo(stations, Selection.WithoutSpacing);
    }

    public IReadOnlyList<Station<Profile>> Marked(IReadOnlyList<Station<Profile>> lines)
    {
        lines = Exclude.ApplyTo(lines, (some, rows) => Selection.WithoutLineRows(some, rows.First, rows.Last));
        return ExcludeElectrode.Aggregate(lines, Selection.WithoutElectrode);
    }
}

internal static class AddressedItems
{
    /// <summary>Those that name a station, or with null those for all.</summary>
    public static T[] For<T>(this Addressed<T>[] items, string? station) =>
        [.. items.Where(one => one.Station == station).Select(one => one.Item)];

    /// <summary>Changes the station that each item names, or all of them.</summary>
    public static IReadOnlyList<Station<TData>> ApplyTo<T, TData>(
        this Addressed<T>[] items,
        IReadOnlyList<Station<TData>> stations,
        Func<IReadOnlyList<Station<TData>>, T, IReadOnlyList<Station<TData>>> change
    ) => items.Aggregate(stations, (all, one) => Selection.Changing(all, one.Station, some => change(some, one.Item)));
}
