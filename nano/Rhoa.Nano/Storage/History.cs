namespace Rhoa.Nano;

/// <summary>
/// Reads the changes to a sounding's readings back from the journal, the newest first. An undoing sends it straight to the
/// slot before the change that was taken back, so any number of them needs no memory.
/// </summary>
internal sealed class History
{
    private readonly Journal journal;
    private readonly Catalogue soundings;
    private readonly short[] deleted = new short[ReadingLog.Capacity];
    private int deletedCount;

    public History(Journal journal, Catalogue soundings)
    {
        this.journal = journal;
        this.soundings = soundings;
    }

    /// <summary>The slot of the last change before a slot that still stands, or −1. The journal's record is then that change.</summary>
    public int LastChange(int sounding, int before)
    {
        Record record = journal.Record;
        for (int slot = before - 1; slot >= soundings.FirstSlot(sounding); slot--)
        {
            if (!journal.Read(slot) || record.Sounding != sounding)
            {
                continue;
            }

            if (record.Entry == Entry.Undoing)
            {
                slot = (int)FloatMath.Min(slot, record.Value(0));
            }
            else if (record.Entry is Entry.Reading or Entry.Deletion or Entry.Clearing)
            {
                return slot;
            }
        }

        return -1;
    }

    /// <summary>Writes the slots of the readings that stood before a slot, the newest first, and returns their number.</summary>
    public int Standing(int sounding, int before, short[] slots)
    {
        Record record = journal.Record;
        int count = 0;
        deletedCount = 0;
        int slot = LastChange(sounding, before);
        while (slot >= 0 && record.Entry != Entry.Clearing && count < slots.Length)
        {
            if (record.Entry == Entry.Reading && !TakeDeleted(slot))
            {
                slots[count++] = (short)slot;
            }
            else if (record.Entry == Entry.Deletion && deletedCount < deleted.Length)
            {
                deleted[deletedCount++] = (short)record.Value(0);
            }

            slot = LastChange(sounding, slot);
        }

        return count;
    }

    private bool TakeDeleted(int slot)
    {
        for (int i = 0; i < deletedCount; i++)
        {
            if (deleted[i] == slot)
            {
                deleted[i] = deleted[--deletedCount];
                return true;
            }
        }

        return false;
    }
}
