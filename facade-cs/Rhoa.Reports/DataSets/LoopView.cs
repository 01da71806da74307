using Rhoa.Formats;
using Rhoa.Reports.Drawing;
using Row = (Rhoa.LayeredFit Fit, Rhoa.LoopSounding Sounding, Rhoa.FittedLoopReading Point);

namespace Rhoa.Reports;

/// <summary>The readings of a loop, of small coils or of a meter.</summary>
internal sealed class LoopView(LoopFit data) : DataView
{
    public override string Key => "loop";

    public override string RmsName => "rms";

    public override string AloneLabel => Term("Loop readings alone");

    public override string Remark =>
        (
            data.Unit == MisfitUnit.MillisiemensPerMetre
                ? Tr("Apparent conductivities, as a meter shows them.")
                : Tr("Secondary fields, with e^(+iωt).")
        ) + (data.Calibration is null ? "" : Tr(" ") + Tr("A fitted value includes its coils' gain and offset."));

    /// <summary>A reading's members, with those of its small coils.</summary>
    public static Members WithCoils(Members members, LoopReading reading) =>
        members
            .Maybe("coils", reading.Radius == 0 ? Words.Spelled(reading.Orientation) : null)
            .Maybe("height", reading.Height)
            .Maybe("apparentConductivity", reading.IsMetered ? reading.ApparentConductivity : null);

    public override Members AddTo(Members json, LayeredFit fit) =>
        json.With("name", data.Sounding.Name)
            .With("rms", data.Rms)
            .With("unit", Words.Spelled(data.Unit))
            .With("height", data.Sounding.Height)
            .With("readings", data.Readings.Where(fitted => !fitted.Reading.IsExcluded).Select(Json))
            .With("excluded", data.Readings.Where(fitted => fitted.Reading.IsExcluded).Select(Json));

    public override ResultTable Table(IReadOnlyList<LayeredFit> fits)
    {
        static (ResultColumn, Func<Row, object?>) Column(
            string header,
            bool isMetered,
            Func<FittedLoopReading, double?> value
        ) => (new(header, digits: 4), row => row.Point.Reading.IsMetered == isMetered ? value(row.Point) : null);
        return ResultTable.Of<Row>(
            Of(fits[0]).Key == Key ? Term("Readings") : Term("Loop readings"),
            Sets<LoopFit>(fits)
                .SelectMany(set => set.Data.Readings, (set, point) => (set.Fit, set.Data.Sounding, point)),
            FitTables.Station<Row>(fits, row => row.Fit, evenAlone: false),
            (new("Offset (m)"), row => row.Point.Reading.Offset),
            (new("Frequency (Hz)"), row => row.Point.Reading.Frequency),
            Column(Term("In-phase"), false, point => point.Reading.InPhase),
            Column(Term("Fitted in-phase"), false, point => point.FittedInPhase),
            Column(Term("Quadrature"), false, point => point.Reading.Quadrature),
            Column(Term("Fitted quadrature"), false, point => point.FittedQuadrature),
            Column(Term("Conductivity"), true, point => point.Reading.ApparentConductivity),
            Column(Term("Fitted conductivity"), true, point => point.FittedConductivity),
            (new("Unit"), row => row.Point.Reading switch
                {
                    { IsMetered: true } => "mS/m",
                    { Radius: 0 } => "%",
                    _ => "A/m",
                }),
            (new("Coils"), row => ConvertedFile.CoilsOf(row.Point.Reading)),
            (new("Height (m)"), row => row.Point.Reading.Height ?? row.Sounding.Height),
            (new("Remark"), row => row.Point.Reading.IsExcluded ? Tr("excluded")
                : row.Point.SlipProbability > 0.5 ? Tr("slip")
                : null)
        );
    }

    public override string FieldWork(IReadOnlyList<LayeredFit> fits)
    {
        LoopReading[] readings = [.. Sets<LoopFit>(fits).SelectMany(set => set.Data.Sounding.Readings)];
        return Tr(
            "A coil induces currents in the ground, and another measures their field. Wider separations and lower frequencies reach deeper. There are {readings:n} readings, at {offsets:r3/6} m and {frequencies:r3/6} Hz.",
            ("readings", readings.Length),
            ("offsets", readings.Select(reading => reading.Offset).Distinct().Order()),
            ("frequencies", readings.Select(reading => reading.Frequency).Distinct().Order())
        );
    }

    public override List<(string, object)> Panel(Canvas canvas, Frame frame, LayeredFit fit) =>
        LoopFitFigure.Draw(canvas, frame, data);

    private static Members Json(FittedLoopReading fitted)
    {
        LoopReading reading = fitted.Reading;
        Members members = new()
        {
            ["row"] = reading.Row,
            ["radius"] = reading.Radius,
            ["offset"] = reading.Offset,
            ["frequency"] = reading.Frequency,
            ["observed"] = new[] { reading.InPhase, reading.Quadrature },
            ["fitted"] = new[] { fitted.FittedInPhase, fitted.FittedQuadrature },
        };
        return WithCoils(members, reading)
            .Maybe("fittedConductivity", reading.IsMetered ? fitted.FittedConductivity : null)
            .Maybe("slipProbability", fitted.SlipProbability);
    }
}
