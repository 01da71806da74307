using Rhoa.Core.Section;

namespace Rhoa;

/// <summary>Puts a line under water, and checks that the two agree.</summary>
internal static class SectionWater
{
    /// <summary>A fitted water is seldom wrong by so large a factor.</summary>
    private const double Contradicting = 4;

    /// <summary>Water of a known resistivity may be so many times as deep as the line is long, as at sea.</summary>
    private const double DeepestHeld = 10;

    public static Profile Flooded(Profile profile, Water water)
    {
        IReadOnlyList<Electrode> all = ArraySet.Electrodes(profile.Readings.Select(reading => reading.Array));
        Electrode[] buried = [.. all.Where(at => at.Depth > 0)];
        bool isBed =
            all.DistinctBy(at => at.X).Count() == all.Count
            && 2 * buried.Count(at => at.Depth > water.DepthAt(profile.GroundAt(at.X))) > buried.Length
            && buried.All(at => profile.GroundAt(at.X).Z - at.Depth < water.Level);
        (double X, double Z)[] ground =
        [
            .. all.Select(at => (profile.GroundAt(at.X).X, profile.GroundAt(at.X).Z - (isBed ? at.Depth : 0)))
                .DistinctBy(point => point.X),
        ];
        Profile placed =
            isBed
                ? profile.WithReadings(reading =>
                    reading with
                    {
                        Array = reading.Array.Moved(at => at with { Depth = 0 }),
                    }
                ) with
                {
                    Surface = GroundLine.FromHorizontal(ground),
                    Distances = DistanceKind.Horizontal,
                    Notices = [.. profile.Notices, new(NoticeKind.Assumption, Say("buried-taken-as-bed"))],
                }
            : profile.Surface is null && ground.Length > 1
                ? profile with
                {
                    Surface = GroundLine.FromAlongGround(ground),
                }
            : profile;

        // A cable that floats is level.
        return placed with
        {
            Water = water,
            Distances = water.ElectrodesFloat ? DistanceKind.Horizontal : placed.Distances,
        };
    }

    public static Notice[] Doubt(double held, double fitted) =>
        Math.Max(held / fitted, fitted / held) > Contradicting
            ? [new(NoticeKind.Inconsistent, Say("water-contradicted", ("held", held), ("fitted", fitted)))]
            : [];

    public static void Check(Profile profile, Line line, GroundLine ground)
    {
        GroundPoint[] electrodes = [.. line.Electrodes.Select(at => ground.At(at.Distance))];
        double[] levels = [.. electrodes.Select(at => Math.Round(at.Z, 4))];
        if (profile.Water is not { } water)
        {
            // A line across water is written with the water's level as zero: on the shore at both ends, and below it between.
            bool isLake =
                levels is [0, .., 0] && levels.Max() == 0 && 4 * levels.Count(z => z < 0) >= 3 * levels.Length;
            Guard.That(!isLake, Say("section-under-water", ("depth", -levels.Min())), nameof(profile));
            return;
        }

        Guard.That(
            electrodes.Any(at => water.DepthAt(at) > 0),
            Say("water-misses-line", ("level", water.Level), ("lowest", levels.Min())),
            nameof(profile)
        );

        // A level on another datum than the line's would drown it.
        double deepest = electrodes.Max(water.DepthAt);
        double length = electrodes[^1].Distance - electrodes[0].Distance;
        Guard.That(
            deepest < (water.Resistivity is null ? 1 : DeepestHeld) * length,
            Say("water-far-above", ("level", water.Level), ("depth", deepest)),
            nameof(profile)
        );
    }
}
