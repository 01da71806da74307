namespace Rhoa.Formats;

/// <summary>Tables of soundings as they were read, for the terminal, the report and the files alike.</summary>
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
    public static ResultTable Columns(TableLayout layout) =>
        ResultTable.Of(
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
