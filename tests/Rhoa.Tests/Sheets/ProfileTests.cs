using System.Globalization;
using Rhoa.Formats;

namespace Rhoa.Tests.Sheets;

/// <summary>Each case is a small synthetic file in an instrument's or a program's format.</summary>
public class ProfileTests
{
    private const string Topography = "2\n4\n-5,10\n0,10\n20,16\n40,16\n2\n0\n0\n";
    private const string General =
        "Line\n2\n11\n0\nType of measurement\n1\n3\n2\n1\nChargeability\nmV/V\n0.1,2\nError estimate for data present\nType of error\n0\n"
        + "4 0 10 6 12 2 10 4 11 2.0 0.04 5 1\n3 0 10 2 10 4 11 1.5 0.03 6 1\n2 0 10 6 12 -0.5 0.01 7 1\n0\n0\n";

    private const string Unified =
        "# A line\n4# electrodes\n# x z\n0 10\n3 14\n8 14\n13 14\n2\n# a b m n U/mV I/mA err/% ip\n1 4 2 3 200 100 3 12\n1 0 2 0 50 100 2 9\n";

    [Theory]
    [InlineData(1, 0, "4,2,100", "4 10 6 8")]
    [InlineData(1, 1, "7,2,100", "4 10 6 8")]
    [InlineData(2, 0, "4,2,100", "4  6 ")]
    [InlineData(3, 0, "4 2 3 100", "6 4 12 14")]
    [InlineData(4, 0, "4 2 100", "6 4 8 10")]
    [InlineData(5, 0, "4 2 100", "4 8 6 10")]
    [InlineData(6, 0, "4 2 3 100", "4  10 12")]
    [InlineData(6, 0, "4 2 -3 100", "12  6 4")]
    [InlineData(7, 1, "11 2 3 100", "4 18 10 12")]
    public void RES2DINV_places_each_standard_array(int code, int placing, string row, string positions)
    {
        Profile profile = Made.File($"Title\n2\n{code}\n1\n{placing}\n0\n{row}\n{Topography}").Profiles.Single();
        Assert.Equal(
            (positions, 100, 4),
            (
                Positions(profile.Readings.Single()),
                profile.Readings[0].ApparentResistivity,
                profile.Surface!.Points.Length
            )
        );
        Assert.Equal(13, profile.Surface.At(10).Z, 1e-12);
        Assert.Empty(profile.Notices);
    }

    [Fact]
    public void RES2DINVs_general_array_keeps_errors_chargeabilities_elevations_and_a_negative_reading()
    {
        Profile profile = Made.File(General).Profiles.Single();
        Assert.Equal(["0 6 2 4", "0  2 4", "0  6 "], profile.Readings.Select(Positions));
        Assert.Equal(
            (Math.Tau * 4, 2, 5, 12),
            (
                Math.Round(profile.Readings[0].ApparentResistivity / Math.Tau, 9) * Math.Tau,
                profile.Readings[0].ErrorPercent,
                profile.Readings[0].ApparentChargeability,
                profile.Surface!.Points[^1].Z
            )
        );
        Assert.Equal((NoticeKind.Outlier, 18), (profile.Notices.Single().Kind, profile.Notices[0].Row));
    }

    [Theory]
    [InlineData("")]
    [InlineData("\u001b[31m")]
    public void The_unified_format_has_horizontal_positions_and_units_in_its_tokens(string debris)
    {
        Profile profile = Made.File(debris + Unified).Profiles.Single();
        Assert.Equal(
            (DistanceKind.Horizontal, 2, 3),
            (profile.Distances, profile.Resistances[0], Math.Round(profile.Readings[0].ErrorPercent!.Value, 9))
        );
        Assert.Equal(ElectrodeArray.InLine(0, 15, 5, 10), profile.AlongGround(profile.Readings[0].Array));
    }

