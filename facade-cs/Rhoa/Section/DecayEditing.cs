namespace Rhoa;

/// <summary>Leaves windows out of a profile's decays.</summary>
internal static class DecayEditing
{
    public static Profile WithoutWindows(Profile profile, IEnumerable<int> numbers)
    {
        HashSet<int> dropped = [.. numbers];
        int[] kept = [.. Enumerable.Range(0, profile.DecayWindows.Length).Where(w => !dropped.Contains(w + 1))];
        Guard.That(!profile.DecayWindows.IsEmpty, Say("no-windows", ("name", profile.Name)), nameof(numbers));
        Guard.That(
            kept.Length > 0 && kept.Length + dropped.Count == profile.DecayWindows.Length,
            Say("no-such-windows", ("name", profile.Name), ("count", profile.DecayWindows.Length)),
            nameof(numbers)
        );
        DecayWindow[] windows = Array.ConvertAll(kept, w => profile.DecayWindows[w]);
        Reading Shortened(Reading reading) =>
            reading.Decay.Length == profile.DecayWindows.Length
            && Array.ConvertAll(kept, w => reading.Decay[w]) is var decay
                ? reading with
                {
                    Decay = [.. decay],
                    ApparentChargeability = DecayWindow.Mean(windows, decay),
                }
                : reading with
                {
                    Decay = [],
                    ApparentChargeability = null,
                    ChargeabilityError = null,
                };
        return profile.WithReadings(Shortened) with
        {
            DecayWindows = [.. windows],
            ChargeabilityWindow = (windows[0].Start, windows.Sum(window => window.Length)),
        };
    }
}
