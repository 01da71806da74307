using Rhoa.Core.Section;

namespace Rhoa;

/// <summary>Checks that some arrays lie along one line on the ground, and poses them to the core.</summary>
internal static class SectionLine
{
    /// <summary>In degrees. Columns that hang from steeper ground are slivers.</summary>
    private const double Steepest = 75;

    private const double Steep = 45;

    /// <summary>The arrays' positions are along the ground.</summary>
    public static Line Of(IReadOnlyList<ElectrodeArray> arrays, GroundLine? ground, Water? water, List<Notice> notices)
    {
        Guard.That(
            arrays.Count <= Limits.SectionReadings,
            Say("section-too-many-readings", ("readings", arrays.Count), ("limit", Limits.SectionReadings)),
            nameof(arrays)
        );
        Electrode[] all = [.. arrays.SelectMany(Electrodes)];
        if (ArraySet.IsRing(all.Select(at => (at.X, at.Y))))
        {
            throw Refusal.NotSupported(Say("electrodes-in-ring"));
        }

        double usualY = all.Select(at => at.Y).Order().ElementAt(all.Length / 2);
        foreach (ElectrodeArray array in arrays)
        {
            if (array.IsIdeal || Electrodes(array).Any(at => Math.Abs(at.Y - usualY) > 0.05 * array.MeanDistance))
            {
                throw Refusal.NotSupported(Say(array.IsIdeal ? "section-ideal" : "section-off-line", ("array", array)));
            }
        }

        Line line = LineModule.ofArrays(
            ground?.Core ?? LineModule.level,
            water is null ? null : new(water.Core),
            [.. arrays.Select(array => array.Core)]
        );
        Guard.That(
            line.Electrodes.Length <= Limits.SectionElectrodes,
            Say(
                "section-too-many-electrodes",
                ("electrodes", line.Electrodes.Length),
                ("limit", Limits.SectionElectrodes)
            ),
            nameof(arrays)
        );
        (double slope, double at) = (ground?.Points ?? [])
            .Zip(ground?.Points.Skip(1) ?? [], (from, to) =>
                (double.RadiansToDegrees(Math.Atan2(Math.Abs(to.Z - from.Z), to.X - from.X)), from.X)
            )
            .DefaultIfEmpty()
            .Max();
        notices.AddRange(
            slope > Steepest
                ? throw Refusal.NotSupported(Say("section-too-steep", ("slope", slope), ("x", at), ("limit", Steepest)))
            : slope > Steep ? [new(NoticeKind.Accuracy, Say("section-steep", ("slope", slope), ("x", at)))]
            : []
        );
        if (ground is not null)
        {
            notices.AddRange(TerrainFactors.Beyond(ground, [.. line.Electrodes.Select(at => at.Distance)]));
        }

        return line;
    }

    /// <summary>
    /// A pole that stays in one place, beside the line or far along it, is moved into line at the same distance, or to infinity.
    /// That hardly changes ρa, since its own distance is in the geometric factor.
    /// </summary>
    public static ElectrodeArray[] WithPolesInLine(ElectrodeArray[] arrays, List<Notice> notices)
    {
        Electrode[] poles =
        [
            .. arrays
                .SelectMany(Electrodes)
                .CountBy(at => at)
                .Where(one => one.Value == arrays.Length && one.Key.Depth == 0)
                .Select(one => one.Key),
        ];
        Electrode[] moving = [.. arrays.SelectMany(Electrodes).Except(poles)];
        if (poles.Length == 0 || moving.Length < 4)
        {
            return arrays;
        }

        (double centre, double length, double y) = (
            (moving.Min(at => at.X) + moving.Max(at => at.X)) / 2,
            moving.Max(at => at.X) - moving.Min(at => at.X),
            moving[0].Y
        );
        Electrode? Moved(Electrode at) =>
            !poles.Contains(at) ? at
            : double.Hypot(at.X - centre, at.Y - y) is var far && far > 3 * length ? null
            : at.Y != y && far > 0.75 * length ? new(centre + Math.CopySign(far, at.X - centre), y)
            : at;
        double[] moved = [.. poles.Where(pole => Moved(pole) != pole).Select(pole => pole.X)];
        if (moved.Length > 0)
        {
            notices.Add(new(NoticeKind.Assumption, Say("section-poles-moved", ("positions", moved))));
        }
        return moved.Length == 0 ? arrays : Array.ConvertAll(arrays, array => array.Moved(Moved));
    }

    private static IEnumerable<Electrode> Electrodes(ElectrodeArray array) =>
        new[] { array.A, array.B, array.M, array.N }.OfType<Electrode>();
}
