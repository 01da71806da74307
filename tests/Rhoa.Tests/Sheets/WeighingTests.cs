using System.Text.Json.Nodes;
using Rhoa.Formats;
using static System.FormattableString;

namespace Rhoa.Tests.Sheets;

/// <summary>Files that parse in more than one way. Unless a case says otherwise, the ground is uniform, of 100 Ω·m.</summary>
public class WeighingTests
{
    private static readonly string Pitfalls = Path.Combine(AppContext.BaseDirectory, "pitfalls");
    private static readonly JsonObject Expected = JsonNode
        .Parse(File.ReadAllText(Path.Combine(Pitfalls, "expected.json")))!
        .AsObject();
    private static readonly double[] Spacings = [2, 3, 5, 8, 12, 20, 30, 50, 80];

    public static TheoryData<string> Files => [.. Expected.Select(entry => entry.Key)];

    [Theory]
    [MemberData(nameof(Files))]
    public void Each_pitfall_is_read_right_or_refused_by_its_cause(string name)
    {
        JsonNode entry = Expected[name]!;
        // These two list a remote electrode on the line, and are asked about.
        bool asks = name is "remote-placeholder.txt" or "syscal-near-remote.txt";
        FieldFile Read() => FieldFile.Read(Path.Combine(Pitfalls, name));
        if (entry["with_options"] is { } placed)
        {
            Assert.Equal("coils-unknown", Refused(Read));
            Assert.Equal(
                (int)placed["stations"]!,
                LoopFile.Read(Path.Combine(Pitfalls, name), new() { Height = 1 }).Soundings.Length
            );
        }
        else if (entry["or_no_readings"] is not null)
        {
            Assert.Equal(FileKind.Ground, Read().Kind);
        }
        else if (entry["or_buried_readings"] is { } buried)
        {
            Assert.Equal((int)buried, Read().Profiles.Single().Readings.Count(reading => reading.Array.IsBuried));
        }
        else if ((string?)entry["must"] == "refuse" || asks)
        {
            Assert.Matches(
                (string)(entry["says"] ?? entry["or_refuse"])!,
                Refusal.Of(Assert.Throws<FieldFileException>(Read))!.ToString()[(Pitfalls.Length + name.Length)..]
            );
        }
        else if (entry["soundings"] is JsonArray soundings)
        {
            static IEnumerable<double> List(JsonNode? node) => node!.AsArray().Select(value => (double)value!);
            Reading[] read = [.. Read().Soundings.SelectMany(sounding => sounding.Readings)];
            var known = soundings
                .SelectMany(one => List(one!["ab2"]).Zip(List(one["mn2"]), List(one["rho_a"])))
                .ToArray();
            Assert.Equal(known.Length, read.Length);
            foreach (((double halfAb, double halfMn, double rho), Reading reading) in known.Zip(read))
            {
                // The files list five digits, and some of them resistances.
                Made.Close(halfAb, reading.Array.HalfAb!.Value, 1e-9);
                Made.Close(halfMn, reading.Array.HalfMn!.Value, 1e-9);
                Made.Close(rho, reading.ApparentResistivity, 3e-4);
            }
        }
        else if (entry["profile"]!["stations"] is { } stations)
        {
            Assert.Equal((int)stations, Read().Loops.Length);
            Assert.Equal(
                entry["profile"]!["frequencies"]!.AsArray().Select(hertz => (double)hertz!),
                Read().Loops[0].Readings.Select(reading => reading.Frequency)
            );
            if (entry["uniform"] is JsonArray range)
            {
                Assert.All(Read().Loops, loop =>
                    Assert.InRange(
                        loop.Invert(new() { Layers = 1 }).Earth.Resistivities[0],
                        (double)range[0]!,
                        (double)range[1]!
                    )
                );
            }
            else
            {
                Assert.Equal(
                    [(0.8, 2.6), (4.79, 6.7)],
                    Read().Loops[0].Readings.Take(2).Select(reading => (reading.InPhase, reading.Quadrature))
                );
            }
        }
        else
        {
            (Profile line, JsonNode last) = (Read().Profiles.Single(), entry["profile"]!["last"]!);
            Assert.Equal((int)entry["profile"]!["readings"]!, line.Readings.Length);
            Assert.Equal(
                ElectrodeArray.InLine(
                    (double?)last["xa"],
                    (double?)last["xb"],
                    (double?)last["xm"],
                    (double?)last["xn"]
                ),
                line.Readings[^1].Array
            );
            Made.Close((double)(last["rho_a"] ?? last["value"])!, line.Readings[^1].ApparentResistivity, 1e-4);
        }
    }

