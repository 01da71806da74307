using Rhoa.Formats.Cells;
using Rhoa.Formats.Work;

namespace Rhoa.Formats;

/// <summary>What the readers have found so far.</summary>
internal sealed class FileContent
{
    private int readings;

    public List<Sounding> Soundings { get; } = [];

    public List<Profile> Profiles { get; } = [];

    public List<LoopSounding> Loops { get; } = [];

    public List<Borehole> Boreholes { get; init; } = [];

    public List<(string Name, Location Location)> Places { get; init; } = [];

    public GroundLine? Ground { get; init; }

    public List<Traverse> Traverses { get; } = [];

    public List<Covariate> Covariates { get; } = [];

    public FieldFormat Format { get; set; }

    public List<TableLayout> Layouts { get; } = [];

    public List<Notice> Notices { get; init; } = [];

    public List<Statement> Failures { get; } = [];

    public CancellationToken Cancellation { get; init; }

    public double? RodDepth { get; set; }

    public bool AssumesMetres { get; set; }

    public WorkFile? Work { get; init; }

    public bool IsFull => readings > FileLimits.Readings;

    /// <summary>Counts one more reading against the limit.</summary>
    public void Count()
    {
        Cancellation.ThrowIfCancellationRequested();
        if (++readings > FileLimits.Readings)
        {
            throw FileLimits.TooManyReadings();
        }
    }
}
