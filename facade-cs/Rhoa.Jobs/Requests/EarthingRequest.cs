using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Jobs;

/// <summary>The soil of an earthing site, and the rods that it needs.</summary>
internal sealed record EarthingRequest : Request
{
    public double? RodDepth { get; init; }
    public ListedFactor? K { get; init; }
    public double? Resistance { get; init; }
    public RodSettings Electrode { get; init; } = new();
    public FitSettings Fit { get; init; } = new();
    public Exclusions Exclusions { get; init; } = new();

    public override Result Run(Job job)
    {
        if (Fit.Layers.Any(one => one.Station is not null) || Fit.Fix.Any(one => one.Station is not null))
        {
            throw Refusal.Argument(
                Say("one-for-all", ("option", Fit.Layers.Any(one => one.Station is not null) ? "--layers" : "--fix"))
            );
        }

        (InversionOptions fit, DisplayUnits units) = (Fit.ToOptions(), Electrode.Shown);
        EarthingOptions options = new()
        {
            Layers = fit.Layers,
            ProbeDepth = RodDepth,
            Listed = K ?? ListedFactor.Surface,
            Fit = fit,
            Rods = Electrode.ToGroup(),
            Lengths = [.. Electrode.Length.Length > 0 ? Electrode.Length : units.UsualRodLengths],
            Goal = Resistance,
        };
        SiteSoil soil = job.DesignEarthing(Traverses(job, units), options);

        // The site's own fit tells how well the layers suit, so of each traverse only what concerns its readings is added.
        static IEnumerable<Notice> Shown(SoilModel model) =>
            model.Notices.Where(notice =>
                notice.Kind is not (NoticeKind.PoorFit or NoticeKind.Unresolved or NoticeKind.SteepRise)
            );
        return new(
            ResultJson.Of(soil),
            () => Summary(soil, units),
            context => ReportFiles.OfSoil(soil, context with { Units = units })
        )
        {
            Value = soil,
            HasAnswer = soil.Verdict.IsPassed || (soil.GivesLayers && Resistance is null),
            Caveats =
            [
                .. Warning.Of(soil.Site.Fit.Name, job.Untold(soil.Site.Notices)),
                .. Warning.OfEach(soil.Traverses.Except([soil.Site]).Select(model => (model.Fit.Name, Shown(model)))),
            ],
        };
    }

    private static IEnumerable<object?> Summary(SiteSoil soil, DisplayUnits units)
    {
        List<object> lines = [.. SoilAnswers.Lead(soil, units), ""];
        if (soil.Rods is { } rods)
        {
            lines.AddRange(SoilTables.Rods(rods.Asked, rods.DepthReached, units), "");
        }

        return [.. lines, SoilTables.Soils(soil, units, forFiles: false), "", .. SoilAnswers.Details(soil, units)];
    }

    private IReadOnlyList<Station<Sounding>> Traverses(Job job, DisplayUnits units)
    {
        IReadOnlyList<Station<Sounding>> all = job.ReadSoundings(
            Files,
            Sheets.ToOptions(job) with
            {
                UsualArray = ArrayKind.Wenner,
            }
        );
        IReadOnlyList<Station<Sounding>> traverses = Exclusions.Marked(Exclusions.Kept(job, all, Sounding));
        if (units.LengthSymbol != "m" && traverses.FirstOrDefault(one => one.File?.AssumesMetres == true) is { } bare)
        {
            throw Refusal.Argument(
                Say("spacings-without-unit", ("unit", units.LengthSymbol)).At(new() { File = bare.Place.File })
            );
        }

        bool hasDepths =
            RodDepth is not null
            || traverses.Any(traverse =>
                traverse.File?.RodDepth is not null
                || traverse.Data.Readings.Any(reading => reading.ProbeDepth is not null)
            );
        return K is null || hasDepths ? traverses : throw Idle("k", Say("goes-with", ("option", "--rod-depth")));
    }
}
