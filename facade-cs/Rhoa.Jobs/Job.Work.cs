using System.Text;
using Rhoa.Formats.Work;
using Rhoa.Reports;

namespace Rhoa.Jobs;

public sealed partial class Job
{
    /// <summary>The options of a saved site, whose stations stand at some places. Its logs are read as any table of boreholes is.</summary>
    public SiteOptions Open(SavedSite saved, IEnumerable<Location?> places)
    {
        ArgumentNullException.ThrowIfNull(saved);
        CoordinateSystem? system = saved.Crs is { } code ? CoordinateSystem.Parse(code) : null;
        Lazy<SitePlan> plan = new(() => new([.. places.Select(place => ("", place))], system));
        return new()
        {
            CoordinateSystem = system,

            // A header alone is a log that is yet to be typed.
            Boreholes =
                saved.Boreholes is { } cells && cells.Trim().Contains('\n', StringComparison.Ordinal)
                    ? [.. ReadBoreholes(new(new MemoryStream(Encoding.UTF8.GetBytes(cells)), Tr("Boreholes")))]
                    : [],
            Tie = saved.Tie,
            Ranking = saved.Rank,
            Units =
            [
                .. (saved.Units ?? "")
                    .Split(
                        [',', ';', '，', '；'],
                        StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
                    )
                    .Select(Target.Parse),
            ],
            Lines =
            [
                .. (saved.Lines ?? []).Select(line =>
                    System.Collections.Immutable.ImmutableArray.CreateRange((line ?? []).Select(plan.Value.LocationOf))
                ),
            ],
            Corridor = saved.Corridor,
        };
    }

    /// <summary>The <see cref="Context"/>, with a saved head and conclusions.</summary>
    public ReportContext ContextWith(SavedReport? report) =>
        Context with
        {
            Title = report?.Title,
            Client = report?.Client,
            Author = report?.Author,
            Date = report?.Date,
            Conclusions = report?.Conclusions,
            Logo = report is { Logo: { } picture, LogoName: { } name }
                ? Logo.Read(new MemoryStream(picture), name)
                : null,
        };

    /// <summary>One of the profiles of a saved sheet, counted from 0, with the readings marked that its user left out.</summary>
    public Station<Profile> ReadLine(SavedSheet sheet, int index)
    {
        ArgumentNullException.ThrowIfNull(sheet);
        (Station<Profile>? read, SavedLine? saved) = (
            ReadProfiles([sheet.ToSource()], sheet.Options?.ToOptions()).ElementAtOrDefault(index),
            sheet.Lines?.ElementAtOrDefault(index)
        );
        IReadOnlyList<Station<Profile>> line = [read ?? throw Refusal.Argument(Say("item-empty"), nameof(index))];
        line = (saved?.Rows ?? []).Aggregate(line, (marked, row) => Selection.WithoutLineRows(marked, row, row));
        return (saved?.Electrodes ?? []).Aggregate(line, Selection.WithoutElectrode)[0];
    }
}
