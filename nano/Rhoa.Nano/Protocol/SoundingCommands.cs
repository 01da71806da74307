namespace Rhoa.Nano;

/// <summary>NEW, NAME, OPEN, LIST and ERASE. A command returns false once it has written ERR.</summary>
internal sealed class SoundingCommands
{
    private readonly FieldBook book;
    private readonly Catalogue soundings;
    private readonly CommandLine line;
    private readonly Reply reply;

    public SoundingCommands(FieldBook book, CommandLine line, Reply reply)
    {
        this.book = book;
        soundings = book.Soundings;
        this.line = line;
        this.reply = reply;
    }

    /// <summary>A first sounding that has neither a name nor a reading is not left behind empty.</summary>
    public bool New()
    {
        int next = soundings.Count == 1 && !soundings.IsNamed(0) && !book.IsUsed() ? 0 : soundings.Count;
        return TakeFreeName("NEW name")
            && (next < Catalogue.Capacity || reply.Refuse("there are 40 soundings; DUMP ALL, then ERASE ALL"))
            && reply.Allows(book.OpenAsTyped(next));
    }

    public bool Name() => TakeFreeName("NAME name") && reply.Allows(book.OpenAsTyped(book.Open));

    public bool Open() =>
        line.Expect(1, 1, "OPEN name")
        && soundings.Take(line)
        && (soundings.Find() >= 0 || reply.Refuse("there is no such sounding; type LIST"))
        && reply.Allows(book.OpenAsTyped(soundings.Find()));

    public bool List()
    {
        if (!line.Expect(0, 0, "LIST alone") || !reply.Allows(book.Trouble))
        {
            return false;
        }

        for (int i = 0; i < soundings.Count; i++)
        {
            soundings
                .WriteName(reply, i)
                .Character(' ')
                .Number(soundings.Readings(i), Reply.TypedDigits)
                .Text(i == book.Open ? " OPEN" : "")
                .EndLine();
        }

        if (book.DamagedRecords > 0)
        {
            reply
                .Text("WARN entries lost to damage or a power cut: ")
                .Number(book.DamagedRecords, Reply.TypedDigits)
                .Text("; check the readings")
                .EndLine();
        }

        return true;
    }

    public bool Erase() =>
        (
            (line.WordsLeft == 1 && line.Take("ALL"))
            || reply.Refuse("this forgets every sounding; DUMP ALL first, then type ERASE ALL")
        ) && reply.Allows(book.Erase());

    private bool TakeFreeName(string usage) =>
        line.Expect(1, 1, usage)
        && soundings.Take(line)
        && (soundings.Find() < 0 || reply.Refuse("that name is taken; OPEN it, or choose another"));
}
