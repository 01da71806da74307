using System.Collections.Immutable;
using Rhoa.Formats.Work;

namespace Rhoa.Formats;

/// <summary>What a file can hold. Later versions may add kinds.</summary>
public enum FileKind
{
    /// <summary>Direct-current soundings.</summary>
    Soundings,

    /// <summary>Lines of electrodes.</summary>
    Profiles,

    /// <summary>The stations of a loop or of a conductivity meter.</summary>
    Loops,

    /// <summary>Logs of boreholes.</summary>
    Boreholes,

    /// <summary>The places of named stations.</summary>
    Places,

    /// <summary>A ground line.</summary>
    Ground,

    /// <summary>Lines that were walked at one spacing.</summary>
    Traverses,
}

/// <summary>What a field file holds. That is told from its content, never from its extension.</summary>
public sealed class FieldFile
{
    internal FieldFile(string name, FileContent content)
    {
        (Name, Format, Work) = (name, content.Format, content.Work);
        Soundings = [.. content.Soundings];
        Profiles = [.. content.Profiles.SelectMany(Rhoa.Formats.Profiles.Visits.Of)];
        Loops = [.. content.Loops];
        Boreholes = [.. content.Boreholes];
        Places = [.. content.Places];
        Ground = content.Ground;
        Traverses = [.. content.Traverses];
        Covariates = [.. content.Covariates];
        Layouts = [.. content.Layouts];
        (Notices, Failures) = ([.. content.Notices], [.. content.Failures]);
        (RodDepth, AssumesMetres) = (content.RodDepth, content.AssumesMetres);
    }

    /// <summary>The file's name, as it was given.</summary>
    public string Name { get; }

    /// <summary>Which of the members below is filled. A workbook of soundings may hold profiles too.</summary>
    public FileKind Kind =>
        this switch
        {
            { Soundings: [], Profiles: [_, ..] } => FileKind.Profiles,
            { Loops: [_, ..] } => FileKind.Loops,
            { Boreholes: [_, ..] } => FileKind.Boreholes,
            { Places: [_, ..] } => FileKind.Places,
            { Ground: not null } => FileKind.Ground,
            { Traverses: [_, ..] } => FileKind.Traverses,
            _ => FileKind.Soundings,
        };

    /// <summary>The soundings, in the file's order.</summary>
    public ImmutableArray<Sounding> Soundings { get; }

    /// <summary>The profiles: readings of arrays that move along a line.</summary>
    public ImmutableArray<Profile> Profiles { get; }

    /// <summary>The stations of a loop or a meter.</summary>
    public ImmutableArray<LoopSounding> Loops { get; }

    /// <summary>The logs.</summary>
    public ImmutableArray<Borehole> Boreholes { get; }

    /// <summary>The rows of a table of stations.</summary>
    public ImmutableArray<(string Name, Location Location)> Places { get; }

    /// <summary>The ground line, if the file is a table of one.</summary>
    public GroundLine? Ground { get; }

    /// <summary>The lines that were walked at one spacing.</summary>
    public ImmutableArray<Traverse> Traverses { get; }

    /// <summary>The rain, water levels and temperatures of a file that is read as a <see cref="ReadOptions.IsSeries"/>.</summary>
    public ImmutableArray<Covariate> Covariates { get; }

    /// <summary>What concerns the file as a whole, such as a sheet or a station that could not be read.</summary>
    public ImmutableArray<Notice> Notices { get; }

    /// <summary>Why each station that gave no reading gave none. These are among the <see cref="Notices"/> too.</summary>
    public ImmutableArray<Statement> Failures { get; }

    /// <summary>How deep the probes were driven in m, where the file says.</summary>
    public double? RodDepth { get; }

    internal FieldFormat Format { get; }

    /// <summary>How each table that was read was understood.</summary>
    internal ImmutableArray<TableLayout> Layouts { get; }

    /// <summary>Whether some sounding's spacings have no unit anywhere, and are taken as metres.</summary>
    internal bool AssumesMetres { get; }

    /// <summary>The saved work, if that is what the file is.</summary>
    internal WorkFile? Work { get; }

    /// <summary>Reads a file.</summary>
    /// <exception cref="FieldFileException">The file cannot be opened, holds nothing that Rhoa knows, or is ambiguous.</exception>
    public static FieldFile Read(
        string path,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    ) => new Source(path).Read(options ?? new(), cancellationToken);

    /// <summary>Reads a stream to its end. <paramref name="name"/> is for messages, and for a sounding that has no other.</summary>
    /// <exception cref="FieldFileException">The stream holds nothing that Rhoa knows, or is ambiguous.</exception>
    public static FieldFile Read(
        Stream stream,
        string name,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    ) => new Source(stream, name).Read(options ?? new(), cancellationToken);
}
