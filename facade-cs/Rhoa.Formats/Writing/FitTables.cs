namespace Rhoa.Formats;

/// <summary>Tables of any layered fit, whatever was measured.</summary>
public static class FitTables
{
    /// <summary>A model's layers, for reading.</summary>
    public static ResultTable Layers(LayeredEarth earth) =>
        ResultTable.Of("Layers", Enumerable.Range(0, earth.LayerCount), LayerColumns<int>(i => (earth, null, i)));

    /// <summary>A fit's layers, each value beside its range, for reading.</summary>
    public static ResultTable Layers(LayeredFit fit) =>
        LayersOf([fit ?? throw new ArgumentNullException(nameof(fit))], _ => true);

    /// <summary>The same of every fit that gives layers.</summary>
    internal static ResultTable Layers(IReadOnlyList<LayeredFit> fits) => LayersOf(fits, fit => fit.GivesLayers);

    /// <summary>A table of some fits' layers with the user's name for each, if the user named any units.</summary>
    internal static ResultTable WithUnits(ResultTable layers, IReadOnlyList<LayeredFit> fits, SiteOptions options)
    {
        IEnumerable<string> names = fits.Where(fit => fit.GivesLayers).SelectMany(options.UnitsOf);
        return options.Units.IsEmpty ? layers : layers.With(new("Unit"), names);
    }

    /// <summary>Every layer of every fit that gives layers, as numbers, for files. An open end of a range is an empty cell.</summary>
    internal static ResultTable LayerValues(IReadOnlyList<LayeredFit> fits)
    {
        IEnumerable<(ResultColumn, Func<(LayeredFit Fit, int Layer), object?>)> Ranged(
            string name,
            string unit,
            Func<LayeredEarth, int, double?> best,
            Func<LayerRanges, LikelyRange?> range
        )
        {
            LikelyRange? RangeOf((LayeredFit Fit, int Layer) row) =>
                row.Fit.Ranges is { } ranges ? range(ranges.Layers[row.Layer]) : null;
            yield return (new($"{name} ({unit})"), row => best(row.Fit.Earth, row.Layer));
            yield return (new($"{name} 5 %"), row => RangeOf(row) is { } known
                    ? known.IsLowOpen
                        ? double.NaN
                        : known.Low
                    : null);
            yield return (new($"{name} 95 %"), row => RangeOf(row) is { } known
                    ? known.IsHighOpen
                        ? double.NaN
                        : known.High
                    : null);
        }

        return ResultTable.Of(
            "Layers",
            fits.Where(fit => fit.GivesLayers)
                .SelectMany(fit => Enumerable.Range(0, fit.Earth.LayerCount).Select(layer => (Fit: fit, Layer: layer))),
            [
                Station<(LayeredFit Fit, int Layer)>(fits, row => row.Fit),
                (new("Layer"), row => row.Layer + 1),
                .. Ranged("Resistivity", "Ω·m", (earth, i) => earth.Resistivities[i], layer => layer.Resistivity),
                .. Ranged("Thickness", "m", Thickness, layer => layer.Thickness),
                .. Ranged("Depth of base", "m", Depth, layer => layer.Depth),
                .. Ranged(
                    "Conductance",
                    "S",
                    (earth, i) => earth.Anisotropies[i] * Thickness(earth, i) / earth.Resistivities[i],
                    layer => layer.Conductance
                ),
                .. Ranged(
                    "Transverse resistance",
                    "Ω·m²",
                    (earth, i) => earth.Anisotropies[i] * Thickness(earth, i) * earth.Resistivities[i],
                    layer => layer.TransverseResistance
                ),
                (new("Held"), row => Held(row.Fit, row.Layer)),
                (new("Chargeability"), row => ChargeabilityOf(row.Fit, row.Layer)?.Value),
                (new("Chargeability error"), row => ChargeabilityOf(row.Fit, row.Layer)?.StandardError),
                (new("Verdict"), row => row.Fit.Verdict.ToString()),
                (new("Anisotropy"), row => row.Fit.Earth.Anisotropies[row.Layer]),
            ]
        );
    }

    /// <summary>The Dar Zarrouk values of the layers above each fit's half-space.</summary>
    internal static ResultTable DarZarrouk(IReadOnlyList<LayeredFit> fits) =>
        ResultTable.Of(
            "Dar Zarrouk",
            fits.Where(fit => fit is { Earth.LayerCount: > 1, Verdict.IsPassed: true })
                .Select(fit => (Fit: fit, Values: fit.Earth.DarZarrouk!)),
            Station<(LayeredFit Fit, DarZarrouk Values)>(fits, row => row.Fit, evenAlone: false),
            (new("H (m)", digits: 3), row => row.Values.Thickness),
            (new("S (S)", digits: 3), row => row.Values.Conductance),
            (new("T (Ω·m²)", digits: 3), row => row.Values.TransverseResistance),
            (new("ρL (Ω·m)", digits: 3), row => row.Values.LongitudinalResistivity),
            (new("ρT (Ω·m)", digits: 3), row => row.Values.TransverseResistivity),
            (new("Mean (Ω·m)", digits: 3), row => row.Values.MeanResistivity),
            (new("Anisotropy", decimals: 2), row => row.Values.Anisotropy)
        );

