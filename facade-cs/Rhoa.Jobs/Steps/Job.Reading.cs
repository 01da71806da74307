using System.Collections.Immutable;
using Rhoa.Formats;
using Rhoa.Formats.Cells;
using Rhoa.Formats.Work;

namespace Rhoa.Jobs;

public sealed partial class Job
{
    /// <summary>Reads a field file, whatever it holds.</summary>
    public FieldFile Read(Source source, ReadOptions? options = null)
    {
        FieldFile file = Open(source, opened => opened.Read(options ?? new(), Cancellation));
        files.Add(file);
        Warn(file.Name, file.Notices);
        return file;
    }

    /// <summary>The soundings of some files.</summary>
    public IReadOnlyList<Station<Sounding>> ReadSoundings(IEnumerable<Source> sources, ReadOptions? options = null) =>
        ReadEach(sources, source =>
        {
            FieldFile file = Read(source, options);
            file.Work?.SheetsOf(FileKind.Soundings, this, source);
            return Soundings(file);
        });

    /// <summary>The stations of some files of loop or meter readings.</summary>
    public IReadOnlyList<Station<LoopSounding>> ReadLoops(IEnumerable<Source> sources, LoopReadOptions? options = null)
    {
        IEnumerable<Station<LoopSounding>> Stations(FieldFile file)
        {
            CountFailures(file);
            return file.Loops.Select(loop => new Station<LoopSounding>(
                loop.Name,
                loop,
                new() { File = file.Name, Station = loop.Name }
            ));
        }

        return ReadEach(sources, source =>
            ReadSheets(source, (options ?? new()).ForFile()).SelectMany(read => Stations(read.File))
        );
    }

    /// <summary>The profiles of some files.</summary>
    public IReadOnlyList<Station<Profile>> ReadProfiles(IEnumerable<Source> sources, ReadOptions? options = null) =>
        ReadEach(sources, source =>
            ReadSheets(source, (options ?? new()) with { Expected = FileKind.Profiles })
                .SelectMany(read => Profiles(read.File, read.Sheet))
        );

    /// <summary>The traverses of some files. Those of one name are numbered.</summary>
    public IReadOnlyList<Traverse> ReadTraverses(IEnumerable<Source> sources, ReadOptions? options = null)
    {
        List<Traverse> all = ReadEach(sources, source =>
        {
            FieldFile file = Read(source, (options ?? new()) with { Expected = FileKind.Traverses });
            CountFailures(file);
            return file.Traverses;
        });
        return
        [
            .. all.Zip(Words.Unique(all.Select(line => line.Name)), (line, name) =>
                name == line.Name ? line : new(name, line.Points)
            ),
        ];
    }

    /// <summary>Reads a table of boreholes. Its bad rows are among the notices of the <see cref="Context"/>.</summary>
    public ImmutableArray<Borehole> ReadBoreholes(Source table, char? decimalMark = null) =>
        ReadBeside(table, FileKind.Boreholes, decimalMark).Boreholes;

    internal GroundLine? ReadGround(Source? table, char? decimalMark) =>
        table is null ? null : ReadBeside(table, FileKind.Ground, decimalMark).Ground;

    /// <summary>Reads a table that only one option takes, such as one of blocks.</summary>
    internal T ReadTable<T>(Source table, char? decimalMark, Func<List<Grid>, char?, T> read) =>
        WithOwnMark(decimalMark, mark => Open(table, _ => FileBytes.Table(table, new() { DecimalMark = mark }, read)));

    /// <summary>Reads any file. The job will not write over it.</summary>
    internal T Open<T>(Source source, Func<Source, T> read)
    {
        T content = read(source);
        inputs.Add(source);
        return content;
    }

