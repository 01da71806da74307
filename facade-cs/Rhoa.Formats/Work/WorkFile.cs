using System.Text.Json;
using System.Text.Json.Serialization;

namespace Rhoa.Formats.Work;

/// <summary>
/// What the workbench saves. The soundings are stored as they were understood, so that a later release's readers cannot
/// change them. Members may be added to these records, but never renamed or removed.
/// </summary>
internal sealed record WorkFile(string Format, int FormatVersion, SavedSheet[] Sheets)
{
    public const string FormatName = "rhoa-work";
    public const int LatestVersion = 1;

    public static WorkJson Json { get; } = new(JsonOptions());

    public static JsonSerializerOptions JsonOptions() =>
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
                Spelled<NoticeKind>(),
                Spelled<LayerProperty>(),
            },
        };

    /// <summary>Whether a text is meant as a work file. It may still be damaged.</summary>
    public static bool Resembles(ReadOnlySpan<char> text) =>
        (text.TrimStart() is ['{', ..] ? text : text[..Math.Min(text.Length, 200)]).Contains(
            $"\"{FormatName}\"",
            StringComparison.Ordinal
        );

    public static WorkFile Parse(ReadOnlySpan<char> text)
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
                $"the saved work is damaged at line {error.LineNumber + 1}, in {Words.Printable(error.Path ?? "$")}: a value is missing, cut off or of the wrong kind. "
                    + "Mend it there, or save it again from the workbench.",
                error
            );
        }
    }

    /// <summary>Converts each item, and puts its number before any refusal.</summary>
    public static TResult[] Each<TItem, TResult>(IEnumerable<TItem?> items, string what, Func<TItem, TResult> convert)
        where TItem : class =>
        [
            .. items.Select(
                (item, i) =>
                {
                    try
                    {
                        return convert(item ?? throw new FieldFileException("it is empty. Remove it."));
                    }
                    catch (Exception error) when (error is ArgumentException or FieldFileException)
                    {
                        throw new FieldFileException($"{what} {i + 1}: {Words.Reason(error)}", error);
                    }
                }
            ),
        ];

    public FileContent ToContent()
    {
        FileContent content = new() { Format = FieldFormat.Work, Work = this };
        Each(Sheets, "sheet", sheet => sheet.AddTo(content));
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
