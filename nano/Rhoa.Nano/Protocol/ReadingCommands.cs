namespace Rhoa.Nano;

/// <summary>ADD, UNDO, CLEAR, DUMP and LIMITS. A command returns false once it has written ERR.</summary>
internal sealed class ReadingCommands
{
    private readonly ReadingChecks checks = new();
    private readonly ReadingLog log;
    private readonly CommandLine line;
    private readonly Reply reply;

    public ReadingCommands(ReadingLog log, CommandLine line, Reply reply)
    {
        this.log = log;
        this.line = line;
        this.reply = reply;
    }

    public bool Add()
    {
        bool isStored =
            line.Expect(4, 4, "ADD ab2 mn2 mV mA")
            && line.TakeNumber(out float halfAb)
            && line.TakeNumber(out float halfMn)
            && line.TakeNumber(out float millivolts)
            && line.TakeNumber(out float milliamps)
            && reply.Allows(log.Add(halfAb, halfMn, millivolts, milliamps));
        if (isStored)
        {
            reply.Number(log.ApparentResistivity(log.Count - 1), Reply.ResultDigits).EndLine();
            Warn(log.Count - 1);
        }

        return isStored;
    }

    public bool Undo() =>
        line.Expect(0, 0, "UNDO alone") && (log.RemoveLast() || reply.Refuse("there is no reading to undo"));

    public bool Clear()
    {
        if (!line.Expect(0, 0, "CLEAR alone"))
        {
            return false;
        }

        log.Clear();
        return true;
    }

    public bool Dump()
    {
        if (!line.Expect(0, 0, "DUMP alone"))
        {
            return false;
        }

        reply.Text("AB/2 (m),MN/2 (m),V (mV),I (mA)").EndLine();
        for (int i = 0; i < log.Count; i++)
        {
            Typed("", log.HalfAb(i));
            Typed(",", log.HalfMn(i));
            Typed(",", log.Millivolts(i));
            Typed(",", log.Milliamps(i)).EndLine();
        }

        return true;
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

        if (
            !line.Expect(3, 3, "LIMITS rise% overlap% mV")
            || !TakeLimit(out float rise)
            || !TakeLimit(out float overlap)
            || !TakeLimit(out float millivolts)
        )
        {
            return false;
        }

        checks.RisePercent = rise;
        checks.OverlapPercent = overlap;
        checks.LeastMillivolts = millivolts;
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
