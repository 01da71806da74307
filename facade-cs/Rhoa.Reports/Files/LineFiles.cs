using Rhoa.Formats;
using Rhoa.Reports.Pages;
using static Rhoa.Reports.ReportFile;

namespace Rhoa.Reports;

/// <summary>The report and the files of some sections.</summary>
internal sealed class LineFiles(
    IReadOnlyList<ResistivitySection> sections,
    CoordinateSystem? system,
    ReportContext context
)
{
    /// <summary>Surfer's grids of a section have so many nodes along it, and down it.</summary>
    private const int GridColumns = 400,
        GridRows = 150;

    private readonly DrawnLine[] lines = DrawnLine.Of(sections, context.Style);

    public IReadOnlyList<ReportFile> All()
    {
        SitePlan plan = PlanOf(sections.Select(section => section.Profile), system);
        GisLine[] mapped =
        [
            .. sections.Select(section => new GisLine(
                section.Profile.Name,
                "section",
                [.. TraceOf(section.Profile).Select(place => plan.Settle(place).Position).OfType<MapPoint>()]
            )),
        ];
        return
        [
            Html("report", () => LineReport.Of(lines, Methods.OfPlaces(plan), context)),
            ReportFiles.Json("section", SectionResults.Json(sections), context, []),
            .. lines.SelectMany(Own),
            .. PlaceFiles.Lines(plan, mapped),
            .. PlaceFiles.Kml("lines", plan, [], mapped, context),
        ];
    }

    /// <summary>The electrodes of those lines that have coordinates.</summary>
    public static SitePlan PlanOf(IEnumerable<Profile> lines, CoordinateSystem? system) =>
        new([.. lines.SelectMany(TraceOf, (line, place) => (line.Name, (Location?)place))], system);

    private static IEnumerable<Location> TraceOf(Profile line) =>
        line.Coordinates.Select(one => new Location(one.East, one.North));

    /// <summary>A quantity against x and the elevation, blank above the ground and where it is not seen.</summary>
    private static NodeGrid GridOf(ResistivitySection section, LineField field)
    {
        GroundLine? ground = section.Profile.Surface;
        (double west, double east) = (section.Cells.Min(cell => cell.Left.X), section.Cells.Max(cell => cell.Right.X));
        double[] xs =
        [
            .. Enumerable.Range(0, GridColumns).Select(i => double.Lerp(west, east, i / (GridColumns - 1.0))),
        ];
        double[] tops = [.. xs.Select(x => ground?.At(ground.DistanceAt(x)).Z ?? 0)];
        (double low, double high) = (tops.Min() - section.DepthReached, tops.Max());
        (Func<int, double, double> value, Func<int, double, double> unseen) = (
            field.Values(section, xs),
            field.Unseen(section, xs)
        );
        return new(GridColumns, GridRows, new(west, low), new(east, high), (column, row) =>
        {
            double depth = tops[column] - double.Lerp(low, high, row / (GridRows - 1.0));
            return depth >= -1e-9 && depth <= section.DepthReached && unseen(column, depth) <= 0
                ? value(column, depth)
                : double.NaN;
        });
    }

    private IEnumerable<ReportFile> Own(DrawnLine line, int i)
    {
        ResistivitySection section = line.Section;
        string folder = sections.Count == 1 ? "" : $"{Words.StationFile(i, sections.Count, section.Profile.Name)}/";
        (string Name, Lazy<Figure>? Figure)[] figures =
        [
            ("section", line.Resistivity),
            ("ranges", line.Ranges),
            ("fit", line.Fit),
            ("chargeability", line.Chargeability),
            ("chargeability-fit", line.ChargeabilityFit),
        ];
        foreach ((string name, Lazy<Figure>? figure) in figures.Where(one => one.Figure is not null))
        {
            yield return Svg(folder + name, () => figure!.Value);
        }

        yield return Csv($"{folder}fitted", () => SectionResults.Readings(section));
        if (section.Verdict.IsPassed)
        {
            yield return Csv($"{folder}cells", () => SectionResults.Cells(section));
            yield return Text($"{folder}section.vtk", writer => SectionResults.WriteVtk(writer, section));
            yield return Text($"{folder}section.grd", writer =>
                GridFiles.WriteSurfer(writer, GridOf(section, LineField.Resistivity))
            );
        }

        if (line.Chargeability is not null)
        {
            yield return Text($"{folder}chargeability.grd", writer =>
                GridFiles.WriteSurfer(writer, GridOf(section, LineField.Chargeability))
            );
        }

        if (!section.Tops.IsEmpty)
        {
            yield return Csv($"{folder}target", () => SectionResults.Tops(section));
            ReportFile workbook = ReportFiles.Workbook(
                Tr("Section {name}", ("name", section.Profile.Name)),
                () => SectionAnswers.Lead(section),
                [SectionResults.TopsToRead(section.Tops)],
                context
            );
            yield return new(folder + workbook.Name, workbook.WriteTo);
        }
    }
}
