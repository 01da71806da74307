using System.IO.Compression;
using Rhoa.Formats;
using Rhoa.Formats.Work;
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
            WorkFile.Each(request.Soundings, "sounding", saved => saved),
            saved => assessments.Of(saved, request.Ranges, cancellationToken),
            cancellationToken
        );
        Interpretation first = fits.FirstOrDefault() ?? throw new ArgumentException("No sounding has layers to draw.");
        return request.Kind switch
        {
            "sounding" => Figures.Fit(first),
            "weights" => Figures.Weights(
                new Survey(first.Sounding.Readings.Select(reading => reading.Array)).SweepWeights(first.Earth)
            ),
            "chargeability" => Figures.Chargeability(first)
                ?? throw new ArgumentException("This sounding has no chargeabilities."),
            "section" => Figures.Section(fits),
            "pseudo-section" => Figures.PseudoSection([.. fits.Select(fit => fit.Sounding)]),
            "plan" => Figures.Plan(fits)
                ?? throw new ArgumentException(
                    "There is no map: the stations lie on one line, or have no coordinates."
                ),
            _ => throw new ArgumentException($"There is no figure {Words.Quoted(request.Kind)}."),
        };
    }

    public object Export(ExportRequest request, CancellationToken cancellationToken)
    {
        FieldFile source = new(request.SavedAs, request.Work.ToContent());
        (Interpretation? Fit, string? Failure)[] outcomes = Cores.Map<SavedSounding, (Interpretation?, string?)>(
            [.. request.Work.Sheets.SelectMany(sheet => sheet.Soundings)],
            saved =>
            {
                try
                {
                    return (assessments.Of(saved, request.Ranges, cancellationToken), null);
                }
                catch (ArgumentException error)
                {
                    return (null, $"{saved.Name}: {Words.Reason(error)}");
                }
            },
            cancellationToken
        );
        Interpretation[] fits = [.. outcomes.Select(outcome => outcome.Fit).OfType<Interpretation>()];
        string[] failures = [.. outcomes.Select(outcome => outcome.Failure).OfType<string>()];
        if (fits.Length == 0)
        {
            throw new ArgumentException(
                $"There is nothing to report. {failures.FirstOrDefault("Open a sheet first.")}"
            );
        }

        IReadOnlyList<ReportFile> files = ReportFiles.Of(
            fits,
            new()
            {
                Files = [source],
                Failures = failures,
                Command = Words.CommandLine([
                    "invert",
                    request.SavedAs,
                    "--keep-model",
                    .. request.Ranges ? [] : new[] { "--quick" },
                    "--out",
                    "out",
                ]),
            }
        );
        using MemoryStream bytes = new();
        if (request.File == "all.zip")
        {
            Zip(files, bytes, cancellationToken);
        }
        else
        {
            (
                files.FirstOrDefault(file => file.Name == request.File)
                ?? throw new ArgumentException($"There is no file {Words.Quoted(request.File)}.")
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
