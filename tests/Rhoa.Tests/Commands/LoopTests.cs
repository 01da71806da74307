using System.Text;
using System.Text.Json.Nodes;
using Rhoa.Formats;

namespace Rhoa.Tests.Commands;

public class LoopTests : Workspace
{
    [Fact]
    public void The_fields_that_forward_writes_are_inverted_back()
    {
        Run(
            "loop forward --rho 100,10 --thickness 40 --radius 100 --offset 25,200 --frequency 10,100,1000,10000 --out ~"
        );
        JsonNode fit = Run("loop invert ~/fields.csv --exclude-frequency 100 --quick --json --out ~/fit").Json[
            "soundings"
        ]![0]!;
        Assert.Equal(
            [100, 10, 40],
            fit["resistivities"]!
                .AsArray()
                .Concat(fit["thicknesses"]!.AsArray())
                .Select(value => Math.Round((double)value!, 2))
        );
        Assert.Equal(2, fit["excluded"]!.AsArray().Count);
        Assert.Contains("Fitted quadrature", Read("fit/report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void Measured_fields_give_the_apparent_resistivities_of_their_model()
    {
        const string survey = "--rho 100,10 --thickness 100 --radius 100 --offset 25 --frequency";
        Run($"loop forward {survey} 1,2,1000,2000 --out ~");
        JsonNode measured = Run("loop apparent ~/fields.csv --ratio 2 --json").Json["readings"]!;
        Assert.Equal(
            [(11.4, 11.4, false), (112, 97.3, true)],
            measured
                .AsArray()
                .Select(own =>
                    (Round((double)own!["dualFrequency"]!), Round((double)own["allRange"]!), (bool)own["distorted"]!)
                )
        );
        Assert.Equal(
            97.3,
            Round(
                (double)
                    Run($"loop apparent {survey} 1000 --ratio 2 --method simpson --json").Json["readings"]![0]![
                        "allRange"
                    ]!
            )
        );
    }

    [Fact]
    public void Two_files_of_a_meter_are_merged_by_place()
    {
        JsonNode fields = Run(
            "loop forward --rho 100,10 --thickness 1 --coils hcp,vcp --offset 1.48,2.82,4.49 --frequency 10000 --json"
        ).Json["fields"]!;
        const string heading = "x,y,Cond.1[mS/m],Cond.2[mS/m],Cond.3[mS/m]\n";

        // The meter writes its readings on its factory scale, which is whatever the reader undoes.
        string Export(int first, double x)
        {
            LoopReadOptions meter = new()
            {
                Meter = Meter.Parse("cmd-explorer"),
                Orientation = first == 0 ? CoilOrientation.Hcp : CoilOrientation.Vcp,
                Height = 0,
                FactoryHeight = 0,
            };
            using MemoryStream ones = new(Encoding.UTF8.GetBytes(heading + "0,0,1,1,1\n"));
            IEnumerable<double?> written = LoopFile
                .Read(ones, "ones.csv", meter)
                .Soundings[0]
                .Readings.Select(
                    (one, i) => (double)fields[first + i]!["apparentConductivity"]! / one.ApparentConductivity
                );
            return heading
                + FormattableString.Invariant($"{x},0,")
                + string.Join(',', written.Select(value => FormattableString.Invariant($"{value}")))
                + "\n";
        }

        Write("hi.csv", Export(0, 10) + "90,0,30,30,30\n");
        Write("lo.csv", Export(3, 11));

        // Only a stated error makes the fit exact: without one, it allows for an uncalibrated meter.
        Outcome outcome = Run(
            "loop invert ~/hi.csv ~/lo.csv --meter cmd-explorer --coils hcp,vcp --height 0 --factory-height 0 --merge 2 --layers 2 --quick --error 0.1 --json"
        );
        JsonNode fit = outcome.Json["soundings"]![0]!;
        Assert.Equal((6, 1), (fit["readings"]!.AsArray().Count, Math.Round((double)fit["thicknesses"]![0]!, 3)));
        Assert.Contains("hi 2 has no station of another file", outcome.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void A_survey_is_fitted_with_the_coils_that_some_of_its_stations_have()
    {
        Write(
            "sheets.csv",
            "station,AB/2,MN/2,rho_a\n" + Made.Sheet(Made.Sounding(), "S1") + Made.Sheet(Made.Sounding(), "S2")
        );
        Run(
            "loop forward --rho 120,25,900 --thickness 3,18 --coils vcp --height 1 --offset 40 --frequency 400,1600,6400,25600 --out ~/coils"
        );
        Write("s2.csv", Read("coils/fields.csv"));
        JsonNode fits = Run("invert ~/sheets.csv --with ~/s2.csv --calibrate --quick --json --out ~/fit").Json[
            "soundings"
        ]!;
        Assert.Equal(("no-loop-station", null), ((string?)fits[0]!["notices"]![0]!["code"], fits[0]!["loop"]));
        Assert.InRange((double)fits[1]!["loop"]!["rms"]!, 0, 0.01);
        Assert.Contains("VCP", Read("fit/fitted-loop.csv") + Read("fit/calibration.csv"), StringComparison.Ordinal);
        Assert.Equal(2, Run("invert ~/sheets.csv --with ~/coils/fields.csv --quick").Status);
    }

    [Fact]
    public void An_XYZ_file_gives_a_station_for_each_row()
    {
        const string xyz =
            "/COIL SEPARATION:100 FEET\nLINE 7\nX   Y 110Hz_I 110Hz_Q 1.76kHz_I 1.76kHz_Q\n0\t5\t1.5\t2.5\t10\t-3\n0\t15\t*\t2.6\t11\t*\nLINE 8\n50\t5\t1\t2\t9\t-4\n";
        IReadOnlyList<LoopSounding> stations = LoopFile
            .Read(new MemoryStream(Encoding.UTF8.GetBytes(xyz)), "line.xyz")
            .Soundings;
        Assert.Equal(["7 1", "7 2", "8 3"], stations.Select(station => station.Name));
        Assert.Equal(new LoopReading(0, 30.48, 1760, 10, -3) { Row = 4 }, stations[0].Readings[1]);
        Assert.Equal(
            (new Location(0, 15), null, 5),
            (
                stations[1].Location,
                stations[1].Readings.Single().InPhase,
                stations[1].Notices.Single(notice => notice.Kind == NoticeKind.LeftOut).Row
            )
        );
    }

    [Fact]
    public void Units_in_a_row_of_their_own_are_applied()
    {
        byte[] sheet = Encoding.UTF8.GetBytes("frequency,separation,inphase,quadrature\nkHz,ft,ppt,ppt\n10,100,5,20\n");
        Assert.Equal(
            new LoopReading(0, 30.48, 1e4, 0.5, 2) { Row = 3 },
            LoopFile.Read(new MemoryStream(sheet), "coils.csv").Soundings[0].Readings.Single()
        );
    }

    [Theory]
    [InlineData("loop invert -", "frequency,inphase,quadrature\n100,1,2\n", "--offset")]
    [InlineData("loop invert -", "frequency,offset,radius,hz_re (gauss),hz_im\n100,0,50,1,2\n", "unit")]
    [InlineData("loop invert -", "AB/2,rho\n1,2\n", "no loop readings")]
    [InlineData(
        "loop apparent -",
        "frequency,separation,inphase (ppm),quadrature (ppm)\n100,4,1,2\n200,4,2,3\n",
        "large loop"
    )]
    [InlineData("loop forward --rho 10 --permeability 2 --radius 5 --offset 5 --frequency 1", "", "infinite")]
    public void What_cannot_be_done_is_refused(string arguments, string input, string words)
    {
        Outcome outcome = Run(arguments, input);
        Assert.Equal(2, outcome.Status);
        Assert.Contains(words, outcome.Errors, StringComparison.Ordinal);
    }

    private static double Round(double value) => Math.Round(value, value < 100 ? 1 : 0);
}
