using System;

namespace Rhoa.Nano;

/// <summary>What a record of the journal says. The numbers are stored, and never change.</summary>
internal enum Entry
{
    /// <summary>AB/2, MN/2, mV and mA.</summary>
    Reading = 1,

    /// <summary>The slot of a reading that is forgotten.</summary>
    Deletion = 2,

    /// <summary>All of a sounding's readings are forgotten.</summary>
    Clearing = 3,

    /// <summary>A sounding's name. That sounding is open from here on.</summary>
    Opening = 4,

    /// <summary>The limits of the warnings.</summary>
    Limits = 5,

    /// <summary>The resistivities of a model, which count only with its thicknesses in the next slot.</summary>
    Resistivities = 6,
    Thicknesses = 7,

    /// <summary>The slot of a reading, a deletion or a clearing that is taken back. Its count is that of the readings then left.</summary>
    Undoing = 8,
}

/// <summary>One record: a version, an entry, a sounding, a count, six values or a name, and their CRC-32.</summary>
internal sealed class Record
{
    public const int Size = 32;

    private const byte FirstVersion = 0xA1;

    /// <summary>Only an undoing is marked so. A calculator that knows none then refuses the journal, and does not misread it.</summary>
    private const byte SecondVersion = 0xA2;

    private const int Payload = 4;
    private const int Checksum = Size - 4;

    /// <summary>2²³, from which to twice which a float is a whole number with all of its digits.</summary>
    private const float LeastMantissa = 8_388_608f;

    public byte[] Bytes { get; } = new byte[Size];

    public Entry Entry => (Entry)Bytes[1];

    public int Sounding => Bytes[2];

    /// <summary>Of layers, letters or readings.</summary>
    public int Count => Bytes[3];

    public bool IsKnownVersion => Bytes[0] == FirstVersion || Bytes[0] == SecondVersion;

    public bool IsWhole => Word(Checksum) == Crc();

    public Record Start(Entry entry, int sounding, int count)
    {
        Array.Clear(Bytes, 0, Size);
        Bytes[0] = entry == Entry.Undoing ? SecondVersion : FirstVersion;
        Bytes[1] = (byte)entry;
        Bytes[2] = (byte)sounding;
        Bytes[3] = (byte)count;
        return this;
    }

    /// <summary>Stores a finite value that is not negative, exactly, as a mantissa and a power of two. BitConverter would allocate.</summary>
    public Record Put(int index, float value)
    {
        uint exponent = 160;
        for (; value > 0f && value < LeastMantissa && exponent > 0; value *= 2f)
        {
            exponent--;
        }

        for (; value >= 2f * LeastMantissa; value *= 0.5f)
        {
            exponent++;
        }

        SetWord(Payload + (4 * index), (exponent << 24) | (uint)(int)value);
        return this;
    }

    public float Value(int index)
    {
        uint word = Word(Payload + (4 * index));
        float value = (int)(word & 0xFFFFFF);
        for (int exponent = (int)(word >> 24) - 160; exponent != 0; exponent += exponent < 0 ? 1 : -1)
        {
            value *= exponent < 0 ? 0.5f : 2f;
        }

        return value;
    }

    public void PutLetters(byte[] letters, int from) => Array.Copy(letters, from, Bytes, Payload, Count);

    public void GetLetters(byte[] letters, int to) => Array.Copy(Bytes, Payload, letters, to, Count);

    public void Seal() => SetWord(Checksum, Crc());

    private uint Word(int at) =>
        Bytes[at] | ((uint)Bytes[at + 1] << 8) | ((uint)Bytes[at + 2] << 16) | ((uint)Bytes[at + 3] << 24);

    private void SetWord(int at, uint word)
    {
        for (int i = 0; i < 4; i++)
        {
            Bytes[at + i] = (byte)(word >> (8 * i));
        }
    }

    private uint Crc()
    {
        byte[] bytes = Bytes;
        uint crc = 0xFFFFFFFF;
        for (int i = 0; i < Checksum; i++)
        {
            crc ^= bytes[i];
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc & 1) == 0 ? crc >> 1 : (crc >> 1) ^ 0xEDB88320;
            }
        }

        return ~crc;
    }
}
