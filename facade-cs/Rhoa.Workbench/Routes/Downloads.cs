using System.IO.Compression;
using Rhoa.Formats.Work;
using Rhoa.Jobs;
using Rhoa.Reports;

namespace Rhoa.Workbench.Routes;

/// <summary>Asks for a figure of the first of some soundings.</summary>
internal sealed record FigureRequest(
    string Kind,
    SavedSounding[] Soundings,
    bool Ranges = false,
    Sought? Sought = null
);

/// <summary>Asks for one of a job's files by its name, or for "all.zip" or "gis.zip".</summary>
internal sealed record ExportRequest(
    string File,
    WorkFile Work,
    string SavedAs = "work.json",
    bool Ranges = true,
    string Job = "site",
    int Line = 0
) : JobRequest(Work, Ranges, Line, SavedAs);

/// <summary>The same figures and files as the tool's, of the layers as they stand.</summary>
internal sealed class Downloads(Assessments assessments, WholeJobs jobs)
{
    public object Figure(FigureRequest request, CancellationToken cancellationToken)
    {
        SavedSounding saved = request.Soundings.FirstOrDefault() ?? throw Refusal.Argument(Say("nothing-to-draw"));
        Interpretation fit = assessments.AsShown(saved, request.Ranges, request.Sought, cancellationToken);
        return request.Kind switch
        {
            "sounding" => Figures.Fit(fit),
            "weights" => Figures.Weights(
                new Survey(fit.Sounding.Readings.Select(reading => reading.Array)).SweepWeights(fit.Earth)
            ),
            "chargeability" => Figures.Chargeability(fit) ?? throw Refusal.Argument(Say("no-chargeabilities")),
            _ => throw Refusal.Argument(Say("no-such-figure", ("kind", request.Kind))),
        };
    }

    public object Export(ExportRequest request, Caller caller)
    {
        IReadOnlyList<ReportFile> files = WholeJobs.Kinds.TryGetValue(request.Job, out JobKind kind)
            ? jobs.Files(request.ToRequest(kind), caller)
            : throw Refusal.Argument(Say("no-such-route"));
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
            ?
            [
                .. files.Where(file =>
                    Path.GetExtension(file.Name)
                        is ".geojson"
                            or ".kml"
                            or ".asc"
                            or ".prj"
                            or ".tif"
                            or ".grd"
                            or ".bln"
                ),
            ]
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