    /// <summary>The 90 % band of resistivity against depth, of each fit that has ranges.</summary>
    internal static ResultTable Band(IReadOnlyList<LayeredFit> fits) =>
        ResultTable.Of(
            "Band",
            fits.SelectMany(fit =>
                (fit.Ranges?.Band ?? []).Select(
                    (point, i) => (Fit: fit, Point: point, Chance: fit.Ranges!.BoundaryProbabilities[i])
                )
            ),
            Station<(LayeredFit Fit, BandPoint Point, double Chance)>(fits, row => row.Fit),
            (new("Depth (m)", digits: 3), row => row.Point.Depth),
            (new("5 % (Ω·m)", digits: 3), row => row.Point.Low),
            (new("Median (Ω·m)", digits: 3), row => row.Point.Median),
            (new("95 % (Ω·m)", digits: 3), row => row.Point.High),
            (new("Chance of a boundary (%)", decimals: 0), row => Chances.Tabled(row.Chance)),
            (new("Remark"), row =>
                row.Point.Depth > row.Fit.Ranges?.DepthReached ? Tr("below the depth reached") : null
            )
        );

    /// <summary>The smooth model of each fit that has one.</summary>
    internal static ResultTable Smooth(IReadOnlyList<LayeredFit> fits) =>
        ResultTable.Of(
            "Smooth",
            fits.SelectMany(fit =>
                Enumerable
                    .Range(0, fit.Smooth?.Earth.LayerCount ?? 0)
                    .Select(layer => (Fit: fit, fit.Smooth!.Earth, Layer: layer))
            ),
            Station<(LayeredFit Fit, LayeredEarth Earth, int Layer)>(fits, row => row.Fit),
            (new("Resistivity (Ω·m)", digits: 3), row => row.Earth.Resistivities[row.Layer]),
            (new("Depth of base (m)", digits: 3), row => Depth(row.Earth, row.Layer))
        );

    /// <summary>Every notice of every fit.</summary>
    internal static ResultTable Notes(IReadOnlyList<LayeredFit> fits, Wording wording) =>
        ResultTable.Of(
            "Notes",
            fits.SelectMany(fit => fit.Notices.Select(notice => (Fit: fit, Message: wording.Of(notice.Statement)))),
            Station<(LayeredFit Fit, string Message)>(fits, row => row.Fit),
            (new("Note"), row => row.Message)
        );

    /// <summary>A line for each fit, which leads with what compares between stations: the target, or else the deepest clear boundary.</summary>
    public static ResultTable Summary(IReadOnlyList<LayeredFit> fits)
    {
        ArgumentNullException.ThrowIfNull(fits);
        static Func<LayeredFit, object?> OfLayers(Func<LayeredEarth, object?> value) =>
            fit => fit.GivesLayers ? value(fit.Earth) : null;
        static Func<LayeredFit, object?> OfTarget(Func<LikelyRange, object> found, object otherwise) =>
            fit =>
                fit.Ranges?.Target switch
                {
                    null => null,
                    { IsFound: true } target => found(target.Top),
                    _ => otherwise,
                };
        static LayerRanges? AboveBase(LayeredFit fit) => fit.Ranges?.Layers is [.., var last, _] ? last : null;
        string unit = fits is [var first, ..] ? Words.Symbol(first.RmsUnit) : "%";
        return ResultTable.Of(
            "Summary",
            fits,
            Station<LayeredFit>(fits, fit => fit),
            (new("Verdict"), fit => fit.Verdict.IsPassed ? null : Tr("failed")),
            (new("Target's top (m)", digits: 3), OfTarget(top => top.Median, double.NaN)),
            (
                new("Target, 90 %") { SpellsNumbers = true },
                OfTarget(top => top.IsHeld ? top.MedianText : top.ToString(), Tr("not found"))
            ),
            (new("Chance in reach (%)", decimals: 0), fit =>
                Chances.Tabled(fit.Ranges?.Target?.ProbabilityWithinReach)
            ),
            (new("Deepest boundary (m)", digits: 3), fit => Deepest(fit)?.Depth.Median),
            (new("Boundary, 90 %") { SpellsNumbers = true }, fit => Deepest(fit)?.Depth.ToString()),
            (new("Layers"), fit => fit.Earth.LayerCount),
            (new("Curve type"), OfLayers(earth => Language.Current.Translate(earth.CurveType))),
            (new($"Misfit ({unit})", digits: 2), fit => fit.Rms),
            (new("Top of base (m)", digits: 3), OfLayers(earth => Depth(earth, earth.LayerCount - 2))),
            (new("Top, 90 %") { SpellsNumbers = true }, fit => AboveBase(fit)?.Depth?.ToString()),
            (new("Base (Ω·m)", digits: 3), OfLayers(earth => earth.Resistivities[^1])),
            (new("Base, 90 %") { SpellsNumbers = true }, fit => fit.Ranges?.Layers[^1].Resistivity.ToString()),
            (new("Depth reached (m)", digits: 2), fit => fit.Ranges?.DepthReached),
            (new("Notes"), fit => fit.Notices.Length)
        );
    }

