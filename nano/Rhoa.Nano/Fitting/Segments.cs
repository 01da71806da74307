namespace Rhoa.Nano;

/// <summary>
/// Cuts a sounding into segments of one MN. Those that share an AB/2 are chained, and in each chain all but the one
/// with the longest MN get a factor, as on the desktop. A segment is named by its first reading.
/// </summary>
internal sealed class Segments
{
    private readonly byte[] segment = new byte[ReadingLog.Capacity];

    // For each reading, the segment of its chain that stays put.
    private readonly byte[] anchor = new byte[ReadingLog.Capacity];

    /// <summary>The number of different AB/2.</summary>
    public int Spacings { get; private set; }

    /// <summary>The number of chains. More than one means that MN changed with no overlap.</summary>
    public int Chains { get; private set; }

    public int Of(int reading) => segment[reading];

    public bool IsShifted(int reading) => anchor[reading] != segment[reading];

    public void Find(ReadingLog log)
    {
        int segments = 0;
        int layouts = 0;
        Spacings = 0;
        for (int i = 0; i < log.Count; i++)
        {
            int first = i;
            bool isNewAb = true;
            bool isNewLayout = true;
            for (int earlier = 0; earlier < i; earlier++)
            {
                first = log.SameMn(i, earlier) ? segment[earlier] : first;
                isNewAb &= !log.SameAb(i, earlier);
                isNewLayout &= !(log.SameAb(i, earlier) && log.SameMn(i, earlier));
            }

            segment[i] = anchor[i] = (byte)first;
            segments += first == i ? 1 : 0;
            layouts += isNewLayout ? 1 : 0;
            Spacings += isNewAb ? 1 : 0;
        }

        // Where MN moves with nearly every AB, as in a Wenner sounding, there is nothing to join.
        bool movesWithAb = 4 * segments > 3 * layouts;
        Chains = movesWithAb ? 1 : segments;
        for (int i = 0; i < log.Count && !movesWithAb; i++)
        {
            for (int earlier = 0; earlier < i; earlier++)
            {
                if (log.SameAb(i, earlier) && anchor[i] != anchor[earlier])
                {
                    Join(log, anchor[i], anchor[earlier]);
                }
            }
        }
    }

    private void Join(ReadingLog log, byte first, byte second)
    {
        byte longer = log.HalfMn(first) > log.HalfMn(second) ? first : second;
        for (int i = 0; i < log.Count; i++)
        {
            if (anchor[i] == first || anchor[i] == second)
            {
                anchor[i] = longer;
            }
        }

        Chains--;
    }
}
