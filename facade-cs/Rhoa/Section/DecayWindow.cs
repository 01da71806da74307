namespace Rhoa;

/// <summary>One of the times over which an instrument averages the decay of the voltage.</summary>
/// <param name="Start">After the current stops, in s.</param>
/// <param name="Length">In s.</param>
public readonly record struct DecayWindow(double Start, double Length)
{
    /// <summary>Windows that follow one another from a delay, in s.</summary>
    public static DecayWindow[] Following(double delay, IEnumerable<double> lengths)
    {
        double[] all = [.. lengths];
        return
        [
            .. all.Select((length, w) => new DecayWindow(Math.Round(delay + all[..w].Sum(), 9), Math.Round(length, 9))),
        ];
    }

    /// <summary>The mean of a decay's values, weighted by the lengths of their windows.</summary>
    internal static double Mean(IEnumerable<DecayWindow> windows, IEnumerable<double> decay) =>
        windows.Zip(decay, (window, value) => window.Length * value).Sum() / windows.Sum(window => window.Length);
}
