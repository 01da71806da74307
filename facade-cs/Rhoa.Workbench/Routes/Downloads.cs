using System.IO.Compression;
using Rhoa.Formats.Work;
using Rhoa.Reports;

namespace Rhoa.Workbench.Routes;

/// <summary>Asks for a figure of the first of some soundings, or of all of them.</summary>
internal sealed record FigureRequest(string Kind, SavedSounding[] Soundings, bool Ranges = false);

/// <summary>Asks for one of a job's <see cref="ReportFiles"/> by its name, or for "all.zip" or "gis.zip". The rest is as in a <see cref="JobRequest"/>.</summary>
internal sealed record ExportRequest(
    string File,
    WorkFile Work,
    string SavedAs = "work.json",
    bool Ranges = true,
    string Job = "site",
    int Line = 0
);

/// <summary>The same figures and files as the command line's, of the layers as they stand.</summary>
internal sealed class Downloads(Assessments assessments, IReadOnlyDictionary<string, IWholeJob> jobs)
{
    public object Figure(FigureRequest request, CancellationToken cancellationToken)
    {
        Interpretation[] fits = Cores.Map(
            request.Soundings,
            saved =>
                assessments.Of(saved ?? throw Refusal.Argument(Say("item-empty")), request.Ranges, cancellationToken),
            cancellationToken
        );
        Interpretation first = fits.FirstOrDefault() ?? throw Refusal.Argument(Say("nothing-to-draw"));
        return request.Kind switch
        {
            "sounding" => Figures.Fit(first),
            "weights" => Figures.Weights(
                new Survey(first.Sounding.Readings.Select(reading => reading.Array)).SweepWeights(first.Earth)
            ),
            "chargeability" => Figures.Chargeability(first) ?? throw Refusal.Argument(Say("no-chargeabilities")),
            "section" => Figures.Section(fits),
            "pseudo-section" => Figures.PseudoSection([.. fits.Select(fit => fit.Sounding)]),
            "plan" => Figures.Plan(fits) ?? throw Refusal.Argument(Say("no-map")),
            _ => throw Refusal.Argument(Say("no-such-figure", ("kind", request.Kind))),
        };
    }

    public object Export(ExportRequest request, Caller caller)
    {
        IWholeJob job = jobs.GetValueOrDefault(request.Job) ?? throw Refusal.Argument(Say("no-such-route"));
        IReadOnlyList<ReportFile> files = job.Files(
            new(request.Work, request.Ranges, request.Line, request.SavedAs),
            caller
        );
        using MemoryStream bytes = new();
        if (request.File is "all.zip" or "gis.zip")
        {
            Zip(request.File == "all.zip" ? files : Mapped(files), bytes, caller.Cancellation);
        }
        else
        {
            (
                files.FirstOrDefault(file => file.Name == request.File)
                ?? throw Refusal.Argument(Say("no-such-download", ("name", request.File)))
            ).WriteTo(bytes);
        }

        return bytes.ToArray();
    }

    private static ReportFile[] Mapped(IReadOnlyList<ReportFile> files) =>
        files.Any(file => file.Name == "stations.geojson")
            ? [.. files.Where(file => Path.GetExtension(file.Name) is ".geojson" or ".asc" or ".prj")]
            : throw Refusal.Argument(Say("not-on-the-earth"));

    private static void Zip(IReadOnlyList<ReportFile> files, Stream stream, CancellationToken cancellationToken)
    {
        using ZipArchive archive = new(stream, ZipArchiveMode.Create, leaveOpen: true);
        foreach (ReportFile file in files)
        {
            cancellationToken.ThrowIfCancellationRequested();
            using Stream entry = archive.CreateEntry(file.Name).Open();
            file.WriteTo(entry);
        }
    }
}
