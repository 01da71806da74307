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
                (new("Row"), own => own.Reading.Row),
                .. ArrayColumns.For(correction.Readings, own => own.AlongGround),
                (new("Listed (Ω·m)", digits: 4), own => own.Reading.ApparentResistivity),
                (new("Along the ground (Ω·m)", digits: 4), own => own.Uncorrected),
                (new("Terrain factor", decimals: 4), own => own.TerrainFactor),
                (new("Corrected (Ω·m)", digits: 4), own => own.Corrected),
                (new("Error (%)", digits: 2), own => own.Reading.ErrorPercent),
                (new("Chargeability"), own => own.Reading.ApparentChargeability),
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
        foreach (CorrectedReading own in correction.Readings)
        {
            // The format can omit only B, and then N. Exchanging either pair, or both pairs with each other, reads the same.
            (double[] current, double[] potential) = (
                Positions(own.AlongGround.A, own.AlongGround.B),
                Positions(own.AlongGround.M, own.AlongGround.N)
            );
            double[] at = current.Length > potential.Length ? [.. potential, .. current] : [.. current, .. potential];
            double?[] values =
            [
                own.Corrected,
                errors ? Math.Abs(own.Corrected) * own.Reading.ErrorPercent / 100 : null,
                charged ? own.Reading.ApparentChargeability : null,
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
        foreach (CorrectedReading own in correction.Readings)
        {
            IEnumerable<int> numbers = new[]
            {
                own.AlongGround.A,
                own.AlongGround.B,
                own.AlongGround.M,
                own.AlongGround.N,
            }.Select(at => at is { X: var x } ? 1 + Array.BinarySearch(electrodes, x) : 0);
            double?[] values =
            [
                own.Corrected,
                errors ? own.Reading.ErrorPercent / 100 : null,
                charged ? own.Reading.ApparentChargeability : null,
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
                    .Readings.SelectMany(own =>
                        Positions(own.AlongGround.A, own.AlongGround.B, own.AlongGround.M, own.AlongGround.N)
                    )
                    .Distinct()
                    .Order(),
            ],
            correction.Readings.All(own => own.Reading.ErrorPercent is not null),
            correction.Readings.All(own => own.Reading.ApparentChargeability is not null)
        );
    }
}
