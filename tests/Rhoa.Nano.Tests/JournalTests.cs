using System.Text;
using Rhoa.Formats;

namespace Rhoa.Nano.Tests;

public sealed class JournalTests
{
    private static readonly string[] Day =
    [
        "ADD 1.5 0.5 1386 25",
        "NAME north",
        "ADDR 3 0.5 10.93",
        "LIMITS 12 25 0",
        "ADD 5 0.5 104.7 41",
        "DELETE 2",
        "MODEL 300,40 2.5",
        "NEW ves-2",
        "ADDW 2 15.5",
        "ADDW 4 0.00012 0.001",
        "UNDO",
        "OPEN north",
        "ADD 7 0.5 1e-3 0.01",
        "MODEL 1e7",
        "OPEN VES-2",
        "CLEAR",
        "UNDO",
        "DELETE 1",
        "UNDO",
        "ADDW 10 2000",
    ];

    [Fact]
    public void After_a_power_cut_at_any_byte_all_that_was_acknowledged_comes_back_and_nothing_else()
    {
        Flash whole = new();
        Terminal crew = new(whole);
        List<(int Length, string[] State)> acknowledged = [(0, State(crew))];
        foreach (string command in Day)
        {
            Assert.Equal("OK", crew.Send(command)[^1]);
            acknowledged.Add((whole.Bytes.Count, State(crew)));
        }

        for (int cut = 0; cut <= whole.Bytes.Count; cut++)
        {
            Flash left = new(whole.Bytes.Take(cut));
            Terminal again = new(left);
            Assert.Equal(acknowledged.Last(one => one.Length <= cut).State, State(again));

            // Work goes on from there.
            Assert.Equal("OK", again.Send("ADD 100 5 3 200")[^1]);
            Assert.Equal("100,5,3,200", again.Send("DUMP")[^2]);
            Assert.Equal(State(again), State(new(left)));
        }
    }

    [Fact]
    public void A_damaged_byte_costs_one_reading_and_never_makes_a_false_one()
    {
        Flash whole = new();
        Terminal crew = new(whole);
        Array.ForEach(
            [.. Enumerable.Range(2, 5).Select(ab => $"ADD {ab} 0.5 10 50"), "DELETE 3", "ADD 9 0.5 10 50"],
            command => crew.Send(command)
        );
        string[] dump = crew.Send("DUMP");
        for (int at = 0; at < 5 * 32; at++)
        {
            Flash damaged = new(whole.Bytes);
            damaged.Bytes[at] ^= 0x10;
            Terminal again = new(damaged);
            Assert.Equal(dump.Where(row => row != $"{2 + (at / 32)},0.5,10,50"), again.Send("DUMP"));
            Assert.StartsWith("WARN entries lost", again.Send("LIST")[^2], StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(20, false)]
    [InlineData(1000, true)]
    public void What_cannot_be_stored_is_refused_and_changes_nothing(int room, bool complains)
    {
        Flash flash = new();
        Terminal crew = new(flash);
        crew.Send("ADD 2 0.5 10 50");
        (flash.Room, flash.Complains, string[] before) = (32 + room, complains, State(crew));
        Assert.All(["ADD 3 0.5 5 50", "UNDO", "CLEAR", "NEW B", "MODEL 5", "LIMITS 1 1 1"], command =>
            Assert.StartsWith("ERR not stored", crew.Send(command).Single(), StringComparison.Ordinal)
        );
        Assert.Equal(before, State(crew));
        Assert.Equal(crew.Send("DUMP ALL"), new Terminal(flash).Send("DUMP ALL"));
        Assert.Equal("OK", crew.Send("FIT 1")[^1]);
    }

    [Fact]
    public void Storage_that_is_somebody_elses_or_unreadable_is_never_written_over()
    {
        Flash[] stores = [new("a"u8.ToArray()), new(new byte[100]), new([1]) { IsUnreadable = true }];
        foreach (Flash store in stores)
        {
            byte[] before = [.. store.Bytes];
            Assert.All(["ADD 2 0.5 10 50", "LIST"], command =>
                Assert.StartsWith(
                    "ERR the storage",
                    new Terminal(store).Send(command).Single(),
                    StringComparison.Ordinal
                )
            );
            Assert.Equal(before, store.Bytes);
        }

        Assert.Equal(["OK", "1.1781", "OK"], new Terminal(stores[1]).Type("ERASE ALL\nADD 2 0.5 10 100\n"));
    }

    /// <summary>The sample was made from the manual's description, with zlib's CRC-32.</summary>
    [Fact]
    public void A_journal_of_version_1_opens_whole() =>
        Assert.Equal(
            [
                "Station,AB/2 (m),MN/2 (m),V (mV),I (mA)",
                "NORTH,5,0.5,104.75,41",
                "OK",
                "NORTH 1 OPEN",
                "OK",
                "RHO 300,40",
                "H 2.5",
                "OK",
                "RISE 12",
                "OVERLAP 25",
                "MV 0",
                "OK",
            ],
            State(
                new(
                    new Flash(
                        File.ReadAllBytes(Path.Combine(Samples.Repository, "tests", "Rhoa.Nano.Tests", "journal-1.bin"))
                    )
                )
            )
        );

    /// <summary>It was made in the same way: three readings, a deletion and a clearing that are both undone, and an undone reading.</summary>
    [Fact]
    public void A_journal_of_version_2_opens_whole() =>
        Assert.Equal(
            ["AB/2 (m),MN/2 (m),V (mV),I (mA)", "2,0.5,100,50", "3,0.5,40,50", "OK", "UNNAMED01 2 OPEN", "OK"],
            new Terminal(
                new Flash(
                    File.ReadAllBytes(Path.Combine(Samples.Repository, "tests", "Rhoa.Nano.Tests", "journal-2.bin"))
                )
            ).Type("DUMP\nLIST\n")
        );

    [Fact]
    public void Forty_full_soundings_are_dumped_as_one_table_that_the_desktop_reads()
    {
        Flash flash = new();
        Terminal crew = new(flash);
        Survey survey = Survey.Wenner(Enumerable.Range(1, ReadingLog.Capacity).Select(a => (double)a));
        for (int i = 1; i <= 40; i++)
        {
            Assert.Equal(["OK"], crew.Send($"NEW S{i}"));
            crew.Measure(new([10 * i], []), survey);
        }

        Assert.All(["NEW S41", "NEW S7", "OPEN S41", "NAME a,b", "ERASE"], command =>
            Assert.StartsWith("ERR", crew.Send(command).Single(), StringComparison.Ordinal)
        );
        FieldFile file = FieldFile.Read(
            new MemoryStream(Encoding.ASCII.GetBytes(string.Join('\n', new Terminal(flash).Send("DUMP ALL")))),
            "day.csv"
        );
        Assert.Equal(
            Enumerable.Range(1, 40).Select(i => ($"S{i}", 48, 10.0 * i)),
            file.Soundings.Select(one =>
                (one.Name, one.Readings.Length, Math.Round(one.Readings[^1].ApparentResistivity, 1))
            )
        );
    }

    private static string[] State(Terminal terminal) => terminal.Type("DUMP ALL\nLIST\nMODEL\nLIMITS\n");
}