    [Fact]
    public void Resistances_under_rho_are_found_by_their_jumps_where_MN_changes()
    {
        (double, double)[] arrays = [(2, 0.5), (4, 0.5), (8, 0.5), (8, 2), (16, 2), (32, 2), (32, 8), (64, 8)];
        Sounding read = Sheet(
            "AB/2,MN/2,rho",
            arrays.Select(array => Invariant($"{array.Item1},{array.Item2},{100 / K(array.Item1, array.Item2)}"))
        ).Soundings[0];
        Assert.All(read.Readings, reading => Assert.Equal(100, reading.ApparentResistivity, 9));
        Assert.Equal("column-is-resistance", read.Notices[0].Code);
    }

    [Fact]
    public void An_R_that_does_not_fall_is_asked_about()
    {
        string[] flat = [.. Spacings.Select(a => Invariant($"{a},100"))];
        Assert.Equal("reading-unclear", Refused(() => Sheet("a,R", flat)));
        Assert.Equal(
            100,
            Sheet("a,R", flat, new() { Columns = [ColumnRole.A, ColumnRole.Rhoa] })
                .Soundings[0]
                .Readings[0]
                .ApparentResistivity
        );
        Assert.Equal(
            "reading-unclear",
            Refused(() => Sheet("AB/2,MN/2,R (ohm)", Spacings.Select(ab => Invariant($"{ab},0.5,100"))))
        );
    }

    [Theory]
    [InlineData("AB/2,MN/2,R,rho", 1 / 0.3048, 1, 1, "arithmetic-settles")]
    [InlineData("AB/2 (m),MN/2 (m),R,rho", 1, 1, 100, "arithmetic-settles")]
    [InlineData("AB/2,b,R,rho", 1, 2, 1, "arithmetic-settles")]
    public void The_listed_resistivity_settles_what_the_headers_leave_open(
        string header,
        double lengths,
        double mn,
        double rho,
        string code
    )
    {
        Sounding read = Sheet(
            header,
            Spacings.Select(ab => Invariant($"{ab * lengths},{0.5 * mn * lengths},{100 / K(ab, 0.5)},{100 * rho}"))
        ).Soundings[0];
        Assert.Equal(
            Spacings.Select(ab => (ab, 0.5, 100.0)),
            read.Readings.Select(reading =>
                (
                    Math.Round(reading.Array.HalfAb!.Value, 6),
                    Math.Round(reading.Array.HalfMn!.Value, 6),
                    Math.Round(reading.ApparentResistivity, 6)
                )
            )
        );
        Assert.Equal(code, read.Notices[0].Code);
    }

