using System.Globalization;
using System.Text;
using Rhoa.Formats;

namespace Rhoa.Tests;

/// <summary>Synthetic soundings and files for tests.</summary>
internal static class Made
{
    public static readonly LayeredEarth ThreeLayers = new([120, 25, 900], [3, 18]);

    private static readonly (double HalfMn, double[] HalfAb)[] Segments =
    [
        (0.5, [1.5, 2, 3, 4, 5, 7, 10, 15]),
        (2.5, [10, 15, 20, 30, 40, 50, 70]),
        (10, [50, 70, 100, 150, 200, 300]),
    ];

    /// <summary>A Schlumberger sounding in three segments, whose readings are on rows 2 to 22.</summary>
    public static Sounding Sounding(LayeredEarth? earth = null, double noise = 0, double[]? factors = null)
    {
        Random random = new(7);
        return new(
            "made",
            Segments
                .SelectMany(
                    (segment, k) =>
                        segment.HalfAb.Select(s =>
                            (Array: ElectrodeArray.Schlumberger(s, segment.HalfMn), Factor: factors?[k] ?? 1)
                        )
                )
                .Select(
                    (item, i) =>
                        new Reading(
                            item.Array,
                            item.Factor
                                * Read(earth ?? ThreeLayers, item.Array)
                                * (1 + (noise * Math.Sqrt(12) * (random.NextDouble() - 0.5)))
                        )
                        {
                            Row = i + 2,
                        }
                )
        );
    }

    public static Sounding WithReadings(this Sounding sounding, IEnumerable<Reading> readings) =>
        sounding with
        {
            Readings = [.. readings],
        };

    public static double Read(LayeredEarth earth, ElectrodeArray array) =>
        new Survey([array]).ApparentResistivities(earth)[0];

    public static string Sheet(Sounding sounding, string? station = null) =>
        (station is null ? "AB/2,MN/2,rho_a\n" : "")
        + string.Concat(
            sounding.Readings.Select(reading =>
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{(station is null ? "" : station + ",")}{reading.Array.HalfAb},{reading.Array.HalfMn},{reading.ApparentResistivity}\n"
                )
            )
        );

    /// <summary>A table of a line's readings.</summary>
    public static string Line(IEnumerable<Reading> readings) =>
        "xa,xb,xm,xn,rho_a\n"
        + string.Concat(
            readings.Select(one =>
                FormattableString.Invariant(
                    $"{one.Array.A?.X},{one.Array.B?.X},{one.Array.M?.X},{one.Array.N?.X},{one.ApparentResistivity}\n"
                )
            )
        );

    /// <summary>A table of a Wenner traverse, with uniform noise of a standard deviation.</summary>
    public static string Traverse(LayeredEarth earth, double noise)
    {
        Random random = new(7);
        return "a (m),rho_a\n"
            + string.Concat(
                new[] { 0.5, 1, 1.5, 2, 3, 4, 6, 8, 12, 16, 24, 32 }.Select(spacing =>
                    FormattableString.Invariant(
                        $"{spacing},{Read(earth, ElectrodeArray.Wenner(spacing)) * (1 + (noise * Math.Sqrt(12) * (random.NextDouble() - 0.5)))}\n"
                    )
                )
            );
    }

    public static FieldFile File(string text, ReadOptions? options = null) =>
        File(Encoding.UTF8.GetBytes(text), options);

    public static FieldFile File(byte[] bytes, ReadOptions? options = null) =>
        FieldFile.Read(new MemoryStream(bytes), "sheet.csv", options);

    /// <summary>The layers, locks and settings of each sounding of saved work.</summary>
    public static InversionOptions[] SavedOptions(this FieldFile file) =>
        [.. file.Work!.Sheets.SelectMany(sheet => sheet.Soundings).Select(saved => saved.ToOptions())];

    /// <summary>A file's soundings as "name: AB/2 MN/2 ρa, ...", for comparing with what a test wrote.</summary>
    public static string Digest(FieldFile file) =>
        string.Join(
            " | ",
            file.Soundings.Select(sounding =>
                $"{sounding.Name}: "
                + string.Join(
                    ", ",
                    sounding.Readings.Select(reading =>
                        string.Create(
                            CultureInfo.InvariantCulture,
                            $"{reading.Array.HalfAb:G4} {reading.Array.HalfMn:G4} {reading.ApparentResistivity:G4}"
                        )
                    )
                )
            )
        );

    public static void Close(double expected, double actual, double tolerance) =>
        Assert.Equal(expected, actual, tolerance * Math.Abs(expected));
}
