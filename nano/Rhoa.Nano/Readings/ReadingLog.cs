using System;

namespace Rhoa.Nano;

/// <summary>The readings of one sounding, in the order taken and counted from 0.</summary>
public sealed class ReadingLog
{
    /// <summary>The most readings that a log holds.</summary>
    public const int Capacity = 48;

    private const int Fields = 5;
    private readonly float[] values = new float[Capacity * Fields];

    /// <summary>The number of readings.</summary>
    public int Count { get; private set; }

    /// <summary>AB/2, in m.</summary>
    public float HalfAb(int reading) => Field(reading, 0);

    /// <summary>MN/2, in m.</summary>
    public float HalfMn(int reading) => Field(reading, 1);

    /// <summary>The voltage between M and N.</summary>
    public float Millivolts(int reading) => Field(reading, 2);

    /// <summary>The current from A to B.</summary>
    public float Milliamps(int reading) => Field(reading, 3);

    /// <summary>In Ω·m.</summary>
    public float ApparentResistivity(int reading) => Field(reading, 4);

    /// <summary>Stores a reading. AB/2 and MN/2 are in m.</summary>
    public Fault Add(float halfAb, float halfMn, float millivolts, float milliamps)
    {
        if (Count == Capacity)
        {
            return Fault.MemoryFull;
        }

        Fault fault = Electrodes.ApparentResistivity(halfAb, halfMn, millivolts, milliamps, out float resistivity);
        if (fault == Fault.None)
        {
            int start = Fields * Count++;
            values[start] = halfAb;
            values[start + 1] = halfMn;
            values[start + 2] = millivolts;
            values[start + 3] = milliamps;
            values[start + 4] = resistivity;
        }

        return fault;
    }

    /// <summary>Forgets the last reading. False if there is none.</summary>
    public bool RemoveLast() => Remove(Count - 1);

    /// <summary>Forgets one reading, and moves those after it up. False if there is no such reading.</summary>
    public bool Remove(int reading)
    {
        if (reading < 0 || reading >= Count)
        {
            return false;
        }

        // It moves to just past the end, where it can be restored until another is added.
        Count--;
        for (int i = reading; i < Count; i++)
        {
            SwapWithNext(i);
        }

        return true;
    }

    /// <summary>Forgets every reading.</summary>
    public void Clear() => Count = 0;

    /// <summary>Brings back the reading that lies just past the end, to a place among the others.</summary>
    internal void Restore(int reading)
    {
        for (int i = Count - 1; i >= reading; i--)
        {
            SwapWithNext(i);
        }

        Count++;
    }

    internal bool SameAb(int first, int second) => Same(HalfAb(first), HalfAb(second));

    internal bool SameMn(int first, int second) => Same(HalfMn(first), HalfMn(second));

    private static bool Same(float a, float b) => FloatMath.Abs(a - b) <= 1e-6f * a;

    private void SwapWithNext(int reading)
    {
        for (int i = Fields * reading; i < Fields * (reading + 1); i++)
        {
            float first = values[i];
            values[i] = values[i + Fields];
            values[i + Fields] = first;
        }
    }

    private float Field(int reading, int field) =>
        reading >= 0 && reading < Count
            ? values[(Fields * reading) + field]
            : throw new ArgumentOutOfRangeException(nameof(reading));
}
