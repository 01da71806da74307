namespace Rhoa.Formats;

/// <summary>How a layered fit looks in JSON.</summary>
internal static class FitJson
{
    public static Members Of(FittedReading fitted) =>
        ResultJson
            .Of(fitted.Reading)
            .With("fitted", fitted.Fitted)
            .With("segment", fitted.Segment)
            .With("segmentFactor", fitted.SegmentFactor)
            .With("weight", fitted.Weight)
            .Maybe("slipProbability", fitted.SlipProbability)
            .Maybe("outlier", fitted.IsOutlier ? true : null)
            .Maybe("fittedChargeability", fitted.FittedChargeability);

    public static Members Of(Interpretation fit) =>
        Of(fit, "rmsPercent")
            .With("noisePercent", fit.NoisePercent)
            .Maybe("date", fit.Sounding.Date)
            .Maybe("unshifted", Of(fit.Unshifted, "rmsPercent"))
            .Maybe(
                "chargeabilities",
                fit.Chargeabilities.IsEmpty ? null : fit.Chargeabilities.Select(layer => layer.Value)
            )
            .Maybe(
                "chargeabilityStandardErrors",
                fit.Chargeabilities.IsEmpty ? null : fit.Chargeabilities.Select(layer => layer.StandardError)
            )
            .Maybe("chargeabilityVerdict", fit.ChargeabilityVerdict?.ToString())
            .Maybe("chargeabilityUnit", fit.Sounding.ChargeabilityUnit)
            .With("readings", fit.Readings.Where(fitted => !fitted.Reading.IsExcluded).Select(Of))
            .With("excluded", fit.Readings.Where(fitted => fitted.Reading.IsExcluded).Select(Of))
            .Maybe(
                "loop",
                fit.Loop is { } loop ? With(new() { ["name"] = loop.Sounding.Name, ["rms"] = loop.Rms }, loop) : null
            )
            .Maybe(
                "separately",
                fit.Separately is { } apart
                    ? new Members
                    {
                        ["atOdds"] = apart.AreAtOdds,
                        ["sounding"] = Of(apart.DirectCurrent, "rmsPercent"),
                        ["loop"] = Of(apart.Loop, "rms"),
                    }
                    : null
            );

    public static Members Of(LoopInterpretation fit) => With(Of(fit, "rms"), fit.Loop!);

    public static Members Of(LoopCalibration calibration) =>
        new()
        {
            ["unit"] = Words.Spelled(calibration.Unit),
            ["stations"] = calibration.Stations,
            ["pins"] = calibration.Pins,
            ["rmsBefore"] = calibration.MisfitBefore,
            ["rmsAfter"] = calibration.MisfitAfter,
            ["pairs"] = calibration.Pairs.Select(one => new Members
            {
                ["coils"] = Words.Spelled(one.Pair.Orientation),
                ["separation"] = one.Pair.Separation,
                ["frequency"] = one.Pair.Frequency,
                ["gain"] = one.Gain.Value,
                ["gainError"] = one.Gain.StandardError,
                ["offset"] = one.Offset.Value,
                ["offsetError"] = one.Offset.StandardError,
                ["inphaseOffset"] = one.InPhaseOffset?.Value,
                ["inphaseOffsetError"] = one.InPhaseOffset?.StandardError,
            }),
            ["separations"] = calibration.SeparationErrors.Select(one => new Members
            {
                ["listed"] = one.Separation,
                ["fitted"] = one.Separation + one.Error.Value,
                ["error"] = one.Error.StandardError,
            }),
        };

    /// <summary>A reading's members, with those of its small coils.</summary>
    public static Members WithCoils(this Members members, LoopReading reading) =>
        members
            .Maybe("coils", reading.Radius == 0 ? Words.Spelled(reading.Orientation) : null)
            .Maybe("height", reading.Height)
            .Maybe("apparentConductivity", reading.IsMetered ? reading.ApparentConductivity : null);

    private static Members With(Members members, LoopFit fit)
    {
        static Members Shape(FittedLoopReading fitted) =>
            new Members
            {
                ["row"] = fitted.Reading.Row,
                ["radius"] = fitted.Reading.Radius,
                ["offset"] = fitted.Reading.Offset,
                ["frequency"] = fitted.Reading.Frequency,
                ["observed"] = new[] { fitted.Reading.InPhase, fitted.Reading.Quadrature },
                ["fitted"] = new[] { fitted.FittedInPhase, fitted.FittedQuadrature },
            }
                .WithCoils(fitted.Reading)
                .Maybe("fittedConductivity", fitted.Reading.IsMetered ? fitted.FittedConductivity : null)
                .Maybe("slipProbability", fitted.SlipProbability);
        return members
            .With("unit", Words.Spelled(fit.Sounding.Unit))
            .With("height", fit.Sounding.Height)
            .With("readings", fit.Readings.Where(fitted => !fitted.Reading.IsExcluded).Select(Shape))
            .With("excluded", fit.Readings.Where(fitted => fitted.Reading.IsExcluded).Select(Shape));
    }

