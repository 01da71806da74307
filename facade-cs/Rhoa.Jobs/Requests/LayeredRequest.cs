namespace Rhoa.Jobs;

/// <summary>What the jobs share that fit layers to stations, whatever was measured, and take them together as a site.</summary>
internal abstract record LayeredRequest : Request
{
    public FitSettings Fit { get; init; } = new();
    public ModelSettings Earth { get; init; } = new();
    public Exclusions Exclusions { get; init; } = new();
    public CoilSettings Loops { get; init; } = new();
    public SiteSettings Site { get; init; } = new();

    protected virtual IEnumerable<Traverse> ReadTraverses(Job job) => [];

    /// <summary>Reads, places and chooses the stations, marks the readings that are left out, and fits them.</summary>
    protected Result Interpret<T>(
        Job job,
        Func<IReadOnlyList<Station<T>>> read,
        Func<IReadOnlyList<Station<T>>, IReadOnlyList<Station<T>>> mark,
        Func<IReadOnlyList<Station<T>>, SiteOptions, IReadOnlyList<LayeredFit>> fit
    )
        where T : ILocated<T>
    {
        InversionOptions given = Fit.ToOptions(Earth.Optional(job, this));
        IReadOnlyList<Station<T>> stations = Fit.ApplyTo(read(), given);
        if (Site.Stations is { } places)
        {
            stations = job.Locate(stations, places, Sheets.Decimal);
        }

        SiteOptions options = Site.ToOptions(job, stations, Sheets.Decimal) with
        {
            Traverses = [.. ReadTraverses(job)],
        };

        // A number names the same station in every option, so stations are left out last.
        stations = Sounding is null
            ? Exclusions.Kept(job, Fit.Addressed(mark(stations)), null)
            : Fit.Addressed(mark(Exclusions.Kept(job, stations, Sounding)));
        return SiteResult.Of(
            job,
            job.Interpret(stations, options, some => fit(some, options)),
            isWritten: Out is not null
        );
    }
}
