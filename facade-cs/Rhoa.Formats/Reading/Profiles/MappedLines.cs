namespace Rhoa.Formats.Profiles;

/// <summary>Tells the lines of one file apart by their map coordinates, where each counts its positions from its own start.</summary>
internal sealed class MappedLines
{
    private readonly List<Dictionary<double, MappedElectrode>> lines = [];
    private int current;

    /// <summary>The number, from 0, of the line that a reading's electrodes are on. Without coordinates it is that of the last.</summary>
    public int PlaceOf(MappedElectrode[] reading)
    {
        // The coordinates may be degrees, so a reading's closest two electrodes give the yardstick.
        double gap = (
            from first in reading
            from second in reading
            where first.Position < second.Position
            select Apart(first, second)
        )
            .DefaultIfEmpty()
            .Min();
        if (gap == 0)
        {
            return current;
        }

        bool Contradicts(Dictionary<double, MappedElectrode> line) =>
            reading.Any(at => line.TryGetValue(at.Position, out MappedElectrode known) && Apart(at, known) > gap / 2);
        if (lines.Count == 0 || Contradicts(lines[current]))
        {
            current = lines.FindIndex(line => !Contradicts(line) && reading.Any(at => line.ContainsKey(at.Position)));
            if (current < 0)
            {
                current = lines.Count;
                lines.Add([]);
            }
        }

        foreach (MappedElectrode at in reading)
        {
            lines[current].TryAdd(at.Position, at);
        }

        return current;
    }

    private static double Apart(MappedElectrode first, MappedElectrode second) =>
        double.Hypot(first.East - second.East, first.North - second.North);
}
