namespace Rhoa.Formats;

/// <summary>What the terminal and the report both say of a result.</summary>
public static class Sentences
{
    /// <summary>"4 layers, curve type KH, misfit 2.1 %".</summary>
    public static string Headline(LayeredFit fit)
    {
        ArgumentNullException.ThrowIfNull(fit);
        return $"{Words.Count(fit.Earth.LayerCount, "layer")}, curve type {fit.Earth.CurveType}, misfit {Misfit(fit, fit.Rms)}";
    }

    /// <summary>What is resolved, and down to where. Without ranges, a sentence that says so.</summary>
    public static IEnumerable<string> Findings(LayeredFit fit)
    {
        ArgumentNullException.ThrowIfNull(fit);
        return fit.Ranges is { } ranges
            ?
            [
                .. ranges.Findings,
                Say("ranges-of-named-layers", ("layers", fit.Earth.LayerCount)).ToString(),
                Say("reach", ("depth", ranges.DepthReached)).ToString(),
            ]
            : [Say("no-ranges").ToString()];
    }

    /// <summary>The misfit of each layer count, and of the other models that were fitted.</summary>
    public static IEnumerable<string> Comparisons(LayeredFit fit)
    {
        ArgumentNullException.ThrowIfNull(fit);
        bool isLikely = fit is { Ranges: not null, Options.KeepModel: false };
        string how =
            isLikely && fit.Options is { Layers: null, StartingModel: null } ? "shown"
            : fit.Options is { Layers: null, StartingModel: null } ? "chosen"
            : fit.Options.KeepModel ? "as many as shown"
            : "asked for";
        yield return $"{(fit.Options.KeepModel || isLikely ? "Lowest misfit" : "Misfit")} by number of layers: "
            + string.Join(
                ", ",
                fit.LayerCounts.Select(count =>
                    $"{count.Earth.LayerCount}: {Misfit(fit, count.Rms)}{(count.Earth.LayerCount == fit.Earth.LayerCount ? $" ({how})" : "")}"
                )
            )
            + ".";
        if (isLikely)
        {
            yield return $"The best fit, with a misfit of {Misfit(fit, fit.BestFit.Rms)}: {fit.BestFit.Earth}.";
        }

        if (fit.Unconstrained is { } free)
        {
            yield return $"Holding {Words.List(fit.Options.Constraints)} takes the misfit from {Misfit(fit, free.Rms)} to {Misfit(fit, fit.BestFit.Rms)}.";
        }

        if (fit is Interpretation sounding && sounding.Readings.Any(reading => reading.SegmentFactor != 1))
        {
            IEnumerable<FittedReading> segments = sounding
                .Readings.DistinctBy(reading => reading.Segment)
                .OrderBy(reading => reading.Segment);
            yield return $"Segment factors, from the shortest MN: {string.Join(", ", segments.Select(reading => Words.Fixed(reading.SegmentFactor, 2)))}.";
        }

        if (fit is Interpretation { Unshifted: { } unshifted })
        {
            yield return $"Unshifted fit, misfit {Misfit(fit, unshifted.Rms)}: {unshifted.Earth}.";
        }

        if (fit.Smooth is { } smooth)
        {
            yield return $"The smooth model has {smooth.Earth.LayerCount} layers and a misfit of {Misfit(fit, smooth.Rms)}.";
        }
    }

    /// <summary>What a reader should take away: the size of the correction, what was assumed, and any crossings.</summary>
    public static IEnumerable<string> Summary(TerrainCorrection correction)
    {
        ArgumentNullException.ThrowIfNull(correction);
        static string Say(IEnumerable<Crossing> crossings) =>
            Words.List(
                crossings.Select(crossing =>
                    $"{Words.Rounded(crossing.Position)} m ({(crossing.IsConductive ? "as over a conductor" : "reversed")})"
                )
            )
                is { Length: > 0 } list
                ? $"at {list}"
                : "nowhere";
        return
        [
            $"{Words.Count(correction.Readings.Length, "reading")}, with terrain factors from {Words.Fixed(correction.Readings.Min(reading => reading.TerrainFactor), 3)} to "
                + $"{Words.Fixed(correction.Readings.Max(reading => reading.TerrainFactor), 3)}, "
                + (
                    correction.RelativeError is { } error
                        ? $"by boundary elements with an estimated error of {Words.Rounded(Math.Max(error, 1e-6) * 100, 2)} %."
                        : "by the product of wedges."
                ),
            $"The listed positions are taken as {(correction.Profile.Distances == DistanceKind.Horizontal ? "horizontal distances, and brought onto" : "distances along")} the ground.",
            .. correction.Readings.Any(reading => reading.Side > 0)
            && correction.Readings.Any(reading => reading.Side < 0)
                ?
                [
                    $"AMN and MNB cross {Say(correction.CrossingsBefore)} before the correction, and {Say(correction.CrossingsAfter)} after it.",
                ]
                : Array.Empty<string>(),
            "Dividing by the factor is exact for uniform ground, and approximate where the resistivity is uneven.",
        ];
    }

    private static string Misfit(LayeredFit fit, double rms) =>
        $"{(fit.RmsUnit == MisfitUnit.Percent ? Words.Fixed(rms, 1) : Words.Rounded(rms))} {Words.Symbol(fit.RmsUnit)}";
}
