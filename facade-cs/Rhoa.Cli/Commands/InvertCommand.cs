using System.CommandLine;
using Rhoa.Cli.Options;
using Rhoa.Formats;

namespace Rhoa.Cli.Commands;

internal sealed class InvertCommand : RhoaCommand
{
    public InvertCommand()
        : base(
            "invert",
            "Find the layers under each sounding, and their likely ranges.",
            "rhoa example sounding | rhoa invert - --out out"
        )
    {
        TakesFiles(
            "Field sheets as text, .xlsx or .xls, or work saved by the workbench; - is standard input.",
            ArgumentArity.OneOrMore
        );
        Outputs("a report, figures, tables and result.json");
        FitOptions.AddLayersTo(this);
        FitOptions.AddTo(this);
        Takes("--error-floor", "PERCENT", "The least that a file's error counts as. Default 3.");
        FitOptions.AddSegmentsTo(this);
        Takes("--burial", "LIST", "The electrodes' depth in m: one for all, or four for A, B, M and N.");
        SoundingOptions.AddFactorTo(this);
        TerrainOptions.AddSurfaceTo(
            this,
            "Correct for rough ground: a table of horizontal x and elevation z along the sounding, in m."
        );
        Takes("--centre", "X", "The x of the sounding's centre on that line. Default the station's x, or 0.");
        SoundingOptions.AddTo(this);
    }

    public override int Run(Call call)
    {
        InversionOptions options = FitOptions.Of(call);
        (double[]? burial, bool corrected) = (GeometryOptions.Burial(call), SoundingOptions.IsAlreadyCorrected(call));
        GroundLine? ground = TerrainOptions.SurfaceForTape(call);
        (List<FieldFile> files, List<(string, Station)> stations) = SoundingOptions.Read(call);
        List<Interpretation> fits = Batch.Run(call, stations, station =>
        {
            Sounding sounding = station.Sounding;
            Sounding buried = burial is null ? sounding : sounding.WithBurial(burial, corrected);
            Sounding levelled = ground is null
                ? buried
                : buried.CorrectedForTerrain(ground, TerrainOptions.Centre(call, ground, sounding), call.Cancellation);
            return levelled.Invert(FitOptions.Over(call, options, station.Saved), null, call.Cancellation);
        });
        return FitOutput.Finish(call, fits, files);
    }
}
