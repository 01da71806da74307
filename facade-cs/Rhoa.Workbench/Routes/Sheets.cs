using System.Security.Cryptography;
using System.Text;
using Rhoa.Formats;
using Rhoa.Formats.Work;
using Rhoa.Jobs;

namespace Rhoa.Workbench.Routes;

/// <summary>From the bytes or the cells that the page sends to sheets of a work.</summary>
internal static class Sheets
{
    /// <summary>Beyond these a page grows sluggish, and its saved file nears the limit of a file.</summary>
    private const int MostSoundings = 1000;
    private const int MostReadings = 100_000;

    /// <summary>What the page needs once: the limits, and the files of the command line with a key that tells them from others.</summary>
    public static object Start(IReadOnlyList<StartFile> files) =>
        new
        {
            Product.Version,
            Blank = new WorkFile(WorkFile.FormatName, WorkFile.LatestVersion, []),
            Limits = new
            {
                FileBytes = Source.MostBytes,
                Soundings = MostSoundings,
                Readings = MostReadings,
                Layers = Limits.FittedLayers,
                Length = new[] { Limits.ShortestLength, Limits.LongestLength },
                Resistivity = new[] { Limits.LowestResistivity, Limits.HighestResistivity },
            },
            Files = files,
            FilesKey = string.Concat(files.Select(file => Convert.ToHexString(SHA256.HashData(file.Content), 0, 8))),
        };

    /// <summary>
    /// The sheet as it reads now, or all the sheets of a saved work. A sheet whose columns are unclear comes back with
    /// its error, so that the user can settle them.
    /// </summary>
    public static object Read(SavedSheet sheet, CancellationToken cancellationToken)
    {
        using MemoryStream bytes = new(sheet.Content ?? Encoding.UTF8.GetBytes(sheet.Text ?? ""));
        SavedSheet bare = new(sheet.Name, [], Options: sheet.Options);
        FieldFile file;
        try
        {
            file = FieldFile.Read(bytes, sheet.Name, sheet.Options?.ToOptions(), cancellationToken);
        }
        catch (FieldFileException error) when (error.Layout is not null)
        {
            return new
            {
                IsWork = false,
                Sheets = new[]
                {
                    (bare with { Refusal = Refusal.Of(error), Unclear = error.Layout }).Worded(Api.Wording),
                },
            };
        }

        if (
            file.Soundings.Length > MostSoundings
            || file.Soundings.Sum(sounding => sounding.Readings.Length) > MostReadings
        )
        {
            throw new FieldFileException(
                Say("work-too-large", ("soundings", MostSoundings), ("readings", MostReadings))
                    .At(new() { File = file.Name })
            );
        }

        if (file.Work is { } work)
        {
            return new { IsWork = true, Sheets = work.Sheets.Select(saved => saved.Worded(Api.Wording)) };
        }

        SavedSheet read = bare with
        {
            Soundings = [.. new Job().Soundings(file).Select(station => SavedSounding.Of(station.Data))],
            Tables = [.. file.Layouts],
            Notices = [.. file.Notices],
            Refusals = file.Refusals.IsEmpty ? null : [.. file.Refusals],
        };
        return new { IsWork = false, Sheets = new[] { read.Worded(Api.Wording) } };
    }
}
