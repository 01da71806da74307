namespace Rhoa.Nano.Tests;

public sealed class UndoTests
{
    [Fact]
    public void A_new_sounding_does_not_inherit_what_was_cleared_from_the_first()
    {
        Terminal crew = new(new Flash());
        crew.Type("ADDW 1 10\nCLEAR\nNEW B\n");
        Assert.Equal(["ERR there is no change to undo"], crew.Type("UNDO\n"));
    }

    /// <summary>The expected readings are kept as a stack of whole lists for each sounding.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Undo_takes_back_each_change_in_turn_through_restarts_and_other_soundings(int seed)
    {
        (Random random, Flash flash) = (new(seed), new());
        Terminal crew = new(flash);
        crew.Type("NEW S0\nNEW S1\n");
        Stack<string[]>[] states =
        [
            new([
                [],
            ]),
            new([
                [],
            ]),
        ];
        int open = 1;
        for (int step = 0; step < 300; step++)
        {
            string[] rows = states[open].Peek();
            int chosen = random.Next(rows.Length);
            switch (random.Next(12))
            {
                case < 4:
                    crew.Send($"ADD {step + 2} 0.5 10 50");
                    states[open].Push([.. rows, $"{step + 2},0.5,10,50"]);
                    break;
                case 4 or 5 when rows.Length > 0:
                    crew.Send($"DELETE {chosen + 1}");
                    states[open].Push([.. rows[..chosen], .. rows[(chosen + 1)..]]);
                    break;
                case 6 when rows.Length > 0:
                    crew.Send("CLEAR");
                    states[open].Push([]);
                    break;
                case 7:
                    crew.Type($"MODEL 50\nOPEN S{open = 1 - open}\n");
                    break;
                case 8:
                    crew = new(flash);
                    break;
                default:
                    bool canUndo = states[open].Count > 1 && states[open].TryPop(out _);
                    Assert.Equal([canUndo ? "OK" : "ERR there is no change to undo"], crew.Send("UNDO"));
                    break;
            }

            Assert.Equal(states[open].Peek(), crew.Send("DUMP")[1..^1]);
            Assert.Equal($"S{open} {states[open].Peek().Length} OPEN", crew.Send("LIST")[open]);
        }
    }

    [Theory]
    [InlineData("DELETE 1")]
    [InlineData("DELETE 3")]
    [InlineData("CLEAR")]
    [InlineData("ADD 9 0.5 10 50")]
    public void With_no_storage_the_last_change_is_taken_back(string change)
    {
        Terminal crew = new();
        crew.Type("ADD 2 0.5 90 50\nADD 3 0.5 40 50\nADD 5 0.5 15 50\n");
        string[] before = crew.State;
        crew.Send(change);
        Assert.NotEqual(before, crew.State);
        Assert.Equal(["OK"], crew.Send("UNDO"));
        Assert.Equal(before, crew.State);
    }
}
