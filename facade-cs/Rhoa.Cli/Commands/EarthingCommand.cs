using System.CommandLine;
using Rhoa.Cli.Options;
using Rhoa.Formats;
using Rhoa.Formats.Results;
using Rhoa.Reports;

namespace Rhoa.Cli.Commands;

internal sealed class EarthingCommand : RhoaCommand
{
    public EarthingCommand()
        : base(
            "earthing",
            "Find the uniform and two-layer soil of a site from its Wenner traverses.",
            "rhoa example earthing | rhoa earthing - --rod-depth 0.2"
        )
    {
        TakesFiles("The traverses of one site; - is standard input.", ArgumentArity.OneOrMore);
        Outputs("a report, a figure, tables and earthing.json");
        Takes("--rod-depth", "D", "How deep the rods were driven, in m. They count as points at two thirds of that.");
        BurialOptions.AddFactorTo(this);
        FitOptions.AddTo(this);
        FitOptions.AddFloorTo(this);
        SoundingOptions.AddTo(this);
    }

    public override int Run(Call call)
    {
        (double? rodDepth, InversionOptions options) = (call.Number("--rod-depth"), FitOptions.Of(call));
        (List<FieldFile> files, List<(string Place, Station Station)> traverses) = SoundingOptions.Read(
            call,
            ArrayKind.Wenner
        );
        SiteSoil soil = Fit(call, traverses.Select(own => WithNotices(own.Station, rodDepth)), rodDepth ?? 0, options);
        ReportContext context = new()
        {
            Files = files,
            Failures = [.. call.Failures],
            Command = call.CommandLine,
        };
        soil.Failures.ToList().ForEach(call.Fail);
        SoilModel[] models = [.. soil.Traverses.Union([soil.Site])];
        Array.ForEach(models, model => call.Terminal.Warn(model.TwoLayer.Name, model.Notices));
        JsonRecord json = new JsonRecord()
            .With("traverses", soil.Traverses.Select(Shape))
            .With("site", Shape(soil.Site))
            .With("lower", Shape(soil.Lower))
            .With("upper", Shape(soil.Upper));
        ResultTable soils = SoundingTables.Soils(soil),
            readings = SoundingTables.Readings([.. soil.Traverses.Select(traverse => traverse.TwoLayer)]);
        return call.Finish(
            json,
            () => [soils],
            folder =>
            {
                folder.AddText("report.html", writer => Report.Write(writer, soil, context));
                folder.Add("earthing.json", json);
                folder.Add("soils.csv", soils);
                folder.Add("fitted.csv", readings);
                folder.Add("tables.xlsx", stream => ResultWorkbook.Write(stream, [soils, readings]));
                folder.Add("site.svg", Figures.Soil(soil));
            }
        );
    }

    /// <summary>The traverse, with word of what its file holds and this command does not apply.</summary>
    private static Sounding WithNotices(Station traverse, double? rodDepth)
    {
        string?[] unapplied =
        [
            rodDepth is null && traverse.File.RodDepth is { } depth
                ? $"The file says that the rods were {Words.Plain(depth)} m deep. Give --rod-depth {Words.Plain(depth)} to correct for that."
                : null,
            traverse.Saved is { Constraints: [_, ..] } or { ErrorPercent: not null } or { Robust: true }
                ? "The locks and settings that the workbench saved are not used here. `rhoa invert` uses them."
                : null,
        ];
        IEnumerable<Notice> notices = unapplied
            .OfType<string>()
            .Select(message => new Notice(NoticeKind.Assumption, message));
        return traverse.Sounding with { Notices = traverse.Sounding.Notices.AddRange(notices) };
    }

    private static SiteSoil Fit(Call call, IEnumerable<Sounding> traverses, double rodDepth, InversionOptions options)
    {
        try
        {
            return SiteSoil.Fit(
                traverses,
                rodDepth,
                BurialOptions.Factor(call, "--rod-depth"),
                options,
                null,
                call.Cancellation
            );
        }
        catch (ArgumentException error)
        {
            throw new UsageException($"{Words.List(call.Files)}: {Words.Reason(error)}");
        }
    }

    private static JsonRecord? Shape(SoilModel? soil) =>
        soil is null
            ? null
            : JsonShapes
                .Of(soil.TwoLayer)
                .With("uniformResistivity", soil.UniformResistivity)
                .With("warnings", soil.Notices);
}
