using System.Globalization;
using System.Text;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Rhoa.Formats;

namespace Rhoa.Nano.Tests;

public sealed class ProtocolTests
{
    private static readonly LayeredEarth Aquifer = new([250, 30, 600], [2.5, 20]);

    [Theory]
    [InlineData("", "empty")]
    [InlineData("ADDS 1", "'ADDS' is not a command")]
    [InlineData("ADD 10 1 5", "too few")]
    [InlineData("ADD 10 1 5 5 5", "too many")]
    [InlineData("ADD 10 1 5 0", "current")]
    [InlineData("ADD 10 1 -5 20", "leads")]
    [InlineData("ADD 1 5 5 5", "AB/2 first")]
    [InlineData("ADD 10 0 5 5", "MN/2")]
    [InlineData("ADD 1,5 0.5 5 5", "'1,5' is not a number")]
    [InlineData("ADD 1\u00005 0.5 5 5", "'1?5' is not a number")]
    [InlineData("ADD 9000 0.01 900 1", "units")]
    [InlineData("SCHL 1e39", "spacing")]
    [InlineData("SCHL 1e99999999999", "spacing")]
    [InlineData("SCHL 10 1e-99", "MN/2")]
    [InlineData("SCHL NaN", "not a number")]
    [InlineData("SCHL 1e", "not a number")]
    [InlineData("SCHL 1.2.3", "not a number")]
    [InlineData("WEIGHTS 10", "name the array")]
    [InlineData("MODEL 1,2,3 4", "one thickness for each")]
    [InlineData("MODEL 1,2, 4", "missing")]
    [InlineData("MODEL 1,0 4", "resistivity")]
    [InlineData("MODEL 1,2,3,4,5,6,7 1,1,1,1,1,1", "1 to 6 layers")]
    [InlineData("FIT 2.5", "1, 2, 3 or 4")]
    [InlineData("FIT 3e10", "1, 2, 3 or 4")]
    [InlineData("FIT 2", "different AB/2")]
    [InlineData("LIMITS 5 5 -1", "0 to 1000")]
    [InlineData("CLEAR 1", "CLEAR alone")]
    [InlineData("UNDO 2", "UNDO alone")]
    public void A_bad_line_names_its_cause_and_changes_nothing(string line, string cause)
    {
        Terminal terminal = new();
        terminal.Type("MODEL 100,20 3\nADD 10 1 5 20\n");
        string[] before = terminal.State;
        string reply = Assert.Single(terminal.Send(line));
        Assert.StartsWith("ERR ", reply, StringComparison.Ordinal);
        Assert.Contains(cause, reply, StringComparison.Ordinal);
        Assert.Equal(before, terminal.State);
    }

    [Property(MaxTest = 100, Replay = "3,5")]
    public Property Any_line_gets_one_reply_and_a_refusal_changes_nothing()
    {
        Gen<string> noise = Gen.Choose(0, 300)
            .Where(code => code is not ('\r' or '\n'))
            .ArrayOf()
            .Select(codes => string.Concat(codes.Select(code => (char)code)));
        Gen<string> number = Gen.Frequency(
            (
                12,
                Gen.Choose(-20, 40)
                    .Select(tenths => Math.Pow(10, tenths / 10.0).ToString("G4", CultureInfo.InvariantCulture))
            ),
            (2, Gen.Elements("0", "-1", "1e7", "0.001", "1e38", "1e-45", ".", "-", ",", "99999999999999999999")),
            (1, noise)
        );
        Gen<string> Command(string name, int values) =>
            number.ArrayOf(values).Select(words => $"{name} {string.Join(' ', words)}");
        Gen<string> line = Gen.OneOf(
            noise,
            Command("ADD", 4),
            Command("add", 4),
            Gen.Elements("FIT 1", "FIT 2", "FIT 3", "FIT 4", "UNDO", "HELP"),
            number.ArrayOf(5).Select(n => $"MODEL {n[0]},{n[1]},{n[2]} {n[3]},{n[4]}"),
            Gen.Elements("SCHL", "WENNER", "WEIGHTS SCHL", "WEIGHTS WENNER", "LIMITS", "FIT", "MODEL")
                .SelectMany(name => Gen.Choose(1, 3).SelectMany(n => Command(name, n)))
        );
        return Prop.ForAll(line.ArrayOf(80).ToArbitrary(), lines =>
        {
            Terminal terminal = new();
            foreach (string typed in lines)
            {
                string[] before = terminal.State;
                string[] reply = terminal.Send(typed);
                Assert.All(reply, text => Assert.Matches("^[ -~]+$", text));
                Assert.Equal(
                    reply.Length - 1,
                    Array.FindIndex(reply, text => text == "OK" || text.StartsWith("ERR", StringComparison.Ordinal))
                );
                Assert.True(reply[^1] == "OK" || (reply.Length == 1 && before.SequenceEqual(terminal.State)));
            }
        });
    }

