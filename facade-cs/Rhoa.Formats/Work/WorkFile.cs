using System.Text.Json;
using System.Text.Json.Serialization;

namespace Rhoa.Formats.Work;

/// <summary>
/// What the workbench saves. The soundings are stored as they were understood, so that a later release's readers cannot
/// change them. Members may be added to these records, but never renamed or removed.
/// </summary>
/// <param name="Format">Always <see cref="FormatName"/>.</param>
/// <param name="FormatVersion">At most <see cref="LatestVersion"/>.</param>
/// <param name="Sheets">The sources, each with its soundings.</param>
public sealed record WorkFile(string Format, int FormatVersion, SavedSheet[] Sheets)
{
    private static readonly WorkJson Json = new(JsonOptions(Wording.Library));

    /// <summary>What tells saved work from other JSON.</summary>
    public static string FormatName => "rhoa-work";

    /// <summary>The latest that this release reads. Version 2 adds the site, profiles and loops; a work without them is written as 1.</summary>
    public static int LatestVersion => 2;

    /// <summary>What is asked of the soundings together.</summary>
    public SavedSite? Site { get; init; }

    /// <summary>The head and the conclusions of its reports.</summary>
    public SavedReport? Report { get; init; }

    /// <summary>The electrode to design, with the soundings as traverses.</summary>
    public SavedEarthing? Earthing { get; init; }

    /// <summary>How the work and its parts are written as JSON, with their notices in the words of a front end.</summary>
    public static JsonSerializerOptions JsonOptions(Wording wording) =>
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
            Converters =
            {
                Spelled<ArrayKind>(),
                Spelled<ColumnRole>(),
                new StatementJson(wording),
                new StatementJson(wording).Notices,
                Spelled<LayerProperty>(),
                Spelled<SavedFit>(),
                Spelled<Ranking>(),
                Spelled<CoilOrientation>(),
            },
        };

    /// <summary>The soundings and their options, as if the work were read from a file of that name.</summary>
    /// <exception cref="FieldFileException">A value is missing or out of range.</exception>
    public FieldFile ToFieldFile(string name) => new(name, ToContent());

    /// <summary>Whether a text is meant as a work file. It may still be damaged.</summary>
    internal static bool Resembles(ReadOnlySpan<char> text) =>
        (text.TrimStart() is ['{', ..] ? text : text[..Math.Min(text.Length, 200)]).Contains(
            $"\"{FormatName}\"",
            StringComparison.Ordinal
        );

    internal static WorkFile Parse(ReadOnlySpan<char> text)
    {
        try
        {
            // A later version may have any shape, so its number is read on its own first.
            int version = JsonSerializer.Deserialize(text, Json.WorkHeader)!.FormatVersion;
            return version <= LatestVersion
                ? JsonSerializer.Deserialize(text, Json.WorkFile)!
                : throw ResultFile.FromLaterRelease(version);
        }
        catch (JsonException error)
        {
            throw new FieldFileException(
                Say("work-damaged", ("line", error.LineNumber + 1), ("path", error.Path ?? "$"))
            );
        }
    }

    /// <summary>Converts each item, and places any refusal at it.</summary>
    internal static TResult[] Each<TItem, TResult>(
        IEnumerable<TItem?> items,
        string member,
        Func<TItem, TResult> convert
    )
        where TItem : class =>
        [
            .. items.Select(
                (item, i) =>
                {
                    try
                    {
                        return convert(item ?? throw new FieldFileException(Say("item-empty")));
                    }
                    catch (Exception error) when (Refusal.Of(error) is not null)
                    {
                        throw FieldFileException.At(new() { Member = $"{member}[{i}]" }, error);
                    }
                }
            ),
        ];

    internal FileContent ToContent()
    {
        FileContent content = new() { Format = FieldFormat.Work, Work = this };
        Each(Sheets, "sheets", sheet => sheet.AddTo(content));
        return content;
    }

    private static JsonStringEnumConverter<T> Spelled<T>()
        where T : struct, Enum => new(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false);
}

internal sealed record WorkHeader(int FormatVersion);

/// <summary>Generated, since the reflecting serializer would slow the start of a command.</summary>
[JsonSerializable(typeof(WorkFile))]
[JsonSerializable(typeof(WorkHeader))]
internal sealed partial class WorkJson : JsonSerializerContext;
