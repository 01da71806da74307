namespace Rhoa.Formats;

/// <summary>
/// Writes a corrected profile for other programs. The ground is flattened, with positions along it and no elevations, so
/// that no program corrects the readings a second time.
/// </summary>
public static class CorrectedFile
{
    /// <summary>The readings before and after, as a table.</summary>
    public static ResultTable Table(TerrainCorrection correction)
    {
        ArgumentNullException.ThrowIfNull(correction);
        return ResultTable.Of(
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
    }

    /// <summary>Writes RES2DINV's general array.</summary>
    public static void WriteRes2Dinv(TextWriter writer, TerrainCorrection correction)
    {
        ArgumentNullException.ThrowIfNull(writer);
        (double[] electrodes, bool errors, bool charged) = Survey(correction);
        IEnumerable<string> header =
        [
            Title(correction),
            Words.Plain(electrodes.Zip(electrodes.Skip(1), (a, b) => b - a).Min()),
            "11",
            "0",
            "Type of measurement (0=app. resistivity,1=resistance)",
            "0",
            Words.Plain(correction.Readings.Length),
            "2",
            .. charged
                ? ["1", "Chargeability", Words.Printable(correction.Profile.ChargeabilityUnit ?? "mV/V"), "0,0"]
                : new[] { "0" },
            .. errors
                ? ["Error estimate for data present", "Type of error estimate (0=same unit as data)", "0"]
                : Array.Empty<string>(),
        ];
        writer.WriteLine(string.Join(writer.NewLine, header));
        foreach (CorrectedReading reading in correction.Readings)
        {
            // The format can omit only B, and then N. Exchanging either pair, or both pairs with each other, reads the same.
            (double[] current, double[] potential) = (
                Positions(reading.AlongGround.A, reading.AlongGround.B),
                Positions(reading.AlongGround.M, reading.AlongGround.N)
            );
            double[] at = current.Length > potential.Length ? [.. potential, .. current] : [.. current, .. potential];
            double?[] values =
            [
                reading.Corrected,
                errors ? Math.Abs(reading.Corrected) * reading.Reading.ErrorPercent / 100 : null,
                charged ? reading.Reading.ApparentChargeability : null,
                errors && charged ? 0 : null,
            ];
            writer.WriteLine(
                $"{at.Length} {string.Concat(at.Select(x => $"{Words.Exact(Math.Round(x, 6))} 0 "))}{string.Join(' ', values.OfType<double>().Select(Words.Plain))}"
            );
        }

        writer.WriteLine(string.Join(writer.NewLine, "0", "0", "0", "0", "0"));
    }

    /// <summary>Writes the unified data format.</summary>
    public static void WriteUnified(TextWriter writer, TerrainCorrection correction)
    {
        ArgumentNullException.ThrowIfNull(writer);
        (double[] electrodes, bool errors, bool charged) = Survey(correction);
        string ip = correction.Profile.ChargeabilityUnit is null or "mrad"
            ? " ip"
            : $" ip/{Words.Printable(correction.Profile.ChargeabilityUnit).Replace(' ', '_')}";
        writer.WriteLine(
            string.Join(
                writer.NewLine,
                [
                    $"# {Title(correction)}",
                    $"{electrodes.Length} # electrodes",
                    "# x z",
                    .. electrodes.Select(x => $"{Words.Exact(Math.Round(x, 6))} 0"),
                    $"{correction.Readings.Length} # readings",
                    $"# a b m n rhoa{(errors ? " err" : "")}{(charged ? ip : "")}",
                ]
            )
        );
        foreach (CorrectedReading reading in correction.Readings)
        {
            IEnumerable<int> numbers = new[]
            {
                reading.AlongGround.A,
                reading.AlongGround.B,
                reading.AlongGround.M,
                reading.AlongGround.N,
            }.Select(at => at is { X: var x } ? 1 + Array.BinarySearch(electrodes, x) : 0);
            double?[] values =
            [
                reading.Corrected,
                errors ? reading.Reading.ErrorPercent / 100 : null,
                charged ? reading.Reading.ApparentChargeability : null,
            ];
            writer.WriteLine(
                $"{string.Join(' ', numbers)} {string.Join(' ', values.OfType<double>().Select(Words.Plain))}"
            );
        }
    }

    private static string Title(TerrainCorrection correction) =>
        $"{Words.Printable(correction.Profile.Name)}, corrected for terrain and flattened";

    private static double[] Positions(params Electrode?[] electrodes) =>
        [.. electrodes.OfType<Electrode>().Select(electrode => electrode.X)];

    private static (double[] Electrodes, bool HasErrors, bool HasChargeabilities) Survey(TerrainCorrection correction)
    {
        ArgumentNullException.ThrowIfNull(correction);
        return (
            [
                .. correction
                    .Readings.SelectMany(reading =>
                        Positions(
                            reading.AlongGround.A,
                            reading.AlongGround.B,
                            reading.AlongGround.M,
                            reading.AlongGround.N
                        )
                    )
                    .Distinct()
                    .Order(),
            ],
            correction.Readings.All(reading => reading.Reading.ErrorPercent is not null),
            correction.Readings.All(reading => reading.Reading.ApparentChargeability is not null)
        );
    }
}