    /// <summary>The column that names a row's station. Crews reuse names, and a spreadsheet would pool their rows.</summary>
    internal static (ResultColumn, Func<T, object?>) Station<T>(
        IReadOnlyList<LayeredFit> fits,
        Func<T, LayeredFit> fitOf,
        bool evenAlone = true
    )
    {
        Dictionary<LayeredFit, string> names = fits.Zip(Words.Unique(fits.Select(fit => fit.Name)))
            .DistinctBy(pair => pair.First)
            .ToDictionary();
        return (new("Station"), row => evenAlone || fits.Count > 1 ? names[fitOf(row)] : null);
    }

    internal static IEnumerable<(ResultColumn, Func<T, object?>)> LocationColumns<T>(Func<T, Location?> location) =>
        [
            (new("Longitude"), item => location(item) is { IsGeographic: true } place ? place.X : null),
            (new("Latitude"), item => location(item) is { IsGeographic: true } place ? place.Y : null),
            (new("X (m)"), item => location(item) is { IsGeographic: false } place ? place.X : null),
            (new("Y (m)"), item => location(item) is { IsGeographic: false } place ? place.Y : null),
            (new("Z (m)"), item => location(item)?.Elevation),
        ];

    private static ResultTable LayersOf(IReadOnlyList<LayeredFit> fits, Func<LayeredFit, bool> isShown)
    {
        string unit = fits[0].ChargeabilityUnit is { } stated ? $" ({stated})" : "";
        return ResultTable.Of(
            "Layers",
            fits.Where(isShown)
                .SelectMany(fit => Enumerable.Range(0, fit.Earth.LayerCount), (fit, layer) => (Fit: fit, Layer: layer)),
            [
                Station<(LayeredFit Fit, int Layer)>(fits, row => row.Fit, evenAlone: false),
                .. LayerColumns<(LayeredFit Fit, int Layer)>(row => (row.Fit.Earth, row.Fit.Ranges, row.Layer)),
                (new("Held"), row => row.Fit.Ranges is null ? Held(row.Fit, row.Layer) : null),
                (new($"Chargeability{unit}") { SpellsNumbers = true }, row =>
                    ChargeabilityOf(row.Fit, row.Layer) is { } eta
                        ? $"{Words.Rounded(eta.Value)} ± {Words.Rounded(eta.StandardError, 2)}"
                        : null
                ),
            ]
        );
    }

    private static IEnumerable<(ResultColumn, Func<T, object?>)> LayerColumns<T>(
        Func<T, (LayeredEarth Earth, PosteriorRanges? Ranges, int Layer)> of
    )
    {
        Func<T, object?> Value(Func<LayeredEarth, int, object?> pick) => row => pick(of(row).Earth, of(row).Layer);
        (ResultColumn, Func<T, object?>) Range(Func<LayerRanges, LikelyRange?> pick) =>
            (new("90 % range") { SpellsNumbers = true }, row =>
                of(row).Ranges is { } ranges ? pick(ranges.Layers[of(row).Layer])?.ToString() : null
            );
        return
        [
            (new("Layer"), row => of(row).Layer + 1),
            (new("Resistivity (Ω·m)", digits: 3), Value((earth, i) => earth.Resistivities[i])),
            Range(layer => layer.Resistivity),
            (new("Thickness (m)", digits: 3), Value((earth, i) => Thickness(earth, i))),
            Range(layer => layer.Thickness),
            (new("Depth of base (m)", digits: 3), Value((earth, i) => Depth(earth, i))),
            Range(layer => layer.Depth),
            (new("Anisotropy", decimals: 2), Value((earth, i) => earth.IsIsotropic ? null : earth.Anisotropies[i])),
        ];
    }

    private static LikelyBoundary? Deepest(LayeredFit fit) =>
        fit.Ranges is { Target: null, Boundaries: [.., var deepest] } ? deepest : null;

    private static string? Held(LayeredFit fit, int layer) =>
        string.Join(' ', fit.Options.Constraints.Where(given => given.Layer == layer + 1)) is [_, ..] held
            ? held
            : null;

    private static double? Thickness(LayeredEarth earth, int layer) =>
        layer < earth.Thicknesses.Length ? earth.Thicknesses[layer] : null;

    private static double? Depth(LayeredEarth earth, int layer) =>
        layer >= 0 && layer < earth.Depths.Length ? earth.Depths[layer] : null;

    private static LayerChargeability? ChargeabilityOf(LayeredFit fit, int layer) =>
        fit.Chargeabilities.IsEmpty ? null : fit.Chargeabilities[layer];
}
