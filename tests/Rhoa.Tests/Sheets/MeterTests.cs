using System.Text;
using Rhoa.Formats;

namespace Rhoa.Tests.Sheets;

public class MeterTests
{
    private const string Cmd =
        "Latitude\tLongitude\tAltitude\tTime\tCond1.[mS/m]\tInph.1[ppt]\tError1[%]\tCond2.[mS/m]\tInph.2[ppt]\tCond.3 [mS/m]\tInv.Cond.1[mS/m]\tNote\n"
        + "4830.600000N\t00215.300000W\t61.5\t10:00:01.20\t21.5\t1.1\t0.2\t22.5\t1.2\t23.5\t40\n4830.610000N\t00215.300000W\t61.7\t10:00:31.20\t20\t1.1\t0.2\t21\t1.2\t22\t41\n";

    [Theory]
    [InlineData(
        "x,VCP1.48f10000h0.2,PRP1.1f9000h0.3,PRP1.1f9000h0.3_inph,H20cm(m)\n0,21,22,1.5,110\n",
        "Vcp 1.48 10000 0.2 21|Prp 1.1 9000 0.3 22"
    )]
    [InlineData(
        "Meter:,EM34-3\nHeight: 0 m\nStation,HD10,VD 20 m,40m H\nA,21,22,23\n",
        "Vcp 10 6400 0 21|Hcp 20 1600 0 22|Vcp 40 400 0 23"
    )]
    [InlineData(
        "EM34 survey; height 0 m\nStation,10 m,,20 m,\n,HD,VD,HD,VD\nA,21,22,23,24\n",
        "Vcp 10 6400 0 21|Hcp 10 6400 0 22|Vcp 20 1600 0 23|Hcp 20 1600 0 24"
    )]
    [InlineData(
        "EM34\nStation;Spacing (m);Coil height (m);HD (mS/m);VD (mS/m)\nA;10;0;21,5;22\n;20;0;23;-4\n",
        "Vcp 10 6400 0 21.5|Hcp 10 6400 0 22|Vcp 20 1600 0 23|Hcp 20 1600 0 -4"
    )]
    [InlineData(
        "Geonics EM31\nStation,Mode,Height,Conductivity (mS/m)\nA,V,1,21\nA,H,0,22\n",
        "Hcp 3.66 9800 1 21|Vcp 3.66 9800 0 22"
    )]
    [InlineData(
        "Coil height = 10 cm\nPoint,EM38 V (dS/m),EM38 H (dS/m)\nA,0.21,0.22\n",
        "Hcp 1 14600 0.1 21|Vcp 1 14600 0.1 22"
    )]
    [InlineData(
        "EM31; vertical dipole; height: 1 m\nStation,Quad (mS/m),In-phase (ppt)\nA,21,0.4\n",
        "Hcp 3.66 9800 1 21"
    )]
    [InlineData(
        "DUALEM-21HS\nsensor height: 0.16\nx,y,HCPHQP,PRP1QP,HCP1IP\n0,0,21,22,3\n",
        "Hcp 0.5 9000 0.16 21|Prp 1.1 9000 0.16 22"
    )]
    public void A_sheet_says_what_its_coils_are(string sheet, string readings)
    {
        Assert.Equal(readings, Digest(Read(sheet).Soundings.Single()));
        Assert.Equal(readings, Digest(Made.File(sheet).Loops.Single()));
        using MemoryStream clean = new();
        ConvertedFile.Table(Read(sheet).Soundings).WriteCsv(clean);
        Assert.Equal(readings, Digest(Read(Encoding.UTF8.GetString(clean.ToArray())).Soundings.Single()));
    }

