using Rhoa.Formats.Profiles;
using static Rhoa.Formats.Writing.LineToWrite;

namespace Rhoa.Formats.Instruments;

/// <summary>Comments of Rhoa's own, for what the unified format has no place for. Other programs pass over them.</summary>
internal sealed class UnifiedNotes(Line[] lines)
{
    private const string AlongNote = "# rhoa along the ground, from x and distance:",
        MapNote = "# rhoa map, position east north:",
        UnitNote = "# rhoa ip unit:",
        WindowNote = "# rhoa ip window, delay and length:",
        DecayNote = "# rhoa ip windows, start and length of each:",
        BuriedNote = "# rhoa electrodes below the ground line are buried",
        WaterNote = "# rhoa water, level, resistivity or 0, 1 if floating, and any banks:";

    /// <summary>One point's x and its distance, if positions are along the ground.</summary>
    public double[]? Along => Noted(AlongNote).FirstOrDefault();

    public bool IsBuried => Texts(BuriedNote).Any();

    public static IEnumerable<string> Of(Profile profile, bool hasChargeabilities)
    {
        string?[] notes =
        [
            profile is { Surface.Points: [var start, ..], Distances: DistanceKind.AlongGround }
                ? $"{AlongNote} {Row(start.X, start.Distance)}"
                : null,
            profile.Readings.Any(reading => reading.Array.IsBuried) ? BuriedNote : null,
            profile.Water is { } water
                ? $"{WaterNote} {Row(water.Level, water.Resistivity, water.ElectrodesFloat ? 1 : 0)} {(water.Banks is var (from, to) ? Row(from, to) : "")}".TrimEnd()
                : null,
            profile.ChargeabilityUnit is { } unit && hasChargeabilities ? $"{UnitNote} {Words.Printable(unit)}" : null,
            profile.ChargeabilityWindow is var (delay, length) ? $"{WindowNote} {Row(delay, length)}" : null,
            profile.DecayWindows.IsEmpty
                ? null
                : $"{DecayNote} {Row(profile.DecayWindows.SelectMany(window => new double?[] { window.Start, window.Length }))}",
            .. profile.Coordinates.Select(point => $"{MapNote} {Row(point.Position, point.East, point.North)}"),
        ];
        return notes.OfType<string>();
    }

    public void Fill(ProfileBuilder profile)
    {
        profile.Coordinates.AddRange(
            Noted(MapNote)
                .Where(values => values.Length == 3)
                .Select(values => new MappedElectrode(values[0], values[1], values[2]))
        );
        profile.ChargeabilityWindow = Noted(WindowNote).FirstOrDefault() is [var delay, var length]
            ? (delay, length)
            : null;
        profile.ChargeabilityUnit = Texts(UnitNote).FirstOrDefault()?.Trim() ?? profile.ChargeabilityUnit;
        profile.DecayWindows =
        [
            .. (Noted(DecayNote).FirstOrDefault() ?? []).Chunk(2).Select(pair => new DecayWindow(pair[0], pair[^1])),
        ];
        if (Noted(WaterNote).FirstOrDefault() is [var level, var rho, var floats, .. var banks])
        {
            profile.Water = new(level)
            {
                Resistivity = rho > 0 ? rho : null,
                ElectrodesFloat = floats == 1,
                Banks = banks is [var from, var to] ? (from, to) : null,
            };
        }
    }

    private IEnumerable<string> Texts(string note) =>
        lines
            .Where(line => line.Text.StartsWith(note, StringComparison.Ordinal))
            .Select(line => line.Text[note.Length..]);

    private IEnumerable<double[]> Noted(string note) => Texts(note).Select(text => new Line(0, text, '.').Values);
}
