using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Rhoa.Formats.Work;

/// <summary>
/// What the workbench saves. The soundings are stored as they were understood, so that a later release's readers cannot
/// change them. Members may be added to these records; any other change needs a step in <see cref="WorkMigrations"/>.
/// </summary>
/// <param name="Format">Always <see cref="FormatName"/>.</param>
/// <param name="FormatVersion">At most <see cref="LatestVersion"/>.</param>
/// <param name="Sheets">The sources, each with its soundings.</param>
internal sealed record WorkFile(string Format, int FormatVersion, SavedSheet[] Sheets)
{
    public static readonly WorkJson Json = new(JsonOptions(Wording.Library));

    /// <summary>What tells saved work from other JSON.</summary>
    public static string FormatName => "rhoa-work";

    /// <summary>The latest that this release reads.</summary>
    public static int LatestVersion => 3;

    /// <summary>The options that take the soundings together, as a site.</summary>
    public JsonObject? Site { get; init; }

    /// <summary>The options of its reports.</summary>
    public JsonObject? Report { get; init; }

    /// <summary>The options that take the soundings as earthing traverses.</summary>
    public JsonObject? Earthing { get; init; }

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
                Spelled<ColumnRole>(),
                new StatementJson(wording),
                new StatementJson(wording).Notices,
                Spelled<LayerProperty>(),
                Spelled<SavedFit>(),
            },
        };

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
                ? JsonSerializer.Deserialize(text, Json.WorkFile)!.Upgraded()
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