    [Fact]
    public void AGI_files_in_feet_come_out_in_metres()
    {
        Profile profile = Made.File(
                "Advanced Geosciences\nFirmware version: 1 Records: 2\nUnit: feet\n 1,USER,20200101,10:00:00,1.5,14,200,100,CMD,10,0,0,0,0,0,20,0,0,30,0,0,Cmd=1\n"
            )
            .Profiles.Single();
        Assert.Equal(
            ("3.048 0 6.096 9.144", 30.48, 1.4),
            (Positions(profile.Readings[0]), profile.Readings[0].ApparentResistivity, profile.Readings[0].ErrorPercent)
        );
        Assert.Contains("announces 2 readings but lists 1", profile.Notices.Single().Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(
        ",El-array,Spa.1,Spa.2,Spa.3,Spa.4,Rho ,Dev., M ,Sp ,Vp ,In\n,Mixed,0,3,1,2,62.83,0.5,4,9,100,10\n,Mixed,1,4,2,3,-6.283,0.5,4,9,-10,10\n"
    )]
    [InlineData(
        "xA (m)\txB (m)\txM (m)\txN (m)\tRho (Ohm.m)\tDev. Rho (%)\tM (mV/V)\tM1 (mV/V)\tGlobal xA (m)\n0\t3\t1\t2\t62.83\t0.5\t4\t8\t70\n1\t4\t2\t3\t-6.283\t0.5\t4\t8\t71\n"
    )]
    public void Syscal_exports_are_profiles(string text)
    {
        Profile profile = Made.File(text).Profiles.Single();
        Assert.Equal(
            [("0 3 1 2", 62.83, 0.5, 4), ("1 4 2 3", -6.283, 0.5, (double?)4)],
            profile.Readings.Select(own =>
                (Positions(own), own.ApparentResistivity, own.ErrorPercent ?? 0, own.ApparentChargeability)
            )
        );
    }

    [Theory]
    [InlineData("T\n2\n1\n1\n0\n0\n4,2,100\n1\n3\n0,0\n9,5\n8,7\n1\n", "overhangs")]
    [InlineData("T\n2\n1\n1\n0\n0\n4,2,100\n2\n2\n0,0\n9,50\n1\n", "impossible")]
    [InlineData("T\n2\n9\n1\n0\n0\n4,2,100\n", "array code 9")]
    public void What_cannot_be_ground_or_is_not_known_is_named(string text, string words) =>
        Assert.Contains(
            words,
            Assert.Throws<FieldFileException>(() => Made.File(text)).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void One_survey_written_both_ways_corrects_alike()
    {
        // A Wenner array of 10 m across the crest of a 30° slope, with a resistance of 1 Ω.
        double[] along = [0, 10, 20, 30],
            level = [0, 10 * Math.Sqrt(0.75), 20 * Math.Sqrt(0.75), 10 + (20 * Math.Sqrt(0.75))];
        double Corrected(double[] x, int kind) =>
            Made.File(
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"T\n10\n11\n0\nType\n0\n1\n{kind}\n0\n4 {x[0]} 0 {x[3]} 10 {x[1]} 5 {x[2]} 10 {ElectrodeArray.InLine(x[0], x[3], x[1], x[2]).GeometricFactor}\n0\n"
                    )
                )
                .Profiles[0]
                .CorrectForTerrain()
                .Readings[0]
                .Corrected;
        Made.Close(Corrected(along, 2), Corrected(level, 1), 1e-4);
    }

    [Theory]
    [InlineData(General)]
    [InlineData(Unified)]
    public void A_corrected_file_reads_back_flat(string text)
    {
        TerrainCorrection correction = Made.File(text).Profiles[0].CorrectForTerrain(TerrainMethod.Wedges);
        foreach (
            Action<TextWriter, TerrainCorrection> write in new[]
            {
                CorrectedFile.WriteRes2Dinv,
                CorrectedFile.WriteUnified,
            }
        )
        {
            using StringWriter writer = new();
            write(writer, correction);
            Profile flat = Made.File(writer.ToString()).Profiles.Single();
            Assert.Null(flat.Surface);
            Assert.Equal(
                correction.Readings.Select(own => (own.AlongGround, own.Reading.ApparentChargeability)),
                flat.Readings.Select(own => (own.Array, own.ApparentChargeability))
            );
            Assert.All(correction.Readings.Zip(flat.Readings), pair =>
                Made.Close(pair.First.Corrected, pair.Second.ApparentResistivity, 1e-6)
            );
        }
    }

    [Fact]
    public void A_ridge_makes_a_false_crossing_that_the_correction_removes()
    {
        GroundLine ridge = GroundLine.FromHorizontal([(0, 0), (70, 0), (94, 18), (118, 0), (200, 0)]);
        ElectrodeArray[] arrays =
        [
            .. from at in Enumerable.Range(12, 17)
            from side in new[] { -1, 1 }
            select ElectrodeArray.InLine((5 * at) + (40 * side), null, (5 * at) - 2.5, (5 * at) + 2.5),
        ];
        Profile profile = new(
            "ridge",
            [
                .. arrays.Zip(ridge.Factors(arrays, TerrainMethod.Wedges).Values, (array, factor) =>
                    new Reading(array, 100 * factor)
                ),
            ]
        )
        {
            Surface = ridge,
        };
        TerrainCorrection correction = profile.CorrectForTerrain(TerrainMethod.Wedges);
        Assert.Contains(correction.CrossingsBefore, crossing => Math.Abs(crossing.Position - 100) < 1);
        Assert.Empty(correction.CrossingsAfter);
        Assert.Contains(ridge.Factors([ElectrodeArray.InLine(-5, null, 20, 30)]).Notices, notice =>
            notice.Message.Contains("beyond it, at -5 m", StringComparison.Ordinal)
        );
    }

    [FsCheck.Xunit.Property(Replay = "(1988,1979)", MaxTest = 2000, EndSize = 1_000_000, QuietOnSuccess = true)]
    public void A_damaged_profile_never_crashes(int seed)
    {
        Random random = new(seed);
        string text = new[] { General, Unified, $"T\n2\n3\n2\n0\n0\n4 2 3 100\n6 2 3 90\n{Topography}" }[
            random.Next(3)
        ];
        for (int edits = random.Next(1, 5); edits > 0; edits--)
        {
            int at = random.Next(text.Length - 3);
            text =
                text[..at]
                + random.GetItems(["\n", " ", "0", "1", "-", "9", "e", "#", ""], 1)[0]
                + text[(at + random.Next(3))..];
        }

        Exception? error = Record.Exception(() => Assert.NotEmpty(Made.File(text).Layouts));
        Assert.True(error is null or FieldFileException, $"{text}\n{error}");
    }

    private static string Positions(Reading reading) =>
        string.Join(
            ' ',
            new[] { reading.Array.A, reading.Array.B, reading.Array.M, reading.Array.N }.Select(electrode =>
                electrode?.X.ToString("G6", CultureInfo.InvariantCulture)
            )
        );
}