    [Property(MaxTest = 1000, Replay = "7,9")]
    public void Six_typed_digits_come_back_unchanged(DoNotSize<int> seed)
    {
        Random random = new(seed.Item);
        int digits =
            random.Next(4) == 0
                ? random.GetItems([100_000, 100_001, 999_999, 999_990], 1)[0]
                : random.Next(100_000, 1_000_000);
        int exponent = random.Next(-8, 1);
        string plain = (digits * (decimal)Math.Pow(10, exponent)).ToString("0.########", CultureInfo.InvariantCulture);
        Terminal terminal = new();
        terminal.Send(FormattableString.Invariant($"ADD 10 1 +{digits}e{exponent} {plain}"));
        Assert.Equal($"10,1,{plain},{plain}", terminal.Send("DUMP")[1]);
    }

    [Fact]
    public void Every_line_ending_and_the_backspace_work() =>
        Assert.Equal(
            ["OK", "50", "OK", "RHO 50", "H", "OK"],
            new Terminal().Type("\bmodel 59\b0\r\n  Schl\t3x\x7f \rMODEL\n")
        );

    [Fact]
    public void A_long_line_is_refused_and_not_cut_short()
    {
        Terminal terminal = new();
        Assert.Contains(
            "250",
            Assert.Single(terminal.Send("MODEL 5" + new string(' ', 300) + "0")),
            StringComparison.Ordinal
        );
        Assert.Contains("no model", Assert.Single(terminal.Send("SCHL 5")), StringComparison.Ordinal);
    }

    [Fact]
    public void A_full_memory_says_so_and_still_fits()
    {
        Terminal terminal = new Terminal().Measure(
            Aquifer,
            Survey.Schlumberger(Enumerable.Range(0, 48).Select(i => 1.5 * Math.Pow(1.13, i)), 0.5)
        );
        Assert.Contains("memory is full", Assert.Single(terminal.Add(5, 1, 100)), StringComparison.Ordinal);
        string[] reply = terminal.Send("FIT 3");
        Samples.AssertClose([250, 30, 600, 2.5, 20], reply[..2].SelectMany(Terminal.Numbers), 0.01);
        Assert.Equal([reply[0], reply[1], "OK"], terminal.Send("MODEL"));
        Assert.Equal(["OK"], terminal.Send("UNDO"));
        Assert.Equal(["100", "OK"], terminal.Add(5, 1, 100));
        Assert.Equal(["OK", "OK", "ERR there is no change to undo"], terminal.Type("CLEAR\nUNDO\nUNDO\n"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_desktop_reads_the_dump_with_or_without_its_OK(bool withOk)
    {
        string[] dump = new Terminal().Measure(Aquifer, Samples.Field).Send("DUMP");
        using MemoryStream sheet = new(Encoding.ASCII.GetBytes(string.Join("\r\n", withOk ? dump : dump[..^1])));
        Sounding sounding = Assert.Single(FieldFile.Read(sheet, "dump.csv").Soundings);
        Assert.Equal(Samples.Field.Arrays.AsEnumerable(), sounding.Readings.Select(reading => reading.Array));
        Samples.AssertClose(
            Samples.Field.ApparentResistivities(Aquifer),
            sounding.Readings.Select(reading => reading.ApparentResistivity),
            1e-5
        );
    }
}
