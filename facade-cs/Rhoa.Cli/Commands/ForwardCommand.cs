using Rhoa.Cli.Options;
using Rhoa.Formats;
using Rhoa.Formats.Results;
using Rhoa.Reports;

namespace Rhoa.Cli.Commands;

internal sealed class ForwardCommand : RhoaCommand
{
    public ForwardCommand()
        : base("forward", "Compute what electrode arrays read over a layered earth.", "rhoa forward --rho 100,20,300 --thickness 2,8 --array schlumberger --spacing 1.5,3,10,30,100 --mn2 0.5")
    {
        ModelOptions.AddTo(this);
        GeometryOptions.AddTo(this);
        Outputs("the curve as CSV and SVG");
    }

    public override int Run(Call call)
    {
        (LayeredEarth earth, Survey survey) = (ModelOptions.Required(call), GeometryOptions.Of(call));
        Notice[] notices = Survey.AccuracyNotice(earth) is { } notice ? [notice] : [];
        call.Terminal.Warn(null, notices);
        (ElectrodeArray Array, double Value)[] readings = [.. survey.Arrays.Zip(survey.ApparentResistivities(earth))];
        ResultTable table = ResultTable.Of("Curve", readings, [.. ArrayColumns.For(readings, reading => reading.Array), (new("ρa (Ω·m)", Digits: 6), reading => reading.Value)]);
        JsonRecord json = new() { ["readings"] = readings.Select(reading => JsonShapes.Of(reading.Array, reading.Value)), ["warnings"] = notices };
        return call.Finish(json, () => [table], folder =>
        {
            folder.Add("curve.csv", table);
            folder.Add("curve.svg", SoundingFigure.Of(survey, earth));
        });
    }
}
