namespace Rhoa.Jobs;

public sealed partial class Job
{
    /// <summary>Stands in for the fit of a sounding, in a front end that remembers its fits.</summary>
    internal Func<Station<Sounding>, Interpretation>? Recall { get; init; }

    /// <summary>Fits layers to each sounding, with its own options. A fit that gives no layers is returned, and is among the <see cref="Failures"/> too.</summary>
    public IReadOnlyList<Interpretation> Invert(
        IReadOnlyList<Station<Sounding>> stations,
        Corrections? corrections = null
    ) =>
        EachJudged(
            stations,
            (station, progress) =>
                Recall?.Invoke(station)
                ?? (corrections?.Apply(station.Data, Cancellation) ?? station.Data).Invert(
                    station.Options,
                    progress,
                    Cancellation
                ),
            FailureOf
        );

    /// <summary>Finds the section under each line.</summary>
    public IReadOnlyList<ResistivitySection> InvertLines(
        IReadOnlyList<Station<Profile>> lines,
        SectionOptions? options = null
    ) => InvertEachLine(lines, _ => options);

    /// <summary>Each takes all cores in turn, since two at once would take twice the memory.</summary>
    internal IReadOnlyList<ResistivitySection> InvertEachLine(
        IReadOnlyList<Station<Profile>> lines,
        Func<Station<Profile>, SectionOptions?> optionsOf
    )
    {
        Lock turn = new();
        return EachJudged(
            lines,
            (line, progress) =>
            {
                lock (turn)
                {
                    return line.Data.Invert(optionsOf(line), progress, Cancellation);
                }
            },
            section => section.Verdict.Failure
        );
    }

    /// <summary>Fits the soil of an earthing site, and designs an electrode in it. The traverses' own options are not used.</summary>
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

        SiteSoil soil = Once(traverses.Origin(), progress =>
            SiteSoil.Of([.. traverses.Select(WithNotices)], options, progress, Cancellation)
        );
        soil.Failures.ToList().ForEach(Fail);
        bool asksForLayersAlone = soil.GivesLayers && options.Goal is null;
        if (soil.Verdict.Failure is { } why && !asksForLayersAlone)
        {
            bool isOneOfSeveral = soil.Traverses.Length > 1 && soil.Traverses.Contains(soil.Site);
            Fail(why.At(traverses.Origin() with { Station = isOneOfSeveral ? soil.Site.Fit.Name : null }));
        }

        return soil;
    }

    private static Statement? FailureOf(LayeredFit fit) => fit.GivesLayers ? null : fit.Verdict.Failure;
}