    /// <summary>The soundings of a file that is read already. Those of its stations that gave none count as failures.</summary>
    /// <exception cref="FieldFileException">It has no sounding.</exception>
    internal IReadOnlyList<Station<Sounding>> Soundings(FieldFile file)
    {
        // An instrument's own format may hold a sounding too, which only its arrays show.
        ImmutableArray<Sounding> soundings =
            file is { Soundings: [], Profiles: [var line] }
            && !ArraySet.IsProfile(line.Readings.Select(reading => reading.Array))
            && line.Readings.Length > 1
            && line.Readings.All(reading => reading.ApparentResistivity > 0)
                ? [new(line.Name, line.Readings) { ChargeabilityUnit = line.ChargeabilityUnit, Notices = line.Notices }]
                : file.Soundings;
        if (soundings.IsEmpty)
        {
            throw OtherKind(file);
        }

        SavedSounding[] saved =
        [
            .. file.Work?.Sheets.Where(sheet => sheet.Kind == FileKind.Soundings).SelectMany(sheet => sheet.Soundings)
                ?? [],
        ];
        CountFailures(file);
        return
        [
            .. soundings.Select(
                (sounding, i) =>
                    new Station<Sounding>(
                        sounding.Name,
                        sounding,
                        new() { File = file.Name, Station = soundings.Length > 1 ? sounding.Name : null }
                    )
                    {
                        Options = saved.ElementAtOrDefault(i)?.ToOptions() ?? new(),
                        Saved = saved.ElementAtOrDefault(i),
                        File = file,
                    }
            ),
        ];
    }

    /// <summary>The refusal of a file that holds no soundings, by what it does hold.</summary>
    internal static FieldFileException OtherKind(FieldFile file)
    {
        Statement why = file.Kind switch
        {
            FileKind.Loops => Say("other-kind-of-data", ("kind", Say("loop-data"))),
            FileKind.Profiles => Say("profile-not-sounding"),
            FileKind.Soundings => Say("work-without-sounding"),
            FileKind.Traverses => Say("holds-traverses"),
            _ => Say("no-readings-in-table"),
        };
        return new(why.At(new() { File = file.Name }));
    }

    private static IEnumerable<Station<Profile>> Profiles(FieldFile file, SavedSheet? sheet)
    {
        if (file.Profiles.IsEmpty)
        {
            throw file.Soundings.IsEmpty
                ? OtherKind(file)
                : new FieldFileException(Say("soundings-not-line").At(new() { File = file.Name }));
        }

        return file.Profiles.Select(
            (profile, i) =>
                new Station<Profile>(
                    profile.Name,
                    profile,
                    new() { File = file.Name, Station = file.Profiles.Length > 1 ? profile.Name : null }
                )
                {
                    SavedOptions = sheet?.Lines?.ElementAtOrDefault(i),
                }
        );
    }

    /// <summary>A table that goes with the readings often comes from another source, so their decimal mark counts only where its own is in doubt.</summary>
    private static T WithOwnMark<T>(char? decimalMark, Func<char?, T> read)
    {
        try
        {
            return read(null);
        }
        catch (FieldFileException error)
            when (decimalMark is not null && Refusal.Of(error)?.Code == "decimal-mark-unclear")
        {
            return read(decimalMark);
        }
    }

    private FieldFile ReadBeside(Source table, FileKind kind, char? decimalMark)
    {
        FieldFile file = WithOwnMark(decimalMark, mark =>
            Open(table, _ => table.Read(new() { Expected = kind, DecimalMark = mark }))
        );
        Note(file.Notices, new() { File = file.Name });
        return file;
    }

    /// <summary>A file, or each sheet of saved work that holds what is expected. Lines and loops are saved as their sources.</summary>
    private (FieldFile File, SavedSheet? Sheet)[] ReadSheets(Source source, ReadOptions options)
    {
        if (Open(source, opened => opened.Work) is not { } work)
        {
            return [(Read(source, options), null)];
        }

        return options.SaysHowToRead
            ? throw new FieldFileException(Say("work-read-already").At(new() { File = source.Name }))
            :
            [
                .. work.SheetsOf(options.Expected!.Value, this, source)
                    .Select(sheet => (sheet.Read(this, options.Expected), sheet)),
            ];
    }

    /// <summary>They have been told among the file's notices.</summary>
    private void CountFailures(FieldFile file) =>
        failures.AddRange(file.Failures.Select(why => why.At(new() { File = file.Name })));

    private List<T> ReadEach<T>(IEnumerable<Source> sources, Func<Source, IEnumerable<T>> read) =>
        [
            .. Batch
                .Survivors(
                    [.. sources.Select(source => Batch.Try(new() { File = source.Name }, () => read(source).ToList()))],
                    Fail
                )
                .SelectMany(items => items),
        ];
}