    [Fact]
    public void A_plain_header_is_followed_and_the_factor_that_was_used_is_named()
    {
        Assert.Contains(
            "the whole of MN",
            Sheet("AB/2,MN/2,R,rho", Spacings.Select(ab => Invariant($"{ab},1,{100 / K(ab, 0.5)},100")))
                .Soundings[0]
                .Notices[0]
                .Message,
            StringComparison.Ordinal
        );
        Sounding read = Sheet(
            "AB/2,MN/2,K,R",
            Spacings.Select(ab => Invariant($"{ab},0.5,{1.14 * K(ab, 0.5)},{100 / K(ab, 0.5)}"))
        ).Soundings[0];
        Assert.Equal(100, read.Readings[0].ApparentResistivity, 9);
        Assert.Contains("The geometry's K is used.", read.Notices.Single().Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("a,b,m,n,R,rhoa", "", null, 2.5)]
    [InlineData("N,a,b,m,n,R,rhoa", "counted", null, 2.5)]
    [InlineData("a,b,m,n,R,skipped", "", "numbers-or-metres", 0)]
    public void Whole_numbers_are_metres_only_if_something_confirms_it(
        string header,
        string rows,
        string? refusal,
        double spacing
    )
    {
        FieldFile Read(ReadOptions? options = null) =>
            Sheet(
                header,
                Enumerable
                    .Range(1, 9)
                    .Select(i =>
                        Invariant(
                            $"{(rows.Length > 0 ? $"{i}," : "")}{i},{i + 3},{i + 1},{i + 2},{100 / (Math.Tau * 2.5)},100"
                        )
                    ),
                options
            );
        if (refusal is null)
        {
            Assert.Equal(
                ElectrodeArray.InLine(0, 3 * spacing, spacing, 2 * spacing),
                Read().Profiles[0].Readings[0].Array
            );
            return;
        }

        Assert.Equal(refusal, Refused(() => Read()));
        Assert.Equal(40, Read(new() { LengthUnit = "m" }).Profiles[0].Readings[0].ApparentResistivity, 9);
        Assert.Equal(100, Read(new() { ElectrodeSpacing = 2.5 }).Profiles[0].Readings[0].ApparentResistivity, 9);
    }

    [Theory]
    [InlineData("T\n1\n1\n3\n1\n0\n1.5 1 10\n2.5 1 10\n0\n0\n", "file-cut-short")]
    [InlineData("5\n# x z\n0 0\n1 0\n2 0\n3 0\n4 0\n2\n# a b m n r\n0 3 1 2 1\n1 2 3 4 1\n", "zero-unclear")]
    [InlineData("4\n# x z\n0 0\n1 0\n2 0\n3 0\n1\n# a b m n u/kg i\n1 4 2 3 1 1\n", "token-unit-unknown")]
    [InlineData("1 50\n2 48\n3 45\n4 41\n5 37\n6 35\n7 36\n8 39\n9 44\n", "column-counts-rows")]
    [InlineData("1 120 0.8 0.8\n2 60 1.5 2.3\n3 35 3 5.3\n4 80 6 11.3\n", "other-kind-of-data")]
    [InlineData(
        "frequency;separation;inphase;quadrature\n640;50;1.5;2.5\n1.280;50;2.5;4.1\n2.560;50;4.5;6.1\n",
        "decimal-mark-unclear"
    )]
    [InlineData(
        "frequency,separation,coils,inphase,quadrature\n640,50,coaxial,1,2\n1280,50,coaxial,2,3\n",
        "coils-not-horizontal"
    )]
    [InlineData("frequency,separation,inphase,quadrature\n640,50,0,0\n1280,50,0,0\n", "station-unusable")]
    public void A_doubt_that_nothing_settles_is_refused(string text, string code) =>
        Assert.Equal(code, Refused(() => Made.File(text)));

    [Fact]
    public void Resistances_with_no_sign_take_that_of_K()
    {
        Profile line = Sheet(
            "xA (m),xB (m),xM (m),xN (m),R (ohm)",
            Enumerable.Range(0, 5).Select(i => Invariant($"{i},{i + 1},{i + 2},{i + 3},{100 / (6 * Math.PI)}"))
        ).Profiles[0];
        Assert.All(line.Readings, reading => Assert.Equal(100, reading.ApparentResistivity, 9));
        Assert.Equal("resistances-unsigned", line.Notices.Single().Code);
    }

    [Fact]
    public void A_long_line_that_ends_on_rock_is_not_said_to_climb()
    {
        // Every second reading would give half of the spacings from the far end alone, where the sequence falls out of step.
        IEnumerable<string> rows =
            from first in Enumerable.Range(0, 400)
            from a in Enumerable.Range(1, 14)
            where first + (3 * a) < 400
            let ohms = (first < 350 ? 100 : 3000) / (Math.Tau * a)
            select Invariant($"{first},{first + (3 * a)},{first + a},{first + (2 * a)},{ohms}");
        Profile line = Sheet("xA (m),xB (m),xM (m),xN (m),R (ohm)", rows).Profiles[0];
        Assert.Equal(100, line.Readings[0].ApparentResistivity, 9);
        Assert.Empty(line.Notices);
    }

    [Fact]
    public void The_middle_of_a_pole_dipole_array_is_the_one_that_shares_electrodes()
    {
        // x is the middle of M and N, with A at 0 to 5.
        IEnumerable<string> rows =
            from a in new[] { 1, 2 }
            from n in new[] { 1, 2, 3 }
            from first in Enumerable.Range(0, 6)
            select Invariant($"{first + (a * (n + 0.5))} {a} {n} 100");
        Profile line = Sheet("T\n1\n6\n36\n1\n0", rows).Profiles[0];
        Assert.Equal(ElectrodeArray.InLine(5, null, 11, 13), line.Readings[^1].Array);
    }

    [Fact]
    public void Every_column_is_used_or_listed()
    {
        FieldFile file = Made.File("No,AB/2,rho,I (mA),Weather,Empty\n1,2,100,5,dry,\n2,4,90,5,wet,\n3,8,80,5,wet,\n");
        Assert.Equal(
            ["No", "I (mA)", "Weather"],
            (IEnumerable<object?>)file.Notices.Single().Statement.Values["columns"]!
        );
    }

    private static double K(double halfAb, double halfMn) =>
        Math.PI * ((halfAb * halfAb) - (halfMn * halfMn)) / (2 * halfMn);

    private static FieldFile Sheet(string header, IEnumerable<string> rows, ReadOptions? options = null) =>
        Made.File(string.Join('\n', rows.Prepend(header)), options);

    private static string Refused(Func<FieldFile> read) => Refusal.Of(Assert.Throws<FieldFileException>(read))!.Code;
}
