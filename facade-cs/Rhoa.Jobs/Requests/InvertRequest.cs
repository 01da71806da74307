using Rhoa.Formats;

namespace Rhoa.Jobs;

/// <summary>The layers under direct-current soundings, with any loop readings of the same places.</summary>
internal sealed record InvertRequest : LayeredRequest
{
    public GeometrySettings Geometry { get; init; } = new();
    public Source? Surface { get; init; }
    public double? Centre { get; init; }
    public Source[] With { get; init; } = [];
    public Source[] Traverses { get; init; } = [];
    public TraverseSettings Walking { get; init; } = new();

    public override Result Run(Job job)
    {
        Corrections corrections = Geometry.ToCorrections() with
        {
            Surface = job.ReadGround(Surface, Sheets.Decimal),
            Centre = Centre,
        };
        return Interpret(
            job,
            () => job.ReadSoundings(Files, Sheets.ToOptions(job)),
            Exclusions.Marked,
            (stations, site) => job.Invert(Paired(job, stations, site), corrections)
        );
    }

    protected override IEnumerable<Traverse> ReadTraverses(Job job) =>
        Traverses is [] ? [] : job.ReadTraverses(Traverses, Walking.With(new()));

    private IReadOnlyList<Station<Sounding>> Paired(
        Job job,
        IReadOnlyList<Station<Sounding>> stations,
        SiteOptions site
    )
    {
        if (With.Length == 0)
        {
            return stations;
        }

        // The sheet and the encoding that are given are those of the soundings' files.
        IReadOnlyList<Station<LoopSounding>> loops = Loops.Read(job, With, new() { Decimal = Sheets.Decimal });
        return job.Pair(stations, Loops.Excluding(loops), site, Loops.Calibrate);
    }
}
