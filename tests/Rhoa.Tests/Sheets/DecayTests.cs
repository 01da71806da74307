using Rhoa.Formats;

namespace Rhoa.Tests.Sheets;

/// <summary>The windows of chargeability, from file to file and into a section.</summary>
public class DecayTests : Commands.Workspace
{
    private const string Syscal =
        "El-array,Spa.1,Spa.2,Spa.3,Spa.4,Rho ,Dev., M  ,Sp  ,Vp  ,In  ,M1  ,M2  ,M3  ,M4  ,Mdly,TM1 ,TM2 ,TM3 ,TM4 \n"
        + "Wenner,0,3,1,2,62.83,0.1,6.5,0,100,10,10,8,4,0,120,40,40,80,0\n"
        + "Wenner,1,4,2,3,62.83,0.1,3.25,0,100,10,5,4,2,0,120,40,40,80,0\n"
        + "Wenner,2,5,3,4,62.83,0.1,3.25,0,100,10,5,4,2,0,120,40,40,80,0\n";

    private static readonly DecayWindow[] Windows = [new(0.12, 0.04), new(0.16, 0.04), new(0.2, 0.08)];

    [Theory]
    [InlineData("csv", "csv")]
    [InlineData("unified", "ohm")]
    [InlineData("res2dinv", "dat")]
    public void Windows_are_kept_from_file_to_file(string format, string extension)
    {
        Write("line.csv", Syscal);
        Assert.Equal(0, Run($"convert ~/line.csv --to {format} --out ~/out").Status);
        Profile back = FieldFile.Read(Path.Combine(Folder, "out", $"line.{extension}")).Profiles.Single();
        Assert.Equal(Windows, back.DecayWindows);
        Assert.Equal([10, 8, 4], back.Readings[0].Decay.ToArray());
        Assert.Equal(6.5, back.Readings[0].ApparentChargeability!.Value, 9);
    }

    [Fact]
    public void A_table_may_have_its_windows_in_any_order()
    {
        Profile line = Made.File(
                "xa,xb,xm,xn,rho_a,DECAY 0.2 TO 0.28 S,Decay 0.12 to 0.16 s\n0,3,1,2,50,4,10\n1,4,2,3,50,2,5\n"
            )
            .Profiles.Single();
        Assert.Equal([Windows[0], Windows[2]], line.DecayWindows.ToArray());
        Assert.Equal([10, 4], line.Readings[0].Decay.ToArray());
    }

    [Fact]
    public void A_row_with_other_timing_has_no_decay()
    {
        Profile line = Made.File(Syscal + "Wenner,3,6,4,5,62.83,0.1,3.25,0,100,10,5,4,2,0,240,80,80,160,0\n")
            .Profiles.Single();
        Assert.Equal([3, 3, 3, 0], line.Readings.Select(reading => reading.Decay.Length));
    }

    [Theory]
    [InlineData("res2dinv", "dat")]
    [InlineData("unified", "ohm")]
    public void A_reading_with_no_decay_keeps_its_chargeability_when_it_is_written(string format, string extension)
    {
        Write("line.csv", Syscal + "Wenner,3,6,4,5,62.83,0.1,3.25,0,100,10,5,4,2,0,240,80,80,160,0\n");
        var run = Run($"convert ~/line.csv --to {format} --out ~/out");
        Assert.Contains("1 reading has no decay", run.Errors, StringComparison.Ordinal);
        Profile back = FieldFile.Read(Path.Combine(Folder, "out", $"line.{extension}")).Profiles.Single();
        Assert.Equal(3.25, back.Readings[3].ApparentChargeability!.Value, 9);
        Assert.Equal(3.25, back.WithoutWindows([1]).Readings[3].ApparentChargeability!.Value, 9);
    }

    [Fact]
    public void The_Terrameter_states_its_windows_in_a_setting()
    {
        Profile line = Made.File(
                "- IP_WindowSecList: 0.12 0.04 0.04 0.08\nN\tMeasID\tA(x)\tB(x)\tM(x)\tN(x)\tR(Ohm)\tIP #1(mV/V)\tIP #2(mV/V)\tIP #3(mV/V)\n1\t1\t0\t3\t1\t2\t10\t10\t8\t4\n2\t2\t1\t4\t2\t3\t10\t5\t4\t2\n"
            )
            .Profiles.Single();
        Assert.Equal(Windows, line.DecayWindows);
        Assert.Equal(
            (6.5, "mV/V"),
            (Math.Round(line.Readings[0].ApparentChargeability!.Value, 9), line.ChargeabilityUnit)
        );
    }

    [Fact]
    public void Dropped_windows_leave_the_mean_of_the_rest()
    {
        Profile line = Made.File(Syscal).Profiles.Single();
        Assert.Equal(16 / 3.0, line.WithoutWindows([1]).Readings[0].ApparentChargeability!.Value, 9);
        Assert.Equal("no-such-windows", Lines.Refused(() => line.WithoutWindows([4])));
        Assert.Equal("no-such-windows", Lines.Refused(() => line.WithoutWindows([1, 2, 3])));
    }

    [Fact]
    public void Chargeabilities_that_are_noise_fail()
    {
        Random random = new(1);
        Profile line = new(
            "Line",
            Lines
                .Read(new([100], []), Lines.Dipoles(18))
                .Readings.Select(reading =>
                    reading with
                    {
                        ApparentChargeability = 1 + Math.Pow(6 * (random.NextDouble() - 0.5), 3),
                    }
                )
        );
        Assert.False(line.Invert(new() { Quick = true }).ChargeabilityVerdict!.IsPassed);
    }

    [Fact]
    public void A_bad_decay_loses_its_chargeability_and_keeps_its_resistivity()
    {
        Profile sound = Lines.Read(new([100], []), Lines.Dipoles(18));
        double[] Decay(int i) =>
            [
                .. Enumerable
                    .Range(0, 8)
                    .Select(w => (20 * Math.Exp(-w / 4.0)) + (i == 7 ? 9 * (w % 2) : 0.05 * Math.Sin(i + (5 * w)))),
            ];
        Profile line = new(
            "Line",
            sound.Readings.Select(
                (reading, i) => reading with { Decay = [.. Decay(i)], ApparentChargeability = Decay(i).Average() }
            )
        );
        SectionReading bad = Assert.Single(line.Invert(new() { Quick = true }).Readings, one =>
            one.ChargeabilityVerdict != ReadingVerdict.Used
        );
        Assert.Equal(
            (line.Readings[7], ReadingVerdict.Used, ReadingVerdict.BadDecay),
            (bad.Reading, bad.Verdict, bad.ChargeabilityVerdict)
        );
    }
}
