using System.Collections.Immutable;
using Rhoa.Core.Dc;

namespace Rhoa;

/// <summary>The resistivity transform at one wavenumber, as a measured curve gives it.</summary>
/// <param name="Wavenumber">λ, in 1/m.</param>
/// <param name="Value">T(λ), in Ω·m.</param>
/// <param name="StandardError">In Ω·m.</param>
public readonly record struct TransformPoint(double Wavenumber, double Value, double StandardError);

/// <summary>What Koefoed's method makes of a sounding. It needs no search, but its layers fit worse than an inversion's and have no ranges.</summary>
public sealed class DirectInterpretation
{
    internal DirectInterpretation(
        Sounding sounding,
        Reading[] used,
        CheckThresholds thresholds,
        PartialCurves.Decomposition decomposition
    )
    {
        Stripping.Stripped stripped = Stripping.layers(decomposition.Samples)?.Value
            ?? throw Refusal.Argument(Say("transform-lost"), nameof(sounding));
        (Sounding, Earth) = (sounding, new(stripped.Earth));
        Transform =
        [
            .. decomposition.Samples.Select(sample => new TransformPoint(
                sample.Wavenumber,
                sample.Value,
                sample.Deviation
            )),
        ];
        double[] curve = new Survey(used.Select(reading => reading.Array)).ApparentResistivities(Earth);
        FittedReading[] fitted =
        [
            .. used.Select(
                (reading, i) =>
                    new FittedReading(reading, curve[i] * decomposition.Factors[i], 1, decomposition.Factors[i])
            ),
        ];
        RmsPercent = FittedReading.RmsPercentOf(fitted);
        Guard.That(
            Core.Inversion.Verdict.ofLogarithms(
                [.. used.Select(reading => Math.Log(reading.ApparentResistivity))],
                [.. fitted.Select(one => one.ResidualPercent / 100)],
                0
            ).IsPassed,
            Say("direct-fit-failed", ("misfit", RmsPercent)),
            nameof(sounding)
        );
        List<Notice> notices = [.. sounding.Notices, .. sounding.Check(thresholds)];
        if (!stripped.Complete)
        {
            notices.Add(new(NoticeKind.Unresolved, Say("stripping-incomplete", ("depth", Earth.Depths[^1]))));
        }

        if (decomposition.Factors.Any(Segmentation.IsLarge))
        {
            double worst = decomposition.Factors.Max(factor => Math.Max(factor, 1 / factor));
            notices.Add(new(NoticeKind.LargeSegmentFactor, Say("large-segment-factor", ("worst", worst))));
        }

        Notices =
        [
            .. notices,
            .. thresholds.PoorFit(RmsPercent, () => Say("poor-direct-fit", ("misfit", RmsPercent)), share: 0.5),
        ];
    }

    /// <summary>The sounding.</summary>
    public Sounding Sounding { get; }

    /// <summary>The transform, by growing wavenumber.</summary>
    public ImmutableArray<TransformPoint> Transform { get; }

    /// <summary>The layers that were stripped from it.</summary>
    public LayeredEarth Earth { get; }

    /// <summary>How far their curve lies from the readings, in per cent.</summary>
    public double RmsPercent { get; }

    /// <summary>What a reader of this result should know.</summary>
    public ImmutableArray<Notice> Notices { get; }
}
