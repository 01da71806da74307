using System;

namespace Rhoa.Nano;

/// <summary>The names of the soundings in the journal, and where each one's records lie. The first has no name until it is given one.</summary>
internal sealed class Catalogue
{
    public const int Capacity = 40;
    public const int LongestName = 12;

    /// <summary>The names, each filled up with zeros, and then room for one that is being typed.</summary>
    private readonly byte[] names = new byte[(Capacity + 1) * LongestName];
    private readonly short[] firstSlots = new short[Capacity];
    private readonly short[] endSlots = new short[Capacity];
    private readonly byte[] readings = new byte[Capacity];

    public int Count { get; private set; } = 1;

    public int FirstSlot(int sounding) => firstSlots[sounding];

    public int EndSlot(int sounding) => endSlots[sounding];

    public int Readings(int sounding) => readings[sounding];

    public bool IsNamed(int sounding) => names[sounding * LongestName] != 0;

    /// <summary>Takes the next word as the typed name.</summary>
    public bool Take(CommandLine line) => line.TakeName(names, Capacity * LongestName, LongestName);

    /// <summary>The sounding that has the typed name, or −1.</summary>
    public int Find()
    {
        for (int sounding = 0; sounding < Count; sounding++)
        {
            bool isSame = true;
            for (int i = 0; i < LongestName; i++)
            {
                isSame &= Letter(sounding, i) == names[(Capacity * LongestName) + i];
            }

            if (isSame)
            {
                return sounding;
            }
        }

        return -1;
    }

    /// <summary>Makes the record that opens a sounding under the typed name.</summary>
    public void Opening(Record record, int sounding) =>
        record.Start(Entry.Opening, sounding, LongestName).PutLetters(names, Capacity * LongestName);

    /// <summary>Takes note of a record.</summary>
    public void Note(Record record, int slot)
    {
        int sounding = record.Sounding;
        Count = sounding < Count ? Count : sounding + 1;
        firstSlots[sounding] = endSlots[sounding] == 0 ? (short)slot : firstSlots[sounding];
        endSlots[sounding] = (short)(slot + 1);
        int count = readings[sounding];
        readings[sounding] = (byte)(
            record.Entry == Entry.Reading ? count + 1
            : record.Entry == Entry.Deletion && count > 0 ? count - 1
            : record.Entry == Entry.Clearing ? 0
            : record.Entry == Entry.Undoing ? record.Count
            : count
        );
        if (record.Entry == Entry.Opening && record.Count == LongestName)
        {
            record.GetLetters(names, sounding * LongestName);
        }
    }

    public Reply WriteName(Reply reply, int sounding)
    {
        for (int i = 0; i < LongestName && Letter(sounding, i) != 0; i++)
        {
            reply.Character(Letter(sounding, i));
        }

        return reply;
    }

    public void Clear()
    {
        Array.Clear(names, 0, names.Length);
        Array.Clear(endSlots, 0, Capacity);
        Array.Clear(firstSlots, 0, Capacity);
        Array.Clear(readings, 0, Capacity);
        Count = 1;
    }

    /// <summary>A sounding with no name, or whose name was damaged, goes by its number: UNNAMED01.</summary>
    private int Letter(int sounding, int i) =>
        IsNamed(sounding) ? names[(sounding * LongestName) + i]
        : i < 7 ? "UNNAMED"[i]
        : i < 9 ? '0' + ((i == 7 ? (sounding + 1) / 10 : sounding + 1) % 10)
        : 0;
}