    [Fact]
    public void A_CMD_export_takes_its_coils_from_the_meter_and_its_places_from_NMEA()
    {
        LoopReadOptions options = new()
        {
            Meter = Meter.Parse("CMD Mini-Explorer"),
            Orientation = CoilOrientation.Vcp,
            Height = 0,
            FactoryHeight = 0,
        };
        LoopSounding first = Read(Cmd, options).Soundings[0];

        // Readings of 1 show the factory scale that is undone.
        LoopSounding ones = Read("x,y,Cond.1[mS/m],Cond.2[mS/m],Cond.3[mS/m]\n0,0,1,1,1\n", options).Soundings[0];
        Assert.Equal(
            ["Vcp 0.32 30000 0 21.5", "Vcp 0.71 30000 0 22.5", "Vcp 1.18 30000 0 23.5"],
            first.Readings.Zip(ones.Readings, (one, scale) =>
                FormattableString.Invariant(
                    $"{one.Orientation} {one.Offset:G6} {one.Frequency} {one.Height:G6} {one.ApparentConductivity / scale.ApparentConductivity:G6}"
                )
            )
        );
        Assert.Equal(
            (-2.255, 48.51, true),
            (Math.Round(first.Location!.X ?? 0, 9), Math.Round(first.Location.Y ?? 0, 9), first.Location.IsGeographic)
        );
        Assert.Equal(
            "factory-scale-not-undone",
            Refusal.Of(Assert.Throws<FieldFileException>(() => Read(Cmd, options with { FactoryHeight = null })))?.Code
        );

        // EMagPy gives 12.744 mS/m for a thousandth, where the formula has 12.13.
        Made.Close(23.5 * 12.128 / 12.744, first.Readings[2].ApparentConductivity ?? 0, 3e-3);
    }

    [Theory]
    [InlineData(Cmd, null, null, null, "Meter")]
    [InlineData(Cmd, "cmd-explorer", null, 0.0, "Orientation")]
    [InlineData(Cmd, "cmd-explorer", CoilOrientation.Hcp, null, "Height")]
    [InlineData(Cmd, "em31", CoilOrientation.Hcp, 0.0, "not those of")]
    [InlineData("x,VD,HD\n0,21,22\n", "em34", null, 0.0, "distance between")]
    [InlineData("x,VCP1.48f10000h0.2\n0,21\n", null, null, 1.0, "0.2 m")]
    [InlineData("x,VCP1.48f10000h0.2\n0,21\n", null, CoilOrientation.Hcp, null, "another orientation")]
    [InlineData("x,VCP1.48f10000h0.2\n0,21\n", "cmd-mini-explorer", null, null, "not those of")]
    [InlineData("HCP and VCP\nfrequency,separation,quadrature\n100,50,2\n", null, null, null, "Orientation")]
    public void What_is_missing_or_contradicted_is_never_guessed(
        string sheet,
        string? meter,
        CoilOrientation? orientation,
        double? height,
        string words
    ) =>
        Assert.Contains(
            words,
            Assert
                .Throws<FieldFileException>(() =>
                    Read(
                        sheet,
                        new()
                        {
                            Meter = meter is null ? null : Meter.Parse(meter),
                            Orientation = orientation,
                            Height = height,
                        }
                    )
                )
                .Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("frequency,separation,coils,inphase,quadrature\n640,50,VCP,1,2\n", CoilOrientation.Vcp, false)]
    [InlineData(
        "Perpendicular coils\nfrequency,separation,inphase,quadrature\n640,50,1,2\n",
        CoilOrientation.Prp,
        false
    )]
    [InlineData("frequency,separation,VCP in-phase,VCP quadrature\n640,50,1,2\n", CoilOrientation.Vcp, false)]
    [InlineData("frequency,separation,loop,inphase,quadrature\n640,50,H,1,2\n", CoilOrientation.Hcp, false)]
    [InlineData("frequency,separation,inphase,quadrature\n640,50,1,2\n", CoilOrientation.Hcp, true)]
    public void A_table_in_per_cent_names_its_coils_or_gets_a_notice(
        string sheet,
        CoilOrientation orientation,
        bool isAssumed
    )
    {
        LoopSounding loop = Read(sheet).Soundings.Single();
        Assert.Equal(
            new LoopReading(0, 50, 640, 1, 2) { Orientation = orientation },
            loop.Readings.Single() with
            {
                Row = null,
            }
        );
        Assert.Equal(isAssumed, loop.Notices.Any(notice => notice.Code == "taken-as-hcp"));
    }

    [Fact]
    public void A_sounding_with_a_column_of_conductivities_stays_a_sounding() =>
        Assert.Single(
            Made.File(
                "a (m),rho_a (ohm m),conductivity (mS/m)\n1,100,10\n2,50,20\n4,25,40\n",
                new() { UsualArray = ArrayKind.Wenner }
            ).Soundings
        );

    private static LoopFile Read(string sheet, LoopReadOptions? options = null) =>
        LoopFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(sheet)), "sheet.csv", options);

    private static string Digest(LoopSounding loop) =>
        string.Join(
            '|',
            loop.Readings.Select(one =>
                FormattableString.Invariant(
                    $"{one.Orientation} {one.Offset:G6} {one.Frequency} {one.Height:G6} {one.ApparentConductivity:G6}"
                )
            )
        );
}
