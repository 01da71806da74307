using System.IO.Compression;
using Rhoa.Formats;
using Rhoa.Formats.Work;
using Rhoa.Jobs;
using Rhoa.Reports;

namespace Rhoa.Workbench.Routes;

/// <summary>Asks for a figure of the first of some soundings, or of all of them.</summary>
internal sealed record FigureRequest(string Kind, SavedSounding[] Soundings, bool Ranges = false);

/// <summary>Asks for one of the <see cref="ReportFiles"/> by its name, or for "all.zip". The work is saved as <paramref name="SavedAs"/>.</summary>
internal sealed record ExportRequest(string File, WorkFile Work, string SavedAs = "work.json", bool Ranges = true);

/// <summary>The same figures and files as the command line's, of the layers as they stand.</summary>
internal sealed class Downloads(Assessments assessments)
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

    public object Export(ExportRequest request, CancellationToken cancellationToken)
    {
        Job job = new()
        {
            Cancellation = cancellationToken,
            Wording = Api.Wording,
            Command = Words.CommandLine([
                "invert",
                request.SavedAs,
                "--keep-model",
                .. request.Ranges ? [] : new[] { "--quick" },
                "--out",
                "out",
            ]),
        };
        FieldFile work = request.Work.ToFieldFile(request.SavedAs);

        // The job fits each sounding as it was saved, by which the assessments know what is sampled already.
        Station<SavedSounding>[] stations =
        [
            .. job.Soundings(work.Soundings.IsEmpty ? throw Refusal.Argument(Say("nothing-to-report")) : work)
                .Zip(request.Work.Sheets.SelectMany(sheet => sheet.Soundings), (station, saved) =>
                    new Station<SavedSounding>(station.Name, saved, station.Place)
                ),
        ];
        IReadOnlyList<Interpretation> fits = job.Each(stations, (station, _) =>
            assessments.Of(station.Data, request.Ranges, cancellationToken)
        );
        IReadOnlyList<ReportFile> files = ReportFiles.Of(fits, job.Context);
        using MemoryStream bytes = new();
        if (request.File == "all.zip")
        {
            Zip(files, bytes, cancellationToken);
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
