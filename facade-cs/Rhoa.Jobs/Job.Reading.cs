using Rhoa.Formats;

namespace Rhoa.Jobs;

public sealed partial class Job
{
    /// <summary>Reads any file with a reader that takes its stream and its name. The job will not write over it.</summary>
    public T Open<T>(Source source, Func<Stream, string, T> read)
    {
        ArgumentNullException.ThrowIfNull(source);
        T content = source.Read(read);
        inputs.AddRange(source.IsFile ? [source.Name] : []);
        return content;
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
        if (file.Soundings.IsEmpty)
        {
            throw new FieldFileException(
                Say(file.Profiles.IsEmpty ? "work-without-sounding" : "profile-not-sounding")
                    .At(new() { File = file.Name })
            );
        }

        files.AddRange(files.Contains(file) ? [] : [file]);
        failures.AddRange(file.Refusals.Select(why => why.At(new() { File = file.Name })));
        return
        [
            .. file.Soundings.Select(
                (sounding, i) =>
                    new Station<Sounding>(
                        sounding.Name,
                        sounding,
                        new() { File = file.Name, Station = file.Soundings.Length > 1 ? sounding.Name : null }
                    )
                    {
                        Options = file.SavedOptions.ElementAtOrDefault(i) ?? new(),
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

    /// <summary>Reads a ground line. It often comes from another source than the readings, so their decimal mark counts only where its own is in doubt.</summary>
    public GroundLine ReadGround(Source source, char? decimalMark = null)
    {
        byte[] bytes = Open(source, Source.ReadBytes);
        try
        {
            return TerrainFile.ReadGround(new MemoryStream(bytes), source.Name);
        }
        catch (FieldFileException error)
            when (decimalMark is not null && Refusal.Of(error)?.Code == "decimal-mark-unclear")
        {
            return TerrainFile.ReadGround(new MemoryStream(bytes), source.Name, new() { DecimalMark = decimalMark });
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
