using System.CommandLine;
using Rhoa.Cli.Options;
using Rhoa.Formats;
using Rhoa.Formats.Results;
using Rhoa.Reports;

namespace Rhoa.Cli.Commands;

internal sealed class CorrectCommand : RhoaCommand
{
    private const int MostReadingsShown = 200;

    public CorrectCommand()
        : base(
            "correct",
            "Remove the anomaly of the terrain from a resistivity profile.",
            "rhoa example profile | rhoa terrain correct - --out out"
        )
    {
        TakesFiles(
            "RES2DINV, unified, AGI or Syscal data, or a table of positions; - is standard input.",
            ArgumentArity.ExactlyOne
        );
        Outputs("a report, a figure, and the corrected readings");
        TerrainOptions.AddSurfaceTo(
            this,
            "The ground line, in place of the file's: a table of horizontal x and elevation z, in m."
        );
        TerrainOptions.AddMethodTo(this);
        SheetOptions.AddTo(this);
        SheetOptions.AddDistanceTo(this);
    }

    public override int Run(Call call)
    {
        FieldFile file = SheetOptions.Read(call, call.Files[0], SheetOptions.Of(call));
        if (file.Profiles.IsEmpty)
        {
            throw new UsageException(
                $"{file.Name} holds soundings, not a profile. To correct a sounding, use `rhoa invert --surface`."
            );
        }

        (GroundLine? surface, TerrainMethod method) = (TerrainOptions.Surface(call), TerrainOptions.Method(call));
        List<TerrainCorrection> corrections = Batch.Run(
            call,
            [.. file.Profiles.Select(profile => (file.Name, profile))],
            profile => OnGround(profile, surface).CorrectForTerrain(method, call.Cancellation)
        );
        corrections.ForEach(correction => call.Terminal.Warn(correction.Profile.Name, correction.Notices));
        JsonRecord json = new JsonRecord().With("profiles", corrections.Select(Shape));
        return call.Finish(
            json,
            () => corrections.SelectMany(Text),
            folder =>
            {
                folder.AddText("report.html", writer => Report.Write(
                        writer,
                        corrections,
                        new()
                        {
                            Files = [file],
                            Failures = call.Failures,
                            Command = call.CommandLine,
                        }
                    ));
                folder.Add("terrain.json", json);
                foreach ((int i, TerrainCorrection correction) in corrections.Index())
                {
                    string name =
                        corrections.Count == 1
                            ? "corrected"
                            : Words.StationFile(i, corrections.Count, correction.Profile.Name);
                    folder.Add($"{name}.csv", CorrectedFile.Table(correction));
                    folder.Add($"{name}.svg", Figures.Terrain(correction));
                    if (file.Format == FieldFormat.Res2Dinv)
                    {
                        folder.AddText($"{name}.dat", writer => CorrectedFile.WriteRes2Dinv(writer, correction));
                    }
                    else if (file.Format == FieldFormat.Unified)
                    {
                        folder.AddText($"{name}.ohm", writer => CorrectedFile.WriteUnified(writer, correction));
                    }
                }
            }
        );
    }

    private static Profile OnGround(Profile profile, GroundLine? surface) =>
        surface is not null ? profile.WithSurface(surface)
        : profile.Surface is not null ? profile
        : throw new UsageException(
            "the file has no elevations, or they are all equal. Give the ground line with --surface FILE."
        );

    private static IEnumerable<object?> Text(TerrainCorrection correction) =>
        [
            $"{correction.Profile.Name}:",
            .. Sentences.Summary(correction),
            "",
            correction.Readings.Length <= MostReadingsShown
                ? CorrectedFile.Table(correction)
                : "Give --out or --json to get the readings.",
        ];

    private static JsonRecord Shape(TerrainCorrection correction)
    {
        static JsonRecord Crossed(Crossing crossing) =>
            new()
            {
                ["position"] = crossing.Position,
                ["spacing"] = crossing.Spacing,
                ["conductive"] = crossing.IsConductive,
            };
        return JsonShapes
            .Of(correction.Profile)
            .With("warnings", correction.Notices)
            .With("relativeError", correction.RelativeError)
            .With("crossingsBefore", correction.CrossingsBefore.Select(Crossed))
            .With("crossingsAfter", correction.CrossingsAfter.Select(Crossed))
            .With(
                "readings",
                correction.Readings.Select(own =>
                    JsonShapes
                        .Of(own.Reading)
                        .With("alongGround", JsonShapes.Of(own.AlongGround, own.Uncorrected))
                        .With("terrainFactor", own.TerrainFactor)
                        .With("corrected", own.Corrected)
                )
            );
    }
}
