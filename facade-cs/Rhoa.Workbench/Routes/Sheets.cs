using System.Security.Cryptography;
using Rhoa.Formats;
using Rhoa.Formats.Cells;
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
            Blank = new WorkFile(WorkFile.FormatName, WorkFile.LatestVersion, []),
            Language = language.Code,
            Languages = Language.All.Select(language => new { language.Code, language.Name }),
            Options = OptionTable
                .All.Where(option => option.Control is not null)
                .Select(option => new
                {
                    option.Key,
                    Form = Words.Spelled(option.Control!.Form),
                    option.Control.Label,
                    option.Control.Unset,
                    option.Value.Shape,
                    option.Value.Unit,
                    Choices = option.Value.Offered.Select(choice => new[] { choice.Value, choice.Label }),
                }),
            LogHeader = BoreholeTable.Cells([]),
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
    /// The sheet as it reads now, or all the sheets of a saved work. A sheet that a correction could save comes back with
    /// its error. A file that holds no readings may be a table of boreholes or of stations.
    /// </summary>
    public static object Read(SavedSheet sheet, Caller caller)
    {
        sheet = sheet.Upgraded();
        (Job job, SavedSheet bare) = (caller.Job(), new(sheet.Name, [], Options: sheet.Options));
        FieldFile file;
        try
        {
            file = sheet.Read(job);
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

        if (file.Kind is FileKind.Boreholes or FileKind.Places)
        {
            bool isStations = file.Kind == FileKind.Places;
            return new
            {
                IsWork = false,
                Sheets = Array.Empty<SavedSheet>(),
                IsStations = isStations,
                Boreholes = isStations ? null : BoreholeTable.Cells(file.Boreholes),
                file.Notices,
            };
        }

        if (file.Kind == FileKind.Ground)
        {
            throw new FieldFileException(Say("ground-not-on-page").At(new() { File = file.Name }));
        }

        if (file.Work is { } work)
        {
            return new
            {
                IsWork = true,
                work.FormatVersion,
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
                        ?
                        [
                            .. file.Profiles.Select(line => new System.Text.Json.Nodes.JsonObject
                            {
                                ["name"] = line.Name,
                            }),
                        ]
                        : null,
                HasLoops = soundings is [] && !file.Loops.IsEmpty ? true : null,
                LoopCount = file.Loops.IsEmpty ? null : file.Loops.Length,
                RodDepth = file.RodDepth,
                Tables = [.. file.Layouts],
                Notices = [.. file.Notices],
                Refusals = file.Failures.IsEmpty ? null : [.. file.Failures],
            }
        );
    }

    private static object Alone(SavedSheet sheet) =>
        new { IsWork = false, Sheets = new[] { sheet.Worded(Api.Wording) } };
}
