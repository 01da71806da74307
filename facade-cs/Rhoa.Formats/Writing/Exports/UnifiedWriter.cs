using Rhoa.Formats.Instruments;
using static Rhoa.Formats.Writing.LineToWrite;

namespace Rhoa.Formats.Writing;

/// <summary>Writes a profile in the unified data format, whose x is always horizontal.</summary>
internal static class UnifiedWriter
{
    public static void Write(TextWriter writer, Profile profile)
    {
        LineToWrite line = new(profile);
        Dictionary<Electrode, int> numbers = line
            .Electrodes.Index()
            .ToDictionary(pair => pair.Item, pair => pair.Index + 1);
        double? Number(Electrode? electrode) => electrode is { } at ? numbers[at] : 0;
        bool hasY = line.Electrodes.Any(at => at.Y != 0);
        string axes = hasY ? "# x y z" : "# x z";
        string Place(double x, double y, double? z) => hasY ? Reals(x, y, z) : Reals(x, z);
        (string Token, bool IsPresent, Func<Reading, double, double?> Value)[] all =
        [
            ("a", true, (reading, _) => Number(reading.Array.A)),
            ("b", true, (reading, _) => Number(reading.Array.B)),
            ("m", true, (reading, _) => Number(reading.Array.M)),
            ("n", true, (reading, _) => Number(reading.Array.N)),
            // Over terrain and under ground, each program makes its own K and so its own ρa. Only the resistance means the same to all.
            ("rhoa", profile.Surface is null && !line.HasBuried, (reading, _) => reading.ApparentResistivity),
            ("r", profile.Surface is not null || line.HasBuried || line.HasOwnFactors, (_, ohms) => ohms),
            ("err", line.HasErrors, (reading, _) => reading.ErrorPercent / 100),
            ("ip", line.HasChargeabilities, (reading, _) => reading.ApparentChargeability),
            ("iperr", line.HasChargeabilityErrors, (reading, _) => reading.ChargeabilityError),
            .. profile.DecayWindows.Select(
                (_, w) => ($"ip{w + 1}", true, new Func<Reading, double, double?>((reading, _) => InWindow(reading, w)))
            ),
        ];
        var columns = Array.FindAll(all, column => column.IsPresent);
        GroundPoint[] ground =
            line.IsGroundAtElectrodes && !line.HasBuried ? []
            : profile.Surface is { } surface ? [.. surface.Points]
            : [new(line.Electrodes[0].X - 1, 0, 0), new(line.Electrodes[^1].X + 1, 0, 0)];
        IEnumerable<string>[] blocks =
        [
            [$"# {Words.Printable(profile.Name)}", $"{Row(numbers.Count)} # electrodes", axes],
            line.Electrodes.Select(at =>
                Place(line.GroundAt(at.X)?.X ?? at.X, at.Y, (line.GroundAt(at.X)?.Z ?? 0) - at.Depth)
            ),
            [
                $"{Row(profile.Readings.Length)} # readings",
                $"# {string.Join(' ', columns.Select(column => column.Token))}",
            ],
            profile.Readings.Zip(profile.Resistances, (reading, ohms) =>
                $"{Row(columns[..4].Select(column => column.Value(reading, ohms)))} {Reals(columns[4..].Select(column => column.Value(reading, ohms)))}"
            ),
            [$"{Row(ground.Length)} # points of the ground line"],
            ground.Length > 0 ? [axes] : [],
            ground.Select(point => Place(point.X, 0, point.Z)),
            UnifiedNotes.Of(profile, line.HasChargeabilities),
        ];
        foreach (string text in blocks.SelectMany(block => block))
        {
            writer.WriteLine(text);
        }
    }
}
