namespace Rhoa.Formats;

/// <summary>Tables of soundings and of their fits, for the terminal, the report and the files alike.</summary>
internal static class SoundingTables
{
    /// <summary>The readings in SI under plain headers: a clean sheet that Rhoa reads back.</summary>
    public static ResultTable Clean(IReadOnlyList<Sounding> soundings)
    {
        IEnumerable<(Sounding Sounding, Reading Reading)> rows = soundings.SelectMany(sounding =>
            sounding.Readings.Select(reading => (sounding, reading))
        );
        string unit = soundings.Select(sounding => sounding.ChargeabilityUnit).Distinct().ToArray() is [{ } only]
            ? $" ({only})"
            : "";
        return ResultTable.Of(
            "Readings",
            rows,
            [
                (new("Station"), row => row.Sounding.Name),
                (new("Date"), row => (object?)row.Reading.Time ?? row.Sounding.Date),
                .. FitTables.LocationColumns<(Sounding Sounding, Reading Reading)>(row => row.Sounding.Location),
                .. ArrayColumns.For(rows, row => row.Reading.Array),
                (new("rho_a (ohm m)"), row => row.Reading.ApparentResistivity),
                (new("Error (%)", digits: 2), row => row.Reading.ErrorPercent),
                (new("Chargeability" + unit) { SpellsNumbers = true }, row => row.Reading.ApparentChargeability),
                (new("Chargeability error"), row => row.Reading.ChargeabilityError),
            ]
        );
    }

    /// <summary>The same for profiles, with positions along the ground and the electrodes' elevations.</summary>
    public static ResultTable Clean(IReadOnlyList<Profile> profiles)
    {
        IEnumerable<(Profile Profile, int Index)> rows = profiles.SelectMany(profile =>
            profile.Readings.Select((_, i) => (profile, i))
        );
        static ElectrodeArray Along((Profile Profile, int Index) row) =>
            row.Profile.AlongGround(row.Profile.Readings[row.Index].Array);
        static object? Elevation((Profile Profile, int Index) row, Electrode? electrode) =>
            electrode is { } at ? row.Profile.Surface?.At(at.X).Z : null;
        return ResultTable.Of(
            "Readings",
            rows,
            [
                (new("Line"), row => row.Profile.Name),
                .. ArrayColumns.For(rows, Along),
                (new("zA (m)"), row => Elevation(row, Along(row).A)),
                (new("zB (m)"), row => Elevation(row, Along(row).B)),
                (new("zM (m)"), row => Elevation(row, Along(row).M)),
                (new("zN (m)"), row => Elevation(row, Along(row).N)),
                (new("rho_a (ohm m)"), row => Along(row).GeometricFactor * row.Profile.Resistances[row.Index]),
                (new("Error (%)"), row => row.Profile.Readings[row.Index].ErrorPercent),
                (new("Chargeability"), row => row.Profile.Readings[row.Index].ApparentChargeability),
            ]
        );
    }

    /// <summary>Each reading beside its fitted value. With several fits, the first column names the station.</summary>
    public static ResultTable Readings(IReadOnlyList<Interpretation> fits)
    {
        IEnumerable<(Interpretation Fit, FittedReading Point)> rows = fits.SelectMany(fit =>
            fit.Readings.Select(reading => (fit, reading))
        );
        return ResultTable.Of(
            "Readings",
            rows,
            [
                FitTables.Station<(Interpretation Fit, FittedReading Point)>(fits, row => row.Fit, evenAlone: false),
                (new("Row"), row => row.Point.Reading.Row),
                .. ArrayColumns.For(rows, row => row.Point.Reading.Array),
                (new("ρa (Ω·m)", digits: 4), row => row.Point.Reading.ApparentResistivity),
                (new("Error (%)", digits: 2), row => row.Point.Reading.ErrorPercent),
                (new("Fitted ρa (Ω·m)", digits: 4), row => row.Point.Fitted),
                (new("Residual (%)", decimals: 1), row => row.Point.ResidualPercent),
                (new("Segment factor", decimals: 2), row => row.Point.SegmentFactor),
                (new("Chargeability", digits: 3), row => row.Point.Reading.ApparentChargeability),
                (new("Fitted chargeability", digits: 3), row => row.Point.FittedChargeability),
                (new("Remark"), row => row.Point switch
                    {
                        { Reading.IsExcluded: true } => Tr("excluded"),
                        { Weight: < 0.995 and var weight } => Tr("weight {weight:r2}", ("weight", weight)),
                        { IsOutlier: true, SlipProbability: not null } => Tr("slip"),
                        { IsOutlier: true } => Tr("outlier"),
                        _ => null,
                    }),
                .. fits.Select(fit => (fit.Sounding.Scale, fit.Sounding.LengthUnit))
                    .Distinct()
                    .Where(listed =>
                        listed.LengthUnit is not null
                        || listed.Scale.Title != "AB/2"
                            && fits.All(fit =>
                                fit.Sounding.Readings.All(reading => reading.Array.Kind == ArrayKind.Wenner)
                            )
                    )
                    .Select(AsListed),
            ]
        );
    }

    /// <summary>Each loop reading beside its fitted values.</summary>
    public static ResultTable Readings(IReadOnlyList<LoopInterpretation> fits) => LoopTables.Readings(fits);

    /// <summary>The resistivity transform of each direct interpretation.</summary>
    public static ResultTable Transforms(IReadOnlyList<DirectInterpretation> results) =>
        ResultTable.Of(
            "Transform",
            results.SelectMany(result => result.Transform, (result, point) => (result.Sounding.Name, Point: point)),
            (new("Station"), row => row.Name),
            (new("Wavenumber (1/m)"), row => row.Point.Wavenumber),
            (new("Transform (Ω·m)"), row => row.Point.Value),
            (new("Standard error (Ω·m)"), row => row.Point.StandardError)
        );

    /// <summary>How each column of a table was understood.</summary>
    public static ResultTable Columns(TableLayout layout)
    {
        ArgumentNullException.ThrowIfNull(layout);
        return ResultTable.Of(
            "Columns",
            layout.Columns.Index(),
            (new("Column"), column => column.Index + 1),
            (new("Header"), column => column.Item.Header.Length > 0 ? column.Item.Header : null),
            (new("Understood as"), column => column.Item.Meaning),
            (new("First values"), column =>
                string.Join(
                    "; ",
                    column.Item.FirstValues.Select(value => value.Length > 12 ? value[..11] + "…" : value)
                )
            )
        );
    }

    /// <summary>The soils of a site, with their ranges.</summary>
    public static ResultTable Soils(SiteSoil site) => SoilTables.Soils(site, DisplayUnits.SI, forFiles: false);

    /// <summary>The spacing that the crew wrote down, for the soundings that name it in one way.</summary>
    private static (ResultColumn, Func<(Interpretation Fit, FittedReading Point), object?>) AsListed(
        (SpacingScale Scale, ListedUnit? Unit) listed
    ) =>
        (new($"As laid out ({listed.Scale.Title} in {listed.Unit?.Symbol ?? "m"})"), row =>
            (row.Fit.Sounding.Scale, row.Fit.Sounding.LengthUnit) == listed
                ? (listed.Unit ?? new("m", 1)).Of(listed.Scale.SpacingOf(row.Point.Reading.Array))
                : null
        );
}
