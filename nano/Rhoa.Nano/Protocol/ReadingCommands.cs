namespace Rhoa.Nano;

/// <summary>The commands on the readings of the open sounding. A command returns false once it has written ERR.</summary>
internal sealed class ReadingCommands
{
    private readonly FieldBook book;
    private readonly ReadingChecks checks;
    private readonly ReadingLog log;
    private readonly CommandLine line;
    private readonly Reply reply;

    public ReadingCommands(FieldBook book, CommandLine line, Reply reply)
    {
        this.book = book;
        checks = book.Checks;
        log = book.Log;
        this.line = line;
        this.reply = reply;
    }

    public bool Add() =>
        line.Expect(4, 4, "ADD ab2 mn2 mV mA")
        && line.TakeNumber(out float halfAb)
        && line.TakeNumber(out float halfMn)
        && Store(halfAb, halfMn);

    public bool AddResistance() =>
        line.Expect(3, 3, "ADDR ab2 mn2 ohms")
        && line.TakeNumber(out float halfAb)
        && line.TakeNumber(out float halfMn)
        && Store(halfAb, halfMn);

    public bool AddWenner() =>
        line.Expect(2, 3, "ADDW a ohms, or ADDW a mV mA")
        && line.TakeNumber(out float spacing)
        && reply.Allows(Electrodes.IsLength(spacing) ? Fault.None : Fault.Spacing)
        && Store(1.5f * spacing, 0.5f * spacing);

    public bool Undo() => line.Expect(0, 0, "UNDO alone") && reply.Allows(book.Undo());

    public bool Delete() =>
        line.Expect(1, 1, "DELETE number")
        && line.TakeCount(log.Count, "there is no such reading; type READINGS", out int number)
        && reply.Allows(book.Delete(number - 1));

    public bool Clear() => line.Expect(0, 0, "CLEAR alone") && reply.Allows(book.Clear());

    public bool Readings()
    {
        bool isAlone = line.Expect(0, 0, "READINGS alone");
        for (int i = 0; isAlone && i < log.Count; i++)
        {
            Typed("", i + 1);
            Typed(" ", log.HalfAb(i));
            Typed(" ", log.HalfMn(i)).Character(' ').Number(log.ApparentResistivity(i), Reply.ResultDigits).EndLine();
        }

        return isAlone;
    }

    public bool Dump()
    {
        bool isAll = line.WordsLeft == 1 && line.Take("ALL");
        if (!line.Expect(0, 0, "DUMP alone"))
        {
            return false;
        }

        reply.Text(isAll ? "Station," : "").Text("AB/2 (m),MN/2 (m),V (mV),I (mA)").EndLine();
        for (int sounding = 0; sounding < (isAll ? book.Soundings.Count : 1); sounding++)
        {
            _ = isAll ? book.Load(sounding) : Fault.None;
            for (int i = 0; i < log.Count; i++)
            {
                _ = isAll ? book.Soundings.WriteName(reply, sounding).Character(',') : reply;
                Typed("", log.HalfAb(i));
                Typed(",", log.HalfMn(i));
                Typed(",", log.Millivolts(i));
                Typed(",", log.Milliamps(i)).EndLine();
            }
        }

        // A dump that the storage has cut short must not pass for a whole one.
        _ = isAll ? book.Load(book.Open) : Fault.None;
        return reply.Allows(book.Trouble);
    }

    public bool Limits()
    {
        if (line.WordsLeft == 0)
        {
            Typed("RISE ", checks.RisePercent).EndLine();
            Typed("OVERLAP ", checks.OverlapPercent).EndLine();
            Typed("MV ", checks.LeastMillivolts).EndLine();
            return true;
        }

        return line.Expect(3, 3, "LIMITS rise% overlap% mV")
            && TakeLimit(out float rise)
            && TakeLimit(out float overlap)
            && TakeLimit(out float millivolts)
            && reply.Allows(book.SetLimits(rise, overlap, millivolts));
    }

    /// <summary>Takes a voltage and a current, or a resistance, which is stored as the voltage of 1 A or, if that is too high, of 1 mA.</summary>
    private bool Store(float halfAb, float halfMn)
    {
        bool isResistance = line.WordsLeft == 1;
        float milliamps = 0f;
        if (!line.TakeNumber(out float millivolts) || !(isResistance || line.TakeNumber(out milliamps)))
        {
            return false;
        }

        if (isResistance)
        {
            if (!FloatMath.Within(millivolts, 1e-6f, 1e6f))
            {
                return reply.Refuse("the resistance must be from 1e-6 to 1e6 ohms");
            }

            milliamps = millivolts <= 1000f ? 1000f : 1f;
            millivolts *= milliamps;
        }

        if (!reply.Allows(book.Add(halfAb, halfMn, millivolts, milliamps)))
        {
            return false;
        }

        reply.Number(log.ApparentResistivity(log.Count - 1), Reply.ResultDigits).EndLine();
        Warn(log.Count - 1);
        return true;
    }

    private bool TakeLimit(out float limit) =>
        line.TakeNumber(out limit)
        && (FloatMath.Within(limit, 0f, 1000f) || reply.Refuse("each limit must be from 0 to 1000"));

    private void Warn(int reading)
    {
        int other = checks.SteepRise(log, reading, out float percent);
        if (other != ReadingChecks.NoConflict)
        {
            reply.Text("WARN steep rise: ").Number(percent, 3);
            Typed(" % over the 45 degree line between here and AB/2 = ", log.HalfAb(other))
                .Text("; look for leakage or a slip, and repeat")
                .EndLine();
        }

        other = checks.PoorOverlap(log, reading, out percent);
        if (other != ReadingChecks.NoConflict)
        {
            reply
                .Text(log.SameMn(reading, other) ? "WARN poor repeat: " : "WARN poor overlap: ")
                .Number(percent, 3)
                .Text(" % from the ")
                .Number(log.ApparentResistivity(other), Reply.ResultDigits);
            Typed(" read with MN/2 = ", log.HalfMn(other)).Text("; measure both again").EndLine();
        }

        if (checks.IsWeak(log, reading))
        {
            Typed("WARN weak voltage: under ", checks.LeastMillivolts)
                .Text(" mV; use more current or a wider MN")
                .EndLine();
        }
    }

    private Reply Typed(string before, float value) => reply.Text(before).Number(value, Reply.TypedDigits);
}
