using System.Text;
using FsCheck.Xunit;
using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Tests.Sheets;

public class InstrumentTests
{
    public static TheoryData<string> Formats => [.. SurveyFormats.All.Keys];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Random_lines_read_back_from(string format)
    {
        (bool hasPoles, bool needsSpacing, var write) = SurveyFormats.All[format];
        foreach (int seed in Enumerable.Range(0, 25))
        {
            (Shot[] shots, int count) = SurveyFormats.Line(new(seed), hasPoles);
            string text = write(shots, count).ReplaceLineEndings(seed % 2 == 0 ? "\r\n" : "\n");
            Profile read = Made.File(text, new() { ElectrodeSpacing = needsSpacing ? shots[0].Spacing : null })
                .Profiles.Single();
            Assert.Equal(
                shots.Select(shot =>
                    (seed, shot.X(shot.A), shot.X(shot.B), shot.X(shot.M), shot.X(shot.N), Math.Round(shot.Rho, 3))
                ),
                read.Readings.Select(reading =>
                    (
                        seed,
                        reading.Array.A?.X,
                        reading.Array.B?.X,
                        reading.Array.M?.X,
                        reading.Array.N?.X,
                        Math.Round(reading.ApparentResistivity, 3)
                    )
                )
            );
            Assert.All(read.Readings, reading => Assert.Equal(1.2, reading.ErrorPercent ?? 1.2, 6));
            Assert.DoesNotContain(read.Notices, notice => notice.Kind is NoticeKind.Inconsistent or NoticeKind.Outlier);
        }
    }