    /// <summary>What every kind of fit has. <paramref name="rmsName"/> names its misfits, whose unit depends on the kind.</summary>
    public static Members Of(LayeredFit fit, string rmsName) =>
        new Members
        {
            ["name"] = fit.Name,
            ["verdict"] = fit.Verdict.ToString(),
            ["resistivities"] = fit.Earth.Resistivities,
            ["thicknesses"] = fit.Earth.Thicknesses,
            ["depths"] = fit.Earth.Depths,
            [rmsName] = fit.Rms,
            ["curveType"] = fit.Earth.CurveType,
            ["layerCounts"] = fit.LayerCounts.Select(count =>
                ResultJson
                    .Of(count.Earth)
                    .With("layers", count.Earth.LayerCount)
                    .With(rmsName, count.Rms)
                    .With("criterion", count.Criterion)
            ),
        }
            .WithNotices(fit.Notices)
            .Maybe("location", ResultJson.Of(fit.Location))
            .Maybe("darZarrouk", fit.Verdict.IsPassed ? Of(fit.Earth.DarZarrouk) : null)
            .With("bestFit", Of(fit.BestFit, rmsName))
            .With("held", fit.Options.Constraints.Select(given => given.ToString()))
            .Maybe("unconstrained", Of(fit.Unconstrained, rmsName))
            .Maybe("smooth", Of(fit.Smooth, rmsName))
            .Maybe("ranges", fit.Ranges is { } ranges ? RangesOf(ranges) : null)
            .Maybe("band", fit.Ranges is { } pooled ? BandOf(pooled) : null)
            .Maybe("boundaries", fit.Ranges?.Boundaries.Select(Of))
            .Maybe("target", fit.Ranges?.Target is { } found ? Of(found) : null)
            .Maybe("given", fit.Evidence is { IsApplied: true } evidence ? Of(evidence) : null);

    private static Members Of(SiteEvidence evidence) =>
        new Members
        {
            ["neighbours"] = evidence.Neighbours,
            ["boreholes"] = evidence.Boreholes.Select(near => near.Borehole.Name),
        }.Maybe("topAlone", Points(evidence.Alone.Ranges?.Target?.Top));

    private static Members? Of(ModelFit? fit, string rmsName) =>
        fit is null ? null : ResultJson.Of(fit.Earth).With(rmsName, fit.Rms);

    private static Members? Of(DarZarrouk? values) =>
        values is null
            ? null
            : new()
            {
                ["thickness"] = values.Thickness,
                ["conductance"] = values.Conductance,
                ["transverseResistance"] = values.TransverseResistance,
                ["longitudinalResistivity"] = values.LongitudinalResistivity,
                ["transverseResistivity"] = values.TransverseResistivity,
                ["meanResistivity"] = values.MeanResistivity,
                ["anisotropy"] = values.Anisotropy,
            };

    public static double[]? Points(LikelyRange? range) => range is null ? null : [range.Low, range.Median, range.High];

    private static Members Of(LikelyBoundary boundary) =>
        new()
        {
            ["depth"] = Points(boundary.Depth),
            ["probability"] = boundary.Probability,
            ["contrast"] = boundary.Contrast,
        };

    private static Members Of(TargetEstimate found) =>
        new()
        {
            ["resistivity"] = new[] { found.Target.Low, found.Target.High },
            ["below"] = found.Target.Below,
            ["name"] = found.Target.Name,
            ["probability"] = found.Probability,
            ["probabilityWithinReach"] = found.ProbabilityWithinReach,
            ["top"] = Points(found.Top),
            ["thickness"] = Points(found.Thickness),
            ["coverConductance"] = Points(found.CoverConductance),
            ["advice"] = found.Advice is not { } advice
                ? null
                : new Members
                {
                    ["spacing"] = advice.Spacing,
                    ["worthwhile"] = advice.IsWorthwhile,
                    ["closingProbability"] = advice.ClosingProbability,
                    ["width"] = advice.Width,
                },
        };

    private static Members RangesOf(PosteriorRanges ranges)
    {
        (string Member, string Name, Func<LayerRanges, LikelyRange?> Of)[] quantities =
        [
            ("resistivities", "rho", layer => layer.Resistivity),
            ("thicknesses", "thickness", layer => layer.Thickness),
            ("depths", "depth", layer => layer.Depth),
            ("conductances", "conductance", layer => layer.Conductance),
            ("transverseResistances", "transverseResistance", layer => layer.TransverseResistance),
        ];
        Members record = new(),
            medians = new();
        List<string> open = [];
        foreach ((string member, string name, Func<LayerRanges, LikelyRange?> of) in quantities)
        {
            LikelyRange[] found = [.. ranges.Layers.Select(of).OfType<LikelyRange>()];
            record[member] = found.Select(range => new[] { range.Low, range.High });
            medians[member] = found.Select(range => range.Median);
            foreach ((int i, LikelyRange range) in found.Index())
            {
                open.AddRange(range.IsLowOpen ? [$"{name}{i + 1}.low"] : []);
                open.AddRange(range.IsHighOpen ? [$"{name}{i + 1}.high"] : []);
            }
        }

        return record
            .With("medians", medians)
            .With("open", open)
            .With("settled", ranges.Settled)
            .With("findings", ranges.Findings);
    }

    private static Members BandOf(PosteriorRanges ranges) =>
        new()
        {
            ["depths"] = ranges.Band.Select(point => point.Depth),
            ["low"] = ranges.Band.Select(point => point.Low),
            ["median"] = ranges.Band.Select(point => point.Median),
            ["high"] = ranges.Band.Select(point => point.High),
            ["boundaryProbability"] = ranges.BoundaryProbabilities,
            ["pooledLayerCounts"] = ranges.PooledLayerCounts,
            ["depthReached"] = ranges.DepthReached,
        };
}
