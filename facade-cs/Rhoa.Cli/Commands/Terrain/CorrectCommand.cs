using System.CommandLine;
using Rhoa.Cli.Options;
using Rhoa.Formats;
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
        FieldFile file = call.Job.Read(call.Sources[0], SheetOptions.Of(call));
        IReadOnlyList<TerrainCorrection> corrections = call.Job.CorrectForTerrain(
            file,
            TerrainOptions.Surface(call),
            TerrainOptions.Method(call)
        );
        corrections.ToList().ForEach(correction => call.Terminal.Warn(correction.Profile.Name, correction.Notices));
        return call.Finish(
            ResultJson.Of(corrections),
            () => corrections.SelectMany(Text),
            () => ReportFiles.OfTerrain(corrections, file.Format, call.Job.Context)
        );
    }

    private static IEnumerable<object?> Text(TerrainCorrection correction) =>
        [
            $"{correction.Profile.Name}:",
            .. Sentences.Summary(correction),
            "",
            correction.Readings.Length <= MostReadingsShown
                ? CorrectedFile.Table(correction)
                : Tr("Give --out or --json to get the readings."),
        ];
}
