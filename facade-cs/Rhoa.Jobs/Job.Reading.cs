using System.Collections.Immutable;
using Rhoa.Formats;
using Rhoa.Formats.Work;

namespace Rhoa.Jobs;

public sealed partial class Job
{
    /// <summary>Reads any file with a reader that takes its stream and its name. The job will not write over it.</summary>
    public T Open<T>(Source source, Func<Stream, string, T> read)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(read);
        return inputs.Read(source, read);
    }

    /// <summary>Reads a field file, whatever it holds.</summary>
    public FieldFile Read(Source source, ReadOptions? options = null) =>
        Noted(Open(source, (stream, name) => FieldFile.Read(stream, name, options, Cancellation)));

    /// <summary>The soundings of some files.</summary>
    public IReadOnlyList<Station<Sounding>> ReadSoundings(IEnumerable<Source> sources, ReadOptions? options = null) =>
        [.. ReadEach(sources, source => Soundings(Read(source, options))).SelectMany(stations => stations)];

    /// <summary>The soundings of a file that is read already. Those of its stations that gave none count as failures.</summary>
    /// <exception cref="FieldFileException">It has no sounding.</exception>
    public IReadOnlyList<Station<Sounding>> Soundings(FieldFile file)
    {
        ArgumentNullException.ThrowIfNull(file);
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
            Statement why = !file.Loops.IsEmpty
                ? Say("other-kind-of-data", ("kind", Say("loop-data")))
                : Say(file.Profiles.IsEmpty ? "work-without-sounding" : "profile-not-sounding");
            throw new FieldFileException(why.At(new() { File = file.Name }));
        }

        SavedSounding[] saved = [.. file.Work?.Sheets.SelectMany(sheet => sheet.Soundings) ?? []];
        files.AddRange(files.Contains(file) ? [] : [file]);
        failures.AddRange(file.Refusals.Select(why => why.At(new() { File = file.Name })));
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
                        Options = file.SavedOptions.ElementAtOrDefault(i) ?? new(),
                        Saved = saved.ElementAtOrDefault(i),
                        File = file,
                    }
            ),
        ];
    }

    /// <summary>The loop soundings of some files.</summary>
    public IReadOnlyList<Station<LoopSounding>> ReadLoops(IEnumerable<Source> sources, LoopReadOptions? options = null)
    {
        List<LoopFile> read = ReadEach(sources, source =>
            Open(source, (stream, name) => LoopFile.Read(stream, name, options))
        );
        read.ForEach(file => OnReadLoops?.Invoke(file));
        notices.AddRange(
            from file in read
            from notice in file.Notices
            select notice with
            {
                Statement = notice.Statement.At(new() { File = file.Name }),
            }
        );
        read.SelectMany(file => file.Refusals.Select(why => why.At(new() { File = file.Name }))).ToList().ForEach(Fail);
        return
        [
            .. read.SelectMany(
                file => file.Soundings,
                (file, loop) =>
                    new Station<LoopSounding>(loop.Name, loop, new() { File = file.Name, Station = loop.Name })
            ),
        ];
    }

    /// <summary>Reads a ground line. The readings' decimal mark counts only where its own is in doubt.</summary>
    public GroundLine ReadGround(Source source, char? decimalMark = null) =>
        ReadBeside(source, decimalMark, (stream, name, mark) =>
            TerrainFile.ReadGround(stream, name, new() { DecimalMark = mark })
        );

    /// <summary>A table that goes with the readings often comes from another source, with another decimal mark.</summary>
    private T ReadBeside<T>(Source source, char? decimalMark, Func<Stream, string, char?, T> read)
    {
        byte[] bytes = Open(source, Source.ReadBytes);
        try
        {
            return read(new MemoryStream(bytes), source.Name, null);
        }
        catch (FieldFileException error)
            when (decimalMark is not null && Refusal.Of(error)?.Code == "decimal-mark-unclear")
        {
            return read(new MemoryStream(bytes), source.Name, decimalMark);
        }
    }

    private FieldFile Noted(FieldFile file)
    {
        files.Add(file);
        OnRead?.Invoke(file);
        return file;
    }

    private List<T> ReadEach<T>(IEnumerable<Source> sources, Func<Source, T> read)
        where T : class =>
        Batch.Survivors(
            [.. sources.Select(source => Batch.Try(new() { File = source.Name }, () => read(source)))],
            Fail
        );
}
