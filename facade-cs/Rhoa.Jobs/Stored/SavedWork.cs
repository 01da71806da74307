using System.Text.Json.Nodes;
using Rhoa.Formats;
using Rhoa.Formats.Cells;
using Rhoa.Formats.Work;

namespace Rhoa.Jobs;

/// <summary>Saved work as a request. It stores options under their <see cref="OptionRow.Key"/>, and holds every file that they name.</summary>
internal static class SavedWork
{
    /// <summary>The options that a file gives a job. Any file but saved work gives none.</summary>
    public static IEnumerable<Setting> Settings(JobRow job, Source file)
    {
        if (job.Option("title") is null || job.Kind == JobKind.Monitor || file.Work is not { } work)
        {
            return [];
        }

        JsonObject? own = job.Kind switch
        {
            JobKind.Invert => work.Site,
            JobKind.Earthing => work.Earthing,
            _ => null,
        };
        return FileBytes.Named(file.Name, () => (Setting[])[.. Settings(job, own), .. Settings(job, work.Report)]);
    }

    public static IEnumerable<Setting> Settings(JobRow job, JsonObject? saved)
    {
        // A line has its name among its options.
        foreach ((string key, JsonNode? node) in (saved ?? []).Where(member => member.Key != "name"))
        {
            OptionRow option = job.Options.FirstOrDefault(known =>
                known.Key == key && known.Name is not ("out" or "json")
            ) ?? throw new FieldFileException(Say("saved-option-unknown", ("key", key)));
            if (node is not null && Plain(option, node) is var value && !IsBlank(option, value))
            {
                yield return new(option, value) { IsSaved = true };
            }
        }
    }

    /// <summary>The request that gives what the page shows of a work: its soundings' job, or else that of its other sheets.</summary>
    public static Request ToRequest(Source file, WorkFile work, IEnumerable<(string Option, object Value)> given)
    {
        FileKind[] kinds = [.. work.Sheets.Select(sheet => sheet.Kind).Order()];
        JobKind kind = kinds.FirstOrDefault() switch
        {
            FileKind.Profiles => JobKind.SectionInvert,
            FileKind.Loops => JobKind.LoopInvert,
            _ => work.Earthing is not null && work.Site?["target"] is null ? JobKind.Earthing : JobKind.Invert,
        };
        return AsShown(kind, file, given);
    }

    /// <summary>The request for one job on a work, with the layers as they stand.</summary>
    public static Request AsShown(JobKind kind, Source file, IEnumerable<(string Option, object Value)> given) =>
        Request.Of(
            kind,
            [file],
            kind.Row().Settings(kind == JobKind.Invert ? given.Append(("keep-model", "true")) : given)
        );

    /// <summary>Reads a sheet from its source, with its own options.</summary>
    public static FieldFile Read(this SavedSheet sheet, Job job, FileKind? expected = null)
    {
        JobRow reading = JobKind.Read.Row();
        var request = (ReadRequest)Request.Bound(reading, [], Settings(reading, sheet.Options));
        return job.Read(sheet.ToSource(), request.Options(job) with { Expected = expected });
    }

    /// <summary>The sheets of one kind that a work holds. It is said of any others that the job leaves them out.</summary>
    public static SavedSheet[] SheetsOf(this WorkFile work, FileKind kind, Job job, Source file)
    {
        Place place = new() { File = file.Name };
        SavedSheet[] sheets = Array.FindAll(work.Sheets, sheet => sheet.Kind == kind);
        if (sheets.Length == 0 && kind != FileKind.Soundings)
        {
            throw new FieldFileException(Say("work-of-other-job").At(place));
        }

        job.Note(
            work.Sheets.Except(sheets)
                .Select(other => new Notice(NoticeKind.LeftOut, Say("saved-other-kind", ("sheet", other.Name)))),
            place
        );
        return sheets;
    }

    /// <summary>A file is its cells, or its name and its bytes in base 64. It is never a path, since a work may have come from anyone.</summary>
    private static object Plain(OptionRow option, JsonNode node) =>
        (node, option.Value.Shape) switch
        {
            (JsonArray items, _) => items.OfType<JsonNode>().Select(item => Plain(option, item)).ToArray(),
            (JsonObject file, "file") => new Source(Bytes(option, $"{file["content"]}"), $"{file["name"]}"),
            (_, "file") => new Source(System.Text.Encoding.UTF8.GetBytes($"{node}"), option.Field),
            _ => $"{node}",
        };

    private static byte[] Bytes(OptionRow option, string content) =>
        System.Buffers.Text.Base64.IsValid(content)
            ? System.Convert.FromBase64String(content)
            : throw new FieldFileException(Say("work-damaged", ("line", 1), ("path", option.Key)));

    /// <summary>The page saves what is half entered: a target with a name alone, or the header of a log that is yet to be typed.</summary>
    private static bool IsBlank(OptionRow option, object value) =>
        (option.Name, value) switch
        {
            ("target", string text) => text.Split('=')[^1] == "..",
            ("boreholes", Source cells) => !cells.Bytes().AsSpan().Trim(" \t\r\n"u8).Contains((byte)'\n'),
            _ => value is "" or object[] { Length: 0 },
        };
}
