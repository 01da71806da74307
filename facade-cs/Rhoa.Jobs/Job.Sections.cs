using System.Collections.Immutable;
using Rhoa.Formats;

namespace Rhoa.Jobs;

public sealed partial class Job
{
    /// <summary>The profiles of some files, on a ground line if one is given in place of their own.</summary>
    public IReadOnlyList<Station<Profile>> ReadProfiles(
        IEnumerable<Source> sources,
        ReadOptions? options = null,
        GroundLine? surface = null
    ) =>
        [
            .. ReadEach(sources, source =>
                    Read(source, options) is { Profiles: [_, ..] } file
                        ? file
                        : throw new FieldFileException(Say("soundings-not-line").At(new() { File = source.Name }))
                )
                .SelectMany(
                    file => file.Profiles,
                    (file, profile) =>
                        new Station<Profile>(
                            profile.Name,
                            surface is null ? profile : profile.WithSurface(surface),
                            new() { File = file.Name, Station = file.Profiles.Length > 1 ? profile.Name : null }
                        )
                        {
                            File = file,
                        }
                ),
        ];

    /// <summary>Reads a table of blocks.</summary>
    public BlockGround ReadBlocks(Source table, char? decimalMark = null) =>
        ReadBeside(table, decimalMark, SectionFile.ReadBlocks);

    /// <summary>Reads the x and the depth of the points of a known boundary.</summary>
    public ImmutableArray<(double X, double Depth)> ReadBoundary(Source table, char? decimalMark = null) =>
        [.. ReadBeside(table, decimalMark, SectionFile.ReadBoundary)];

    /// <summary>Finds the section under each line. Each takes all cores in turn, since two at once would take twice the memory.</summary>
    public IReadOnlyList<ResistivitySection> InvertLines(
        IReadOnlyList<Station<Profile>> lines,
        SectionOptions? options = null
    )
    {
        Lock turn = new();
        return EachJudged(
            lines,
            (line, progress) =>
            {
                lock (turn)
                {
                    return line.Data.Invert(options, progress, Cancellation);
                }
            },
            section => section.Verdict.Failure
        );
    }
}
