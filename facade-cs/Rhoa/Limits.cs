namespace Rhoa;

/// <summary>The sizes and values that Rhoa accepts. Anything beyond them is refused at once.</summary>
public static class Limits
{
    /// <summary>The most layers in a model.</summary>
    public static int ModelLayers => 200;

    /// <summary>The most layers in a layered fit.</summary>
    public static int FittedLayers => 12;

    /// <summary>The most readings in a sounding that is fitted.</summary>
    public static int SoundingReadings => 1000;

    /// <summary>The most electrodes in a section.</summary>
    public static int SectionElectrodes => 4000;

    /// <summary>The most readings in a section.</summary>
    public static int SectionReadings => 100_000;

    /// <summary>The shortest thickness or distance, in m.</summary>
    public static double ShortestLength => 1e-3;

    /// <summary>The longest thickness or distance, in m.</summary>
    public static double LongestLength => 1e6;

    /// <summary>The lowest resistivity, in Ω·m.</summary>
    public static double LowestResistivity => 1e-6;

    /// <summary>The highest resistivity, in Ω·m.</summary>
    public static double HighestResistivity => 1e10;
}