    [Property(Replay = "(1988,1979)", MaxTest = 150, EndSize = 1_000_000, QuietOnSuccess = true)]
    public void A_round_trip_through_any_format_changes_nothing(int seed)
    {
        Random random = new(seed);
        (Shot[] shots, int count) = SurveyFormats.Line(random, mayHavePoles: true);
        bool isHorizontal = random.Next(2) == 0,
            isCharged = random.Next(2) == 0;
        (double, double)[] ground =
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => (i * shots[0].Spacing, 300 + (0.4 * shots[0].Spacing * random.NextDouble()))),
        ];
        Profile written = new(
            "sheet",
            shots.Select(shot => new Reading(
                ElectrodeArray.InLine(shot.X(shot.A), shot.X(shot.B), shot.X(shot.M), shot.X(shot.N)),
                shot.Rho
            )
            {
                ErrorPercent = 1 + random.NextDouble(),
                ApparentChargeability = isCharged ? 20 * random.NextDouble() : null,
                ChargeabilityError = isCharged ? random.NextDouble() : null,
            })
        )
        {
            Distances = isHorizontal ? DistanceKind.Horizontal : DistanceKind.AlongGround,
            Surface = isHorizontal ? GroundLine.FromHorizontal(ground) : GroundLine.FromAlongGround(ground),
            ChargeabilityUnit = isCharged ? "mV/V" : null,
            Coordinates =
            [
                .. ground.Select(point => new MappedElectrode(
                    point.Item1,
                    500_000 + (0.6 * point.Item1),
                    4_100_000 + (0.8 * point.Item1)
                )),
            ],
        };
        static double?[] Values(Profile line) =>
            [
                .. line
                    .Readings.Zip(line.Resistances)
                    .SelectMany(pair =>
                        new[]
                        {
                            pair.First.Array.A?.X,
                            pair.First.Array.B?.X,
                            pair.First.Array.M?.X,
                            pair.First.Array.N?.X,
                            pair.First.ApparentResistivity,
                            pair.Second,
                            pair.First.ErrorPercent,
                            pair.First.ApparentChargeability,
                            pair.First.ChargeabilityError,
                        }
                    ),
                .. line.Surface!.Points.SelectMany(point => new double?[] { point.X, point.Z }),
                .. line.Coordinates.SelectMany(point => new double?[] { point.Position, point.East, point.North }),
            ];
        using StringWriter start = new();
        ConvertedFile.WriteUnified(start, written);
        FieldFile file = Made.File(start.ToString());
        foreach (
            FieldFormat format in random.GetItems([FieldFormat.Res2Dinv, FieldFormat.Unified, FieldFormat.Table], 3)
        )
        {
            using MemoryStream stream = new();
            ReadingFiles.Converted(file, format).Files.Single().WriteTo(stream);
            file = Made.File(stream.ToArray());
            Profile read = file.Profiles.Single();
            Assert.Equal(
                (format, written.Distances, written.ChargeabilityUnit, 0),
                (file.Format, read.Distances, read.ChargeabilityUnit, read.Notices.Length + file.Notices.Length)
            );
            Assert.Equal(Values(written), Values(read), (expected, actual) =>
                expected == actual || Math.Abs(expected - actual ?? 1) < 1e-4
            );
        }
    }

    [Fact]
    public void Prosys_keeps_the_errors_of_resistivity_and_chargeability_apart()
    {
        (Shot[] shots, int count) = SurveyFormats.Line(new(1), false);
        FieldFile file = Made.File(SurveyFormats.All["prosys3"].Write(shots, count));
        Reading first = file.Profiles[0].Readings[0];
        Assert.Equal((1.2, 3.5, 0.4), (first.ErrorPercent, first.ApparentChargeability, first.ChargeabilityError));
        Assert.Equal("Not used: the columns \"Time (ms)\" and \"M1 (mV/V)\".", file.Notices.Single().Message);
    }

    [Fact]
    public void Ares_averages_its_windows_by_their_widths_and_reads_starred_electrodes()
    {
        const string text =
            "Electrode distance: 2 m\nIP windows:\t20\t60 ms\nC1[el]\tC2[el]\tP1[el]\tP2[el]\tAppRes[Ohmm]\tIP1[%]\tIP2[%]\n1*1\t0*1\t2\t3\t40\t4\t2\n2\t1\t3\t4\t41\t8\t4\n";
        Profile line = Made.File(text).Profiles.Single();
        Assert.Equal(
            [(2, 2.5), (4, 5)],
            line.Readings.Select(reading => (reading.Array.A?.X, reading.ApparentChargeability))
        );
        Assert.Equal("%", line.ChargeabilityUnit);
    }

    [Fact]
    public void Res2Dinv_keeps_true_remotes_and_map_coordinates()
    {
        const string text =
            "T\n1\n2\nRemote electrodes included\nC2 remote electrode X, Y and Z location\n-25,10,0\nP2 remote electrode X, Y and Z location\n60,0,0\nExact Geometric factor used\n2\n0\n0\n0 1 10\n1 1 11\n0\n"
            + "Global Coordinates present\nNumber of coordinate points\n2\nLocal Longitude Latitude\n0 1000 2000\n10 1006 2008\n0\n0\n";
        Profile line = Made.File(text).Profiles.Single();
        Assert.Equal(new(new(0), new(-25, 10), new(1), new(60)), line.Readings[0].Array);
        Assert.Equal(new(5, 1003, 2004), line.OnMap(5));
        Assert.Null(
            Made.File(text.Replace("Exact", "Approximate", StringComparison.Ordinal)).Profiles[0].Readings[0].Array.B
        );
    }

    [Fact]
    public void Decimal_commas_in_an_instruments_file_split_no_values() =>
        Assert.Equal(
            [(0, 10.5), (1, 12.25)],
            Made.File("T\n1\n1\n2\n1\n0\n1,5\t1\t10,5\n2,5\t1\t12,25\n0\n")
                .Profiles[0]
                .Readings.Select(reading => (reading.Array.A?.X, reading.ApparentResistivity))
        );

    [Theory]
    [InlineData("x\n0\n3\n6\n9\n12", 0)]
    [InlineData("0 100\n3 101\n6 102\n9 102\n12 101", 5)]
    [InlineData("electrode;z;x\n5;7;12\n4;7;9\n3;7;6\n2;7;3\n1;8;0", 5)]
    [InlineData("x,y\n1000,2000\n1001.8,2002.4\n1003.6,2004.8\n1005.4,2007.2\n1007.2,2009.6", 0)]
    public void A_list_of_positions_places_numbered_electrodes(string list, int groundPoints)
    {
        ReadOptions options = new()
        {
            Positions = new Jobs.Job().ReadTable(new(Encoding.UTF8.GetBytes(list), "list"), null, ElectrodeTable.Read),
        };
        Profile line = Made.File("2\n1 1 4 2 3 1.0\n2 2 5 3 4 2.0\n", options).Profiles.Single();
        Made.Close(2 * Math.Tau * 3, line.Readings[1].ApparentResistivity, 1e-6);
        Assert.Equal(groundPoints, line.Surface?.Points.Length ?? 0);
    }

    /// <summary>Edwards (1977), table 1.</summary>
    [Fact]
    public void Pseudo_sections_use_the_median_depths_of_uniform_ground()
    {
        Assert.Equal(0.519, ElectrodeArray.Wenner(1).PseudoPosition().Depth, 3);
        Assert.Equal(0.416, ElectrodeArray.DipoleDipole(1, 1).PseudoPosition().Depth, 3);
        Assert.Equal(3, ElectrodeArray.InLine(0, 18, 2, 4).PseudoPosition().X);
    }
}
