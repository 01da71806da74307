using System.Security.Cryptography;
using System.Text;
using Rhoa.Formats;
using Rhoa.Formats.Cells;
using Rhoa.Formats.Work;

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
                FileBytes = FileLimits.Bytes,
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
                Sheets = new[] { bare with { Error = error.Message, Unclear = error.Layout } },
            };
        }

        if (
            file.Soundings.Length > MostSoundings
            || file.Soundings.Sum(sounding => sounding.Readings.Length) > MostReadings
        )
        {
            throw new FieldFileException(
                $"{file.Name}: the workbench's limit is {Words.Count(MostSoundings, "sounding")} and {Words.Count(MostReadings, "reading")}. "
                    + "Split the file, or fit it with `rhoa invert`."
            );
        }

        if (file.Work is { } work)
        {
            return new { IsWork = true, work.Sheets };
        }

        SavedSheet read = bare with
        {
            Soundings = [.. file.Soundings.Select(SavedSounding.Of)],
            Tables = [.. file.Layouts],
            Notices = [.. file.Notices],
            Failures = file.Failures.IsEmpty ? null : [.. file.Failures],
        };
        return file.Soundings.IsEmpty
            ? throw new FieldFileException($"{file.Name}: {file.WhyNoSounding}")
            : new { IsWork = false, Sheets = new[] { read } };
    }
}
