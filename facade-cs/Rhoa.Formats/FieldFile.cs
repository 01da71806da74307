using System.Collections.Immutable;
using Rhoa.Formats.Cells;
using Rhoa.Formats.Instruments;
using Rhoa.Formats.Loops;
using Rhoa.Formats.Profiles;
using Rhoa.Formats.Soundings;
using Rhoa.Formats.Work;

namespace Rhoa.Formats;

/// <summary>What a field file holds. The kind of file is told from its content, never from its extension.</summary>
public sealed class FieldFile
{
    internal FieldFile(string name, FileContent content)
    {
        Covariates = [.. content.Covariates];
        (Name, AssumesMetres) = (name, content.AssumesMetres);
        Soundings = [.. content.Soundings];
        (Profiles, Loops, Format) = ([.. content.Profiles.SelectMany(Visits.Of)], [.. content.Loops], content.Format);
        Layouts = [.. content.Layouts];
        (Notices, Refusals) = ([.. content.Notices], [.. content.Failures]);
        (RodDepth, SavedOptions, Work) = (content.RodDepth, [.. content.SavedOptions], content.Work);
    }

    /// <summary>The file's name, as it was given.</summary>
    public string Name { get; }

    /// <summary>The soundings, in the file's order.</summary>
    public ImmutableArray<Sounding> Soundings { get; }

    /// <summary>The profiles: readings of arrays that move along a line.</summary>
    public ImmutableArray<Profile> Profiles { get; }

    /// <summary>The loop soundings.</summary>
    public ImmutableArray<LoopSounding> Loops { get; }

    /// <summary>What kind of file it is.</summary>
    public FieldFormat Format { get; }

    /// <summary>How each table that was read was understood.</summary>
    public ImmutableArray<TableLayout> Layouts { get; }

    /// <summary>What concerns the file as a whole, such as a sheet or a station that could not be read.</summary>
    public ImmutableArray<Notice> Notices { get; }

    /// <summary>Why each station, or sheet of a saved work, that gave no reading gave none. These are among the <see cref="Notices"/> too.</summary>
    public ImmutableArray<Statement> Refusals { get; }

    /// <summary>The same, in words.</summary>
    public ImmutableArray<string> Failures => [.. Refusals.Select(Wording.Library.Of)];

    /// <summary>The rain, water levels and temperatures of a file that is read as a <see cref="ReadOptions.IsSeries"/>.</summary>
    public ImmutableArray<Covariate> Covariates { get; }

    /// <summary>How deep the rods were driven in m, where the file says. An earthing soil allows for it.</summary>
    public double? RodDepth { get; }

    /// <summary>Whether some sounding's spacings have no unit anywhere, and are taken as metres.</summary>
    public bool AssumesMetres { get; }

    /// <summary>
    /// In work saved by the workbench, the options of each of the <see cref="Soundings"/>: its layers as the starting model,
    /// its locks as constraints, and its settings. Empty for other files.
    /// </summary>
    public ImmutableArray<InversionOptions> SavedOptions { get; }

    /// <summary>The saved work itself, if that is what the file is.</summary>
    public WorkFile? Work { get; }

    /// <summary>Reads a file.</summary>
    /// <exception cref="FieldFileException">The file cannot be opened, holds no readings, or is ambiguous.</exception>
    public static FieldFile Read(
        string path,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    ) => FileBytes.Open(path, stream => Read(stream, path, options, cancellationToken));

    /// <summary>Reads a stream to its end. <paramref name="name"/> is for messages, and for a sounding that has no other.</summary>
    /// <exception cref="FieldFileException">The stream holds no readings, or is ambiguous.</exception>
    public static FieldFile Read(
        Stream stream,
        string name,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        ReadOptions settled = options ?? new();
        string stem = Path.GetFileNameWithoutExtension(name);
        FileContent FromSheets(List<Grid> grids) =>
            (
                settled is { Columns: [], Array: null, IsSeries: false }
                    ? LoopReader.Read(
                        grids,
                        stem,
                        (settled.Loops ?? new()) with
                        {
                            DecimalMark = settled.DecimalMark,
                        },
                        isExpected: false
                    )
                    : null
            ) ?? SheetReader.Read(grids, stem, settled, cancellationToken);
        FileContent FromText(char[] text, string encoding, bool isDoubtful) =>
            WorkFile.Resembles(text)
                ? FromWork(text, settled)
                : InstrumentFile.Read(text, stem, settled)
                    ?? FromSheets([DelimitedText.Read(text, encoding, isDoubtful)]);
        return FileBytes.Named(name, () =>
            new FieldFile(
                name,
                FileBytes.Read(stream, settled.Sheet, settled.Encoding, FromText, FromSheets, takesWork: true)
            )
        );
    }

    private static FileContent FromWork(char[] text, ReadOptions options) =>
        options
            is {
                Array: null,
                Columns: [],
                Sheet: null,
                Encoding: null,
                LengthUnit: null,
                DecimalMark: null,
                ElectrodeSpacing: null,
                Positions: [],
                IsSeries: false
            }
            ? WorkFile.Parse(text).ToContent()
            : throw new FieldFileException(Say("work-read-already"));
}
