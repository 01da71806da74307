namespace Rhoa.Formats.Results;

/// <summary>How Rhoa's values look in JSON. Members may be added here, but never renamed or removed.</summary>
internal static class JsonShapes
{
    public static JsonRecord Of(ElectrodeArray array)
    {
        Electrode?[] electrodes = [array.A, array.B, array.M, array.N];
        return new JsonRecord
        {
            ["a"] = array.A?.X,
            ["b"] = array.B?.X,
            ["m"] = array.M?.X,
            ["n"] = array.N?.X,
        }
            .Maybe("depths", array.IsBuried ? electrodes.Select(electrode => electrode?.Depth) : null)
            .Maybe("y", array.IsOffLine ? electrodes.Select(electrode => electrode?.Y) : null)
            .Maybe("ideal", array.IsIdeal ? true : null);
    }

    public static JsonRecord Of(ElectrodeArray array, double apparentResistivity) =>
        Of(array).With("apparentResistivity", apparentResistivity);

    public static JsonRecord Of(Reading reading) =>
        Of(reading.Array, reading.ApparentResistivity)
            .Maybe("errorPercent", reading.ErrorPercent)
            .Maybe("apparentChargeability", reading.ApparentChargeability)
            .Maybe("time", reading.Time)
            .Maybe("row", reading.Row);

    public static JsonRecord Of(FittedReading fitted) =>
        Of(fitted.Reading)
            .With("fitted", fitted.Fitted)
            .With("segment", fitted.Segment)
            .With("segmentFactor", fitted.SegmentFactor)
            .With("weight", fitted.Weight)
            .Maybe("outlier", fitted.IsOutlier ? true : null)
            .Maybe("fittedChargeability", fitted.FittedChargeability);

    public static JsonRecord Of(LayeredEarth earth) =>
        new() { ["resistivities"] = earth.Resistivities, ["thicknesses"] = earth.Thicknesses };

    public static JsonRecord? Of(Location? location) =>
        location is null
            ? null
            : new JsonRecord()
                .Maybe(location.IsGeographic ? "longitude" : "x", location.X)
                .Maybe(location.IsGeographic ? "latitude" : "y", location.Y)
                .Maybe("z", location.Elevation);

    public static JsonRecord Of(Profile profile) =>
        new JsonRecord
        {
            ["name"] = profile.Name,
            ["distance"] = profile.Distances == DistanceKind.Horizontal ? "horizontal" : "along",
            ["surface"] = (profile.Surface?.Points ?? []).Select(point => new[] { point.X, point.Z }),
            ["readings"] = profile.Readings.Select(Of),
            ["warnings"] = profile.Notices,
        }.Maybe("chargeabilityUnit", profile.ChargeabilityUnit);

    public static JsonRecord Of(TableLayout layout) =>
        new()
        {
            ["source"] = layout.Source,
            ["columns"] = layout.Columns.Select(column => new JsonRecord
            {
                ["header"] = column.Header,
                ["role"] = column.Role,
                ["meaning"] = column.Meaning,
                ["firstValues"] = column.FirstValues,
            }),
            ["method"] = layout.Method,
        };

    public static JsonRecord Of(Interpretation fit) =>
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
            .Maybe("chargeabilityUnit", fit.Sounding.ChargeabilityUnit)
            .With("readings", fit.Readings.Where(fitted => !fitted.Reading.IsExcluded).Select(Of))
            .With("excluded", fit.Readings.Where(fitted => fitted.Reading.IsExcluded).Select(Of));

    public static JsonRecord Of(LoopInterpretation fit)
    {
        static JsonRecord Shape(FittedLoopReading own) =>
            new()
            {
                ["row"] = own.Reading.Row,
                ["radius"] = own.Reading.Radius,
                ["offset"] = own.Reading.Offset,
                ["frequency"] = own.Reading.Frequency,
                ["observed"] = new[] { own.Reading.InPhase, own.Reading.Quadrature },
                ["fitted"] = new[] { own.FittedInPhase, own.FittedQuadrature },
            };
        return Of(fit, "rms")
            .With("unit", fit.RmsUnit)
            .With("height", fit.Sounding.Height)
            .With("readings", fit.Readings.Where(own => !own.Reading.IsExcluded).Select(Shape))
            .With("excluded", fit.Readings.Where(own => own.Reading.IsExcluded).Select(Shape));
    }

    /// <summary>What every kind of fit has. <paramref name="rmsName"/> names its misfits, whose unit depends on the kind.</summary>
    public static JsonRecord Of(LayeredFit fit, string rmsName) =>
        new JsonRecord
        {
            ["name"] = fit.Name,
            ["resistivities"] = fit.Earth.Resistivities,
            ["thicknesses"] = fit.Earth.Thicknesses,
            ["depths"] = fit.Earth.Depths,
            [rmsName] = fit.Rms,
            ["curveType"] = fit.Earth.CurveType,
            ["warnings"] = fit.Notices,
            ["layerCounts"] = fit.LayerCounts.Select(count =>
                Of(count.Earth)
                    .With("layers", count.Earth.LayerCount)
                    .With(rmsName, count.Rms)
                    .With("criterion", count.Criterion)
            ),
        }
            .Maybe("location", Of(fit.Location))
            .Maybe("darZarrouk", Of(fit.Earth.DarZarrouk))
            .Maybe("unconstrained", Of(fit.Unconstrained, rmsName))
            .Maybe("smooth", Of(fit.Smooth, rmsName))
            .Maybe("ranges", fit.Ranges is { } ranges ? RangesOf(ranges) : null)
            .Maybe("band", fit.Ranges is { } pooled ? BandOf(pooled) : null);

    private static JsonRecord? Of(ModelFit? fit, string rmsName) =>
        fit is null ? null : Of(fit.Earth).With(rmsName, fit.Rms);

    private static JsonRecord? Of(DarZarrouk? values) =>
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

    private static JsonRecord RangesOf(PosteriorRanges ranges)
    {
        (string Member, string Name, Func<LayerRanges, LikelyRange?> Of)[] quantities =
        [
            ("resistivities", "rho", layer => layer.Resistivity),
            ("thicknesses", "thickness", layer => layer.Thickness),
            ("depths", "depth", layer => layer.Depth),
            ("conductances", "conductance", layer => layer.Conductance),
            ("transverseResistances", "transverseResistance", layer => layer.TransverseResistance),
        ];
        JsonRecord record = new(),
            medians = new();
        List<string> open = [];
        foreach ((string member, string name, Func<LayerRanges, LikelyRange?> of) in quantities)
        {
            LikelyRange[] own = [.. ranges.Layers.Select(of).OfType<LikelyRange>()];
            record[member] = own.Select(range => new[] { range.Low, range.High });
            medians[member] = own.Select(range => range.Median);
            foreach ((int i, LikelyRange range) in own.Index())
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

    private static JsonRecord BandOf(PosteriorRanges ranges) =>
        new()
        {
            ["depths"] = ranges.Band.Select(point => point.Depth),
            ["low"] = ranges.Band.Select(point => point.Low),
            ["median"] = ranges.Band.Select(point => point.Median),
            ["high"] = ranges.Band.Select(point => point.High),
            ["pooledLayerCounts"] = ranges.PooledLayerCounts,
            ["depthReached"] = ranges.DepthReached,
        };
}
