using Rhoa.Core.Section;

namespace Rhoa;

/// <summary>Checks that a line and its water, or its lack of any, agree.</summary>
internal static class SectionWater
{
    /// <summary>A fitted water is seldom wrong by so large a factor.</summary>
    private const double Contradicting = 4;

    /// <summary>Water of a known resistivity may be so many times as deep as the line is long, as at sea.</summary>
    private const double DeepestHeld = 10;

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
