using Rhoa.Formats;

namespace Rhoa.Jobs;

public sealed partial class Job
{
    /// <summary>The soundings of a file, each with what the checks on its readings find among its notices.</summary>
    public IReadOnlyList<Sounding> Check(FieldFile file, CheckThresholds? thresholds = null)
    {
        ArgumentNullException.ThrowIfNull(file);
        IEnumerable<Notice> Found(Sounding sounding) =>
            sounding.Readings.Length <= Limits.SoundingReadings
                ? sounding.Check(thresholds)
                :
                [
                    new(
                        NoticeKind.Unresolved,
                        Say(
                            "too-long-to-check",
                            ("readings", sounding.Readings.Length),
                            ("limit", Limits.SoundingReadings)
                        )
                    ),
                ];
        return Cores.Map(
            file.Soundings,
            sounding => sounding with { Notices = sounding.Notices.AddRange(Found(sounding)) },
            Cancellation
        );
    }

    /// <summary>Fits layers to each sounding, with its own options. A fit that gives no layers is returned, and is among the <see cref="Failures"/> too.</summary>
    public IReadOnlyList<Interpretation> Invert(
        IReadOnlyList<Station<Sounding>> stations,
        Corrections? corrections = null
    ) =>
        EachJudged(
            stations,
            (station, progress) =>
                (corrections?.Apply(station.Data, Cancellation) ?? station.Data).Invert(
                    station.Options,
                    progress,
                    Cancellation
                ),
            FailureOf
        );

    /// <summary>Fits the soil of an earthing site. The traverses' own options are not used.</summary>
    /// <param name="traverses">The soundings of the site.</param>
    /// <param name="rodDepth">In m. If null, the depth that a file states.</param>
    /// <param name="listed">Whether the apparent resistivities already allow for the rods' depth.</param>
    /// <param name="options">The noise, the seed and the like.</param>
    public SiteSoil FitSoil(
        IReadOnlyList<Station<Sounding>> traverses,
        double? rodDepth = null,
        ListedFactor listed = ListedFactor.Surface,
        InversionOptions? options = null
    ) =>
        DesignEarthing(
            traverses,
            new()
            {
                ProbeDepth = rodDepth,
                Listed = listed,
                Fit = options ?? new(),
            }
        );

    /// <summary>The same with any number of layers, and for any electrode.</summary>
    public SiteSoil DesignEarthing(IReadOnlyList<Station<Sounding>> traverses, EarthingOptions options)
    {
        Sounding WithNotices(Station<Sounding> traverse)
        {
            double? titled =
                options.ProbeDepth is null && traverse.Data.Readings.All(reading => reading.ProbeDepth is null)
                    ? traverse.File?.RodDepth
                    : null;
            Statement?[] assumed =
            [
                titled is null ? null : Say("rod-depth-from-title", ("depth", titled)),
                traverse.Options is { Constraints: [_, ..] } or { ErrorPercent: not null } or { Robust: true }
                    ? Say("saved-settings-not-used")
                    : null,
            ];
            return traverse.Data with
            {
                Readings =
                [
                    .. traverse.Data.Readings.Select(reading =>
                        reading with
                        {
                            ProbeDepth = reading.ProbeDepth ?? titled,
                        }
                    ),
                ],
                Notices =
                [
                    .. traverse.Data.Notices,
                    .. assumed.OfType<Statement>().Select(why => new Notice(NoticeKind.Assumption, why)),
                ],
            };
        }

        SiteSoil soil = Each<Sounding[], SiteSoil>(
            [new("", [.. traverses.Select(WithNotices)], traverses.Origin())],
            (all, progress) => SiteSoil.Of(all.Data, options, progress, Cancellation)
        )[0];
        soil.Refusals.ToList().ForEach(Fail);
        bool asksForLayersAlone = soil.GivesLayers && options.Goal is null;
        if (soil.Verdict.Failure is { } why && !asksForLayersAlone)
        {
            Fail(
                why.At(
                        new()
                        {
                            Station =
                                soil.Traverses is [_, _, ..] && soil.Traverses.Contains(soil.Site)
                                    ? soil.Site.Fit.Name
                                    : null,
                        }
                    )
                    .At(traverses.Origin())
            );
        }

        return soil;
    }

    /// <summary>Splits the changes of a station's series among the layers of its model.</summary>
    public StationChanges Monitor(
        Station<Sounding> series,
        LayeredEarth earth,
        MonitoringOptions? options = null,
        Corrections? corrections = null
    ) =>
        Each([series], (station, progress) =>
            StationChanges.Fit(
                corrections?.Apply(station.Data, Cancellation) ?? station.Data,
                earth,
                options,
                progress,
                Cancellation
            )
        )[0];

    /// <summary>Corrects each profile of a file for its terrain, or for a ground line that is given in its place.</summary>
    /// <exception cref="FieldFileException">The file holds no profile, or there is no ground line.</exception>
    public IReadOnlyList<TerrainCorrection> CorrectForTerrain(
        FieldFile file,
        GroundLine? surface = null,
        TerrainMethod method = TerrainMethod.Exact
    )
    {
        ArgumentNullException.ThrowIfNull(file);
        Place place = new() { File = file.Name };
        Profile OnGround(Profile profile) =>
            surface is not null ? profile.WithSurface(surface)
            : profile.Surface is not null ? profile
            : throw new FieldFileException(Say("no-elevations"));
        return file.Profiles.IsEmpty
            ? throw new FieldFileException(Say("soundings-not-profile").At(place))
            : Each<Profile, TerrainCorrection>(
                [.. file.Profiles.Select(profile => new Station<Profile>(profile.Name, profile, place))],
                (line, progress) => OnGround(line.Data).CorrectForTerrain(method, progress, Cancellation)
            );
    }

    private static Statement? FailureOf(LayeredFit fit) => fit.GivesLayers ? null : fit.Verdict.Failure;
}
