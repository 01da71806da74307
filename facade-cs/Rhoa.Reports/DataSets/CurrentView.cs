using Rhoa.Formats;
using Rhoa.Reports.Drawing;
using Row = (Rhoa.LayeredFit Fit, Rhoa.Sounding Sounding, Rhoa.FittedReading Point);

namespace Rhoa.Reports;

/// <summary>The readings of a direct-current sounding.</summary>
internal sealed class CurrentView(CurrentFit data) : DataView
{
    public override string Key => "sounding";

    public override string RmsName => "rmsPercent";

    public override string AloneLabel => Term("Sounding alone");

    public override string Remark =>
        Tr(
            "A reading's own error was taken as {noisePercent:r2} %. A fitted value includes its segment's factor.",
            ("noisePercent", data.NoisePercent)
        );

    public override IEnumerable<string> Comparisons =>
        data.Readings.Any(reading => reading.SegmentFactor != 1)
            ?
            [
                Tr(
                    "Segment factors, from the shortest MN: {factors:f2/,}.",
                    ("factors", FittedReading.SegmentFactorsOf(Readings(isExcluded: false)))
                ),
            ]
            : [];

    public override Func<SiteSection, FigureStyle, Figure> PseudoSection => SitePseudoSection.Of;

    public override Members AddTo(Members json, LayeredFit fit) =>
        json.With("noisePercent", data.NoisePercent)
            .Maybe("date", data.Sounding.Date)
            .Maybe("unshifted", FitJson.Of(fit.Unshifted, RmsName))
            .Maybe(
                "chargeabilities",
                fit.Chargeabilities.IsEmpty ? null : fit.Chargeabilities.Select(layer => layer.Value)
            )
            .Maybe(
                "chargeabilityStandardErrors",
                fit.Chargeabilities.IsEmpty ? null : fit.Chargeabilities.Select(layer => layer.StandardError)
            )
            .Maybe("chargeabilityVerdict", fit.ChargeabilityVerdict?.ToString())
            .Maybe("chargeabilityUnit", data.Sounding.ChargeabilityUnit)
            .With("readings", Readings(isExcluded: false).Select(Json))
            .With("excluded", Readings(isExcluded: true).Select(Json));

    public override ResultTable Table(IReadOnlyList<LayeredFit> fits)
    {
        IEnumerable<Row> rows = Sets<CurrentFit>(fits)
            .SelectMany(set => set.Data.Readings, (set, point) => (set.Fit, set.Data.Sounding, point));
        bool isWenner = rows.All(row => row.Point.Reading.Array.Kind == ArrayKind.Wenner);
        IEnumerable<(SpacingScale, ListedUnit?)> listings = rows.Select(row =>
                (row.Sounding.Scale, row.Sounding.LengthUnit)
            )
            .Distinct()
            .Where(listed => listed.LengthUnit is not null || (isWenner && listed.Scale.Title != "AB/2"));
        return ResultTable.Of(
            "Readings",
            rows,
            [
                FitTables.Station<Row>(fits, row => row.Fit, evenAlone: false),
                (new("Row"), row => row.Point.Reading.Row),
                .. ArrayColumns.For(rows, row => row.Point.Reading.Array),
                (new("ρa (Ω·m)", digits: 4), row => row.Point.Reading.ApparentResistivity),
                (new("Error (%)", digits: 2), row => row.Point.Reading.ErrorPercent),
                (new("Fitted ρa (Ω·m)", digits: 4), row => row.Point.Fitted),
                (new("Residual (%)", decimals: 1), row => row.Point.ResidualPercent),
                (new("Segment factor", decimals: 2), row => row.Point.SegmentFactor),
                (new("Chargeability", digits: 3), row => row.Point.Reading.ApparentChargeability),
                (new("Fitted chargeability", digits: 3), row => row.Point.FittedChargeability),
                (new("Remark"), row => RemarkOn(row.Point)),
                .. listings.Select(AsListed),
            ]
        );
    }

    public override string FieldWork(IReadOnlyList<LayeredFit> fits)
    {
        ElectrodeArray[] arrays =
        [
            .. Sets<CurrentFit>(fits).SelectMany(set => set.Data.Readings, (_, point) => point.Reading.Array),
        ];
        SpacingScale scale = SpacingScale.Of(arrays);
        return Tr(
            "A sounding sends current through the ground from electrodes ever further apart, so that it reaches ever deeper. There are {readings:n} readings, with {scale:t} from {least:r3} to {most:r3} m. Array: {arrays:t}.",
            ("readings", arrays.Length),
            ("scale", scale.Title),
            ("least", arrays.Min(scale.SpacingOf)),
            ("most", arrays.Max(scale.SpacingOf)),
            ("arrays", Sets<CurrentFit>(fits).Select(set => NameOf(set.Data)).Distinct())
        );
    }

    public override List<(string, object)> Panel(Canvas canvas, Frame frame, LayeredFit fit) =>
        SoundingFigure.Draw(canvas, frame, data, fit);

    public override (double Least, double Greatest) Depths(LayeredFit fit)
    {
        double[] lengths = [.. data.Readings.Select(fitted => fitted.Reading.Array.MeanDistance)];
        return (lengths.Min() / 4, lengths.Max());
    }

    public override Figure? Chargeability(LayeredFit fit) => ChargeabilityFigure.Of(data, fit);

    /// <summary>By most of its readings: a Schlumberger array whose MN is a third of AB is a Wenner one too.</summary>
    private static string NameOf(CurrentFit sounding) =>
        sounding.Readings.CountBy(point => point.Reading.Array.Kind).MaxBy(kind => kind.Value).Key switch
        {
            ArrayKind.Schlumberger => "Schlumberger",
            ArrayKind.Wenner => "Wenner",
            (ArrayKind.DipoleDipole or ArrayKind.PoleDipole or ArrayKind.PolePole) and var kind => Words.Spelled(kind),
            _ => Term("as listed"),
        };

    private static Members Json(FittedReading fitted) =>
        ResultJson
            .Of(fitted.Reading)
            .With("fitted", fitted.Fitted)
            .With("segment", fitted.Segment)
            .With("segmentFactor", fitted.SegmentFactor)
            .With("weight", fitted.Weight)
            .Maybe("slipProbability", fitted.SlipProbability)
            .Maybe("outlier", fitted.IsOutlier ? true : null)
            .Maybe("fittedChargeability", fitted.FittedChargeability);

    private static string? RemarkOn(FittedReading point) =>
        point switch
        {
            { Reading.IsExcluded: true } => Tr("excluded"),
            { Weight: < 0.995 } => Tr("weight {weight:r2}", ("weight", point.Weight)),
            { IsOutlier: true, SlipProbability: not null } => Tr("slip"),
            { IsOutlier: true } => Tr("outlier"),
            _ => null,
        };

    /// <summary>The spacing that the crew wrote down, for the soundings that name it in one way.</summary>
    private static (ResultColumn, Func<Row, object?>) AsListed((SpacingScale Scale, ListedUnit? Unit) listed) =>
        (new($"As laid out ({listed.Scale.Title} in {listed.Unit?.Symbol ?? "m"})"), row =>
            (row.Sounding.Scale, row.Sounding.LengthUnit) == listed
                ? (listed.Unit ?? new("m", 1)).Of(listed.Scale.SpacingOf(row.Point.Reading.Array))
                : null
        );

    private IEnumerable<FittedReading> Readings(bool isExcluded) =>
        data.Readings.Where(fitted => fitted.Reading.IsExcluded == isExcluded);
}
