namespace Rhoa.Formats;

/// <summary>
/// Writes a corrected profile for other programs. The ground is flattened, with positions along it and no elevations, so
/// that no program corrects the readings a second time.
/// </summary>
internal static class CorrectedFile
{
    /// <summary>The readings before and after, as a table.</summary>
    public static ResultTable Table(TerrainCorrection correction) =>
        ResultTable.Of(
            "Corrected",
            correction.Readings,
            [
                (new("Row"), reading => reading.Reading.Row),
                .. ArrayColumns.For(correction.Readings, reading => reading.AlongGround),
                (new("Listed (Ω·m)", digits: 4), reading => reading.Reading.ApparentResistivity),
                (new("Along the ground (Ω·m)", digits: 4), reading => reading.Uncorrected),
                (new("Terrain factor", decimals: 4), reading => reading.TerrainFactor),
                (new("Corrected (Ω·m)", digits: 4), reading => reading.Corrected),
                (new("Error (%)", digits: 2), reading => reading.Reading.ErrorPercent),
                (new("Chargeability"), reading => reading.Reading.ApparentChargeability),
            ]
        );

    /// <summary>Writes RES2DINV's general array.</summary>
    public static void WriteRes2Dinv(TextWriter writer, TerrainCorrection correction) =>
        ConvertedFile.WriteRes2Dinv(writer, Flattened(correction));

    /// <summary>Writes the unified data format.</summary>
    public static void WriteUnified(TextWriter writer, TerrainCorrection correction) =>
        ConvertedFile.WriteUnified(writer, Flattened(correction));

    private static Profile Flattened(TerrainCorrection correction) =>
        new(
            $"{correction.Profile.Name}, corrected for terrain and flattened",
            correction.Readings.Select(row =>
                row.Reading with
                {
                    Array = row.AlongGround,
                    ApparentResistivity = row.Corrected,
                }
            )
        )
        {
            ChargeabilityUnit = correction.Profile.ChargeabilityUnit,
            ChargeabilityWindow = correction.Profile.ChargeabilityWindow,
            DecayWindows = correction.Profile.DecayWindows,
        };
}
