using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Jobs;

/// <summary>A file's profiles, without the anomaly of their terrain.</summary>
internal sealed record TerrainCorrectRequest : Request
{
    private const int MostReadingsShown = 200;

    public Source? Surface { get; init; }
    public TerrainMethod Method { get; init; } = TerrainMethod.Exact;

    public override Result Run(Job job)
    {
        FieldFile file = job.Read(Files[0], Sheets.ToOptions(job));
        (GroundLine? ground, Place place) = (job.ReadGround(Surface, Sheets.Decimal), new() { File = file.Name });
        if (file.Profiles.IsEmpty)
        {
            throw file.Soundings.IsEmpty
                ? Jobs.Job.OtherKind(file)
                : new FieldFileException(Say("soundings-not-profile").At(place));
        }

        Profile OnGround(Profile line) => ground is null ? line : line.WithSurface(ground);
        IReadOnlyList<TerrainCorrection> corrections = job.Each<Profile, TerrainCorrection>(
            [.. file.Profiles.Select(line => new Station<Profile>(line.Name, line, place))],
            (line, progress) =>
                (ground ?? line.Data.Surface) is null
                    ? throw new FieldFileException(Say("no-elevations"))
                    : OnGround(line.Data).CorrectForTerrain(Method, progress, job.Cancellation)
        );
        job.Tell(corrections.SelectMany(correction => Warning.Of(correction.Profile.Name, correction.Notices)));
        return new(
            ResultJson.Of(corrections),
            () => corrections.SelectMany(Summary),
            context => ReportFiles.OfTerrain(corrections, file.Format, context)
        );
    }

    private static IEnumerable<object?> Summary(TerrainCorrection correction) =>
        [
            $"{correction.Profile.Name}:",
            .. Sentences.Summary(correction),
            "",
            correction.Readings.Length <= MostReadingsShown
                ? CorrectedFile.Table(correction)
                : Tr("Give --out or --json to get the readings."),
        ];
}
