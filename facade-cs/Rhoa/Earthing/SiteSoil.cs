using System.Collections.Immutable;

namespace Rhoa;

/// <summary>The uniform and the layered soil that earthing design programs take.</summary>
public sealed record SoilModel
{
    internal SoilModel(double uniformResistivity, Interpretation fit, ImmutableArray<Notice> notices)
    {
        UniformResistivity = uniformResistivity;
        Fit = fit;
        Notices = notices;
    }

    /// <summary>The plain mean of the apparent resistivities, in Ω·m.</summary>
    public double UniformResistivity { get; internal init; }

    /// <summary>The layers, with their ranges and warnings. A limiting soil has the site's ranges.</summary>
    public Interpretation Fit { get; internal init; }

    /// <summary>The fit's notices, and those that concern earthing.</summary>
    public ImmutableArray<Notice> Notices { get; internal init; }
}

/// <summary>The soil of a site, from its Wenner traverses. It claims compliance with no standard.</summary>
public sealed class SiteSoil
{
    internal SiteSoil(
        ImmutableArray<SoilModel> traverses,
        SoilModel site,
        SoilModel? lower,
        SoilModel? upper,
        RodCurve? rods,
        ImmutableArray<Statement> failures
    )
    {
        Traverses = traverses;
        Site = site;
        Lower = lower;
        Upper = upper;
        Failures = failures;
        Rods = rods;
    }

    /// <summary>The soil of each traverse that has enough readings. One whose fit failed has no part in the site's.</summary>
    public ImmutableArray<SoilModel> Traverses { get; }

    /// <summary>The soil fitted to the readings of all those together.</summary>
    public SoilModel Site { get; }

    /// <summary>A soil that gives the low end of the <see cref="Rods"/>' range, or less. In a quick fit it is null unless the traverses disagree.</summary>
    public SoilModel? Lower { get; }

    /// <summary>Likewise, one that gives the high end, or more.</summary>
    public SoilModel? Upper { get; }

    /// <summary>Whether the site's soil explains its readings. If not, there are no rods and no limiting soils.</summary>
    public Verdict Verdict => Site.Fit.Verdict;

    /// <summary>Whether the site's soil is an answer: it passed, or so many layers were asked for, whatever their misfit.</summary>
    public bool GivesLayers => Verdict.IsPassed || (AreLayersStated && Site.Fit.GivesLayers);

    internal bool AreLayersStated { get; init; }

    /// <summary>The resistance of an electrode on the site. Null if the fit failed.</summary>
    public RodCurve? Rods { get; }

    /// <summary>Why each traverse that has no part in the site's soil has none.</summary>
    public ImmutableArray<Statement> Failures { get; }

    /// <summary>Fits the soil of each traverse and of the site.</summary>
    /// <param name="traverses">The soundings of one site.</param>
    /// <param name="rodDepth">How deep the rods were driven, in m. They count as points at two thirds of that.</param>
    /// <param name="listed">Whether the apparent resistivities already allow for the rods' depth.</param>
    /// <param name="options">The noise, the seed and the like.</param>
    /// <param name="progress">Is told the share of the work done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">No traverse can be fitted.</exception>
    public static SiteSoil Fit(
        IEnumerable<Sounding> traverses,
        double rodDepth = 0,
        ListedFactor listed = ListedFactor.Surface,
        InversionOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) =>
        Of(
            traverses,
            new()
            {
                ProbeDepth = rodDepth,
                Listed = listed,
                Fit = options ?? new(),
            },
            progress,
            cancellationToken
        );

    /// <summary>The same with any number of layers, and for any electrode.</summary>
    /// <exception cref="ArgumentException">No traverse can be fitted.</exception>
    public static SiteSoil Of(
        IEnumerable<Sounding> traverses,
        EarthingOptions options,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) =>
        new SoilFitting(options ?? throw new ArgumentNullException(nameof(options)), cancellationToken).Site(
            Guard.Items(traverses),
            progress
        );
}
