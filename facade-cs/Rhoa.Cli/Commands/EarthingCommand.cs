using System.CommandLine;
using Rhoa.Cli.Options;
using Rhoa.Formats;
using Rhoa.Jobs;
using Rhoa.Reports;

namespace Rhoa.Cli.Commands;

internal sealed class EarthingCommand : RhoaCommand
{
    public EarthingCommand()
        : base(
            "earthing",
            "Find the soil of a site from its Wenner traverses, and the resistance of rods in it.",
            "rhoa example earthing | rhoa earthing - --rod-depth 8in --resistance 25"
        )
    {
        TakesFiles("The traverses of one site; - is standard input.", ArgumentArity.OneOrMore);
        Outputs("a report, a figure, tables and earthing.json");
        Takes("--rod-depth", "D", "How deep the probes were driven: in m, or as in 6in. Default what the sheet says.");
        Takes("--layers", "N", "Of the soil, from 2 to 5. Default 2, or more where two do not fit.");
        Takes("--fix", "LIST", "Hold values or bound them, in m and Ω·m: rho1=100,depth1=1..2.");
        Takes(
            "--resistance",
            "OHMS",
            "The resistance that the electrode must stay below. Gives the length that it needs."
        );
        RodOptions.AddTo(this);
        BurialOptions.AddFactorTo(this);
        FitOptions.AddTo(this);
        FitOptions.AddFloorTo(this);
        SoundingOptions.AddTo(this);
        ReportOptions.AddTo(this);
    }

    public override int Run(Call call)
    {
        foreach (
            string option in new[] { "--layers", "--fix" }.Where(option =>
                call.Addressed(option).Any(one => one.Station is not null)
            )
        )
        {
            throw new UsageException(Say("one-for-all", ("option", option)));
        }

        (InversionOptions fit, DisplayUnits units, Func<ReportContext> context) = (
            FitOptions.Of(call),
            RodOptions.Units(call),
            ReportOptions.Of(call)
        );
        IReadOnlyList<Station<Sounding>> traverses = SoundingOptions.Read(call, ArrayKind.Wenner);
        bool hasDepths = traverses.Any(traverse =>
            traverse.File?.RodDepth is not null || traverse.Data.Readings.Any(reading => reading.ProbeDepth is not null)
        );
        if (units.LengthSymbol != "m" && traverses.FirstOrDefault(one => one.File?.AssumesMetres == true) is { } bare)
        {
            throw new UsageException(
                Say("spacings-without-unit", ("unit", units.LengthSymbol)).At(new() { File = bare.Place.File })
            );
        }

        SiteSoil soil = call.Job.DesignEarthing(
            traverses,
            new()
            {
                Layers = fit.Layers,
                ProbeDepth = call.Number("--rod-depth"),
                Listed = BurialOptions.Factor(call, hasDepths ? "--k" : "--rod-depth"),
                Fit = fit,
                Rods = RodOptions.Of(call),
                Lengths = [.. call.Has("--length") ? call.Numbers("--length") : units.UsualRodLengths],
                Goal = call.Number("--resistance"),
            }
        );
        int status = call.Finish(
            ResultJson.Of(soil),
            () => Text(soil, units),
            () => ReportFiles.OfSoil(soil, context() with { Units = units }),
            hasAnswer: soil.Verdict.IsPassed || (soil.GivesLayers && !call.Has("--resistance"))
        );

        // The site's own fit tells how well the layers suit, so of each traverse only what concerns its readings is added.
        IEnumerable<Notice> Shown(SoilModel model) =>
            model.Notices.Where(notice =>
                notice.Kind is not (NoticeKind.PoorFit or NoticeKind.Unresolved or NoticeKind.SteepRise)
            );
        call.Terminal.Warn(soil.Site.Fit.Name, call.Untold(soil.Site.Notices));
        call.Terminal.WarnEach([.. soil.Traverses.Except([soil.Site]).Select(model => (model.Fit.Name, Shown(model)))]);
        return status;
    }

    private static IEnumerable<object?> Text(SiteSoil soil, DisplayUnits units) =>
        [
            .. SoilAnswers.Lead(soil, units).Select(Tool.Wording.Of),
            "",
            .. soil.Rods is { } rods ? new object[] { SoilTables.Rods(rods.Asked, rods.DepthReached, units), "" } : [],
            SoilTables.Soils(soil, units, forFiles: false),
            "",
            .. SoilAnswers.Details(soil, units).Select(Tool.Wording.Of),
        ];
}
