using Rhoa.Formats;

namespace Rhoa.Reports;

/// <summary>Every figure that Rhoa draws.</summary>
public static class Figures
{
    /// <summary>A sounding's readings and fit, beside its resistivity against depth with the band.</summary>
    public static Figure Fit(LayeredFit fit) => FitFigure.Of(fit);

    /// <summary>The curves of some soundings, with no fit.</summary>
    public static Figure Readings(IReadOnlyList<Sounding> soundings) => RawFigures.Of(soundings);

    /// <summary>The pseudo-section of a profile, under its ground.</summary>
    public static Figure Readings(Profile profile) =>
        RawFigures.Of(profile ?? throw new ArgumentNullException(nameof(profile)), FigureStyle.Usual);

    /// <summary>Both parts of the readings of some loop soundings, with no fit.</summary>
    public static Figure Readings(IReadOnlyList<LoopSounding> loops) =>
        RawFigures.Of(loops ?? throw new ArgumentNullException(nameof(loops)));

    /// <summary>The curve that a survey would read over a model, with the layers.</summary>
    public static Figure Curve(Survey survey, LayeredEarth earth) => SoundingFigure.Of(survey, earth);

    /// <summary>Measured and fitted chargeabilities. Null if the sounding has none.</summary>
    public static Figure? Chargeability(LayeredFit fit) => DataView.Of(fit).Chargeability(fit);

    /// <summary>The apparent chargeabilities that a survey would read, from each layer's in mV/V.</summary>
    public static Figure Chargeability(Survey survey, LayeredEarth earth, IReadOnlyList<double> chargeabilities) =>
        ChargeabilityFigure.Of(survey, earth, chargeabilities);

    /// <summary>The resistivity transform of a direct interpretation.</summary>
    public static Figure Transform(DirectInterpretation result) => TransformFigure.Of(result);

    /// <summary>The readings of a site's traverses, with its layered soil and any limiting ones.</summary>
    public static Figure Soil(SiteSoil soil, DisplayUnits? units = null) =>
        EarthingFigures.Soil(soil, units ?? DisplayUnits.SI);

    /// <summary>The resistance of a site's electrode against its length, with its range.</summary>
    /// <exception cref="ArgumentException">The fit failed, and so has no rods.</exception>
    public static Figure Rods(SiteSoil soil, DisplayUnits? units = null)
    {
        ArgumentNullException.ThrowIfNull(soil);
        return EarthingFigures.Rods(
            soil.Rods ?? throw Refusal.Argument(soil.Verdict.Failure!, nameof(soil)),
            units ?? DisplayUnits.SI
        );
    }

    /// <summary>The deep layer of each series of a station, their ratios, and the weather.</summary>
    public static Figure History(StationHistory history) => MonitoringFigure.Of(history);

    /// <summary>One of a site's sections, with the target's top and the logs.</summary>
    public static Figure Section(Site site, SiteSection section, FigureStyle? style = null)
    {
        ArgumentNullException.ThrowIfNull(site);
        ArgumentNullException.ThrowIfNull(section);
        return GeoelectricSection.Of(site, section, style ?? FigureStyle.Usual);
    }

    /// <summary>One of a site's maps.</summary>
    public static Figure Map(Site site, SiteMap map, FigureStyle? style = null)
    {
        ArgumentNullException.ThrowIfNull(site);
        ArgumentNullException.ThrowIfNull(map);
        return SiteMaps.Of(site, map, style ?? FigureStyle.Usual);
    }

    /// <summary>The readings of a site's section by station and spacing, which is not depth. Null for loops.</summary>
    public static Figure? PseudoSection(SiteSection section, FigureStyle? style = null) =>
        DataView.Of(section.Stations[0].Station.Fit).PseudoSection?.Invoke(section, style ?? FigureStyle.Usual);

    /// <summary>Each layer's weight against the spacing, from <see cref="Survey.SweepWeights"/>.</summary>
    public static Figure Weights(IReadOnlyList<WeightSweep> sweeps) => SensitivityFigures.Weights(sweeps);

    /// <summary>The weights of the topsoil and of a target layer, counted from 1, for sweeps at several depths of burial.</summary>
    public static Figure Burials(IReadOnlyList<WeightSweep> sweeps, int target) =>
        SensitivityFigures.Burials(sweeps, target);

    /// <summary>The depth-of-investigation curves of up to eight readings over an earth.</summary>
    public static Figure Depths(IReadOnlyList<DepthOfInvestigation> readings, LayeredEarth earth) =>
        SensitivityFigures.Depths(readings, earth);

    /// <summary>Each layer's change through time at a monitoring station.</summary>
    public static Figure Changes(StationChanges station) => MonitoringFigure.Of(station);

    /// <summary>A profile before and after its terrain correction, over the ground.</summary>
    public static Figure Terrain(TerrainCorrection correction, FigureStyle? style = null) =>
        TerrainFigures.Of(correction, style ?? FigureStyle.Usual);

    /// <summary>The section under a line, on its terrain. A fit that failed has none, and gives its <see cref="LineFit"/>.</summary>
    public static Figure Line(ResistivitySection section, FigureStyle? style = null) =>
        Of(section, style).Resistivity();

    /// <summary>A line's readings, their fit and the misfit.</summary>
    public static Figure LineFit(ResistivitySection section, FigureStyle? style = null) => Of(section, style).Fit();

    /// <summary>Both ends of the range of each cell of a section. Null if the ranges were skipped.</summary>
    public static Figure? Ranges(ResistivitySection section, FigureStyle? style = null) =>
        Of(section, style) is { HasRanges: true } line ? line.Ranges() : null;

    /// <summary>A magnetic profile on the ground and on its level.</summary>
    public static Figure Level(MagneticLevel level) => TerrainFigures.Of(level);

    /// <summary>A loop's fields against the frequency.</summary>
    public static Figure LoopFields(IReadOnlyList<LoopField> fields, bool isTotal = false) =>
        LoopFigures.Of(fields, isTotal);

    /// <summary>The fields of small coils against the frequency or, with only one, as a meter shows them against the separation.</summary>
    public static Figure CoilFields(IReadOnlyList<CoilField> fields) =>
        LoopFitFigure.Of(fields ?? throw new ArgumentNullException(nameof(fields)));

    /// <summary>Each of a fit's data sets but the first, beside what each kind of data says of the ground.</summary>
    public static IEnumerable<Figure> Joint(LayeredFit fit) =>
        fit.DataSets.Skip(1).Select(data => FitFigure.OfJoint(fit, data));

    /// <summary>A loop's apparent resistivities against the frequency.</summary>
    public static Figure LoopApparent(IReadOnlyList<LoopApparentResistivity> readings, string title) =>
        LoopFigures.Of(readings, title);

    private static LineFigures Of(ResistivitySection section, FigureStyle? style) =>
        new(section ?? throw new ArgumentNullException(nameof(section)), style);
}
