using Rhoa.Formats.Cells;
using Rhoa.Formats.Instruments;
using Rhoa.Formats.Loops;
using Rhoa.Formats.Soundings;
using Rhoa.Formats.Transcripts;
using Rhoa.Formats.Work;

namespace Rhoa.Formats;

/// <summary>Chooses the reader for a file's bytes, by what is expected of them or else by what they hold.</summary>
internal sealed class Readers(
    ArraySegment<byte> bytes,
    string stem,
    ReadOptions options,
    CancellationToken cancellation
)
{
    /// <summary>A sheet of readings can name stations and places too, but then fewer of its names than this are distinct.</summary>
    private const double LeastDistinctShare = 0.75;

    private LoopReadOptions LoopOptions => (options.Loops ?? new()) with { DecimalMark = options.DecimalMark };

    /// <summary>Whether nothing says that the cells are direct-current readings.</summary>
    private bool IsOpen => options is { Columns: [], Array: null, IsSeries: false };

    public FileContent Read()
    {
        FileContent FromCells(List<Grid> grids) => FromSheets(grids.ConvertAll(Transcript.Of));
        if (Transcript.Of(bytes, options) is { } log)
        {
            return FromSheets([log]);
        }

        return options.Expected is null or FileKind.Soundings or FileKind.Profiles
            ? FileBytes.Read(bytes, options.Sheet, options.Encoding, FromText, FromCells, takesWork: true)
            : FromCells(FileBytes.ToGrids(bytes, options.Sheet, options.Encoding));
    }

    /// <summary>Null if no table has the headings that are needed. A fault in one that has them is the file's fault.</summary>
    private static FileContent? IfFound(Func<FileContent> read)
    {
        try
        {
            return read();
        }
        catch (FieldFileException error) when (Refusal.Of(error)?.Code is "columns-missing" or "table-without-rows")
        {
            return null;
        }
    }

    /// <summary>Depths or elevations pass for spacings where there is no header, and so does a log's "à" or "a" for "to".</summary>
    private static bool MayHoldDepths(TableLayout table) =>
        table.Columns.All(column => column.Header.Length == 0)
        || (
            table.Columns.Any(column => column.Role == ColumnRole.A)
            && BoreholeTable.HeadsBeds(table.Columns.Select(column => column.Header))
        );

    private FileContent FromText(char[] text, string encoding, bool isDoubtful)
    {
        if (WorkFile.Resembles(text))
        {
            return options.SaysHowToRead
                ? throw new FieldFileException(Say("work-read-already"))
                : WorkFile.Parse(text).ToContent();
        }

        if (InstrumentFile.Read(text, stem, options) is { } listed)
        {
            return listed;
        }

        // Splitting reuses the text's buffer, so its marks are looked for first.
        Statement? marked = options.Columns.IsEmpty ? Signatures.Refusal(text) : null;
        Grid grid = Transcript.Of(DelimitedText.Read(text, encoding, isDoubtful && marked is null));
        return marked is null || Exports.Export.Find(grid) is not null
            ? FromSheets([grid])
            : throw new FieldFileException(marked);
    }

    private FileContent FromSheets(List<Grid> grids)
    {
        (Statement Format, FileKind Kind)? known = grids is [var only] ? only.Known : null;
        return FieldFileException.Within(new() { Format = known?.Format }, () => (options.Expected, known?.Kind) switch
            {
                (FileKind.Loops, _) => LoopReader.ReadToFit(grids, stem, LoopOptions),
                (FileKind.Boreholes, _) => BoreholeTable.Read(grids, options.DecimalMark),
                (FileKind.Traverses, _) => TraverseTable.Read(grids, stem, options),
                (FileKind.Places, _) => PlaceTable.Read(grids, options.DecimalMark),
                (FileKind.Ground, _) or (_, FileKind.Ground) => TerrainTables.ReadGround(grids, options.DecimalMark),
                (_, FileKind.Loops) => LoopReader.Read(grids, stem, LoopOptions, isExpected: true)
                    ?? throw new FieldFileException(Say("no-loop-readings")),
                _ => OfAnyKind(grids),
            });
    }

    private FileContent OfAnyKind(List<Grid> grids)
    {
        if (IsOpen && LoopReader.Read(grids, stem, LoopOptions, isExpected: false) is { } loops)
        {
            return loops;
        }

        FileContent readings;
        try
        {
            readings = SheetReader.Read(grids, stem, options, cancellation);
        }
        catch (FieldFileException) when (IsOpen)
        {
            if ((WithoutReadings(grids) ?? TraverseTable.IfPlain(grids, stem, options)) is { } table)
            {
                return table;
            }

            throw;
        }

        return (IsOpen && readings.Layouts.All(MayHoldDepths) ? WithoutReadings(grids) : null) ?? readings;
    }

    /// <summary>A table of logs, of places or of a ground line, where its headings leave no doubt of that.</summary>
    private FileContent? WithoutReadings(List<Grid> all)
    {
        // A workbook's sheet of logs or places must not hide a doubt about its readings.
        List<Grid> named = all.Count > 1 ? all.FindAll(grid => SheetReader.HasReadings(grid, options)) : [];
        List<Grid> grids = named.Count > 0 ? named : all;
        if (IfFound(() => BoreholeTable.Read(grids, options.DecimalMark)) is { } logs)
        {
            return logs;
        }

        if (
            IfFound(() => PlaceTable.Read(grids, options.DecimalMark, isAlone: true)) is { Places: var places } table
            && places.DistinctBy(place => place.Name).Count() > LeastDistinctShare * places.Count
        )
        {
            return table;
        }

        return IfFound(() => TerrainTables.ReadGround(grids, options.DecimalMark, isAlone: true));
    }
}
