using System.Security.Cryptography;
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
    public static object Start(IReadOnlyList<StartFile> files, Language language) =>
        new
        {
            Product.Version,
            Blank = new WorkFile(WorkFile.FormatName, 1, []),
            Language = language.Code,
            Languages = Language.All.Select(language => new { language.Code, language.Name }),
            Meters = Meter.All.Select(meter => meter.Name),
            LogHeader = BoreholeFile.Cells([]),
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
    /// The sheet as it reads now, or all the sheets of a saved work. A sheet that a correction could save comes back with
    /// its error. A file that holds no readings may be a table of boreholes or of stations.
    /// </summary>
    public static object Read(SavedSheet sheet, Caller caller)
    {
        (Job job, SavedSheet bare) = (caller.Job(), new(sheet.Name, [], Options: sheet.Options));
        FieldFile file;
        try
        {
            file = job.Read(sheet.ToSource(), sheet.Options?.ToOptions());
        }
        catch (FieldFileException error) when (Refusal.Of(error) is { } why)
        {
            string[] settings = [.. Api.Wording.RemedyOf(why)?.Settings ?? []];
            SavedSheet refused = bare with
            {
                Refusal = why,
                Unclear = error.Layout,
                HasLoops = settings.Intersect(["meter", "coils", "height", "radius", "offset"]).Any() ? true : null,
                Lines = settings.Contains("electrode-spacing") ? [] : null,
            };
            if (Beside(sheet) is { } table)
            {
                return table;
            }

            if (refused is { Unclear: null, HasLoops: null, Lines: null })
            {
                throw;
            }

            return Alone(refused);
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
            return new
            {
                IsWork = true,
                Sheets = work.Sheets.Select(saved => saved.Worded(Api.Wording)),
                work.Site,
                work.Report,
                work.Earthing,
            };
        }

        SavedSounding[] soundings =
        [
            .. Batch
                .Try(Place.Anywhere, () => job.Soundings(file))
                .Result?.Select(station => SavedSounding.Of(station.Data))
                ?? [],
        ];
        return Alone(
            bare with
            {
                Soundings = soundings,
                Lines =
                    soundings is [] && !file.Profiles.IsEmpty
                        ? [.. file.Profiles.Select(line => new SavedLine(line.Name))]
                        : null,
                HasLoops = soundings is [] && !file.Loops.IsEmpty ? true : null,
                LoopCount = file.Loops.IsEmpty ? null : file.Loops.Length,
                RodDepth = file.RodDepth,
                Tables = [.. file.Layouts],
                Notices = [.. file.Notices],
                Refusals = file.Refusals.IsEmpty ? null : [.. file.Refusals],
            }
        );
    }

    private static object Alone(SavedSheet sheet) =>
        new { IsWork = false, Sheets = new[] { sheet.Worded(Api.Wording) } };

    /// <summary>A sheet of readings can have stations and places too, but then its names repeat.</summary>
    private static object? Beside(SavedSheet sheet)
    {
        T? As<T>(Func<Stream, string, char?, T> read)
            where T : class =>
            sheet.Options is null
                ? Batch
                    .Try(Place.Anywhere, () =>
                        new Job().Open(sheet.ToSource(), (stream, name) => read(stream, name, null))
                    )
                    .Result
                : null;
        SavedSheet[] none = [];
        return As(BoreholeFile.Read) is { } logs
                ? new
                {
                    IsWork = false,
                    Sheets = none,
                    Boreholes = BoreholeFile.Cells(logs.Boreholes),
                    logs.Notices,
                }
            : As(StationFile.Read) is { Stations: var stations }
            && stations.DistinctBy(station => station.Name).Count() > 0.75 * stations.Length
                ? new
                {
                    IsWork = false,
                    Sheets = none,
                    IsStations = true,
                }
            : null;
    }
}
