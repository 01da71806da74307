using System.Collections;
using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Unicode;

namespace Rhoa.Formats;

/// <summary>Writes results as JSON, the same in every locale.</summary>
/// <param name="wording">For the notices and the refusals.</param>
internal sealed class JsonOutput(Wording wording)
{
    internal const int FormatVersion = 1;

    private readonly StatementJson statements = new(wording);

    /// <summary>Writes a result, with the members that every result has.</summary>
    /// <param name="stream">Is left open.</param>
    /// <param name="result">
    /// Numbers, texts, truth values, times, and lists and dictionaries of those. Lists are
    /// worked out while they are written, so that a million readings never sit in memory as JSON.
    /// </param>
    /// <param name="failures">What could not be read or fitted.</param>
    /// <param name="notices">What concerns the run as a whole.</param>
    public void Write(Stream stream, Members result, IEnumerable<Statement> failures, IEnumerable<Notice> notices) =>
        Write(
            stream,
            new Members([new("formatVersion", FormatVersion), new("version", Product.Version), .. result])
                .With("failures", failures)
                .With("errors", failures.Select(statements.Of))
                .WithNotices(notices)
        );

    /// <summary>Writes why there is no result.</summary>
    public void WriteError(Stream stream, Statement why) => Write(stream, new() { ["error"] = statements.Of(why) });

    private void Write(Stream stream, Members members)
    {
        JsonSerializerOptions options = new()
        {
            Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
            Converters =
            {
                statements.Notices,
                new Written<Statement>((writer, statement) => writer.WriteStringValue(wording.Of(statement))),
                new Written<DateTime>(
                    (writer, time) => writer.WriteStringValue(time.ToString("s", CultureInfo.InvariantCulture))
                ),
                new Written<double>(Number),
            },
        };
        JsonSerializer.Serialize(stream, members, typeof(Members), new ResultTypes(options));
        stream.WriteByte((byte)'\n');
    }

    /// <summary>A value that does not exist is null, and zero has no sign.</summary>
    private static void Number(Utf8JsonWriter writer, double value)
    {
        if (double.IsFinite(value))
        {
            writer.WriteNumberValue(value + 0.0);
        }
        else
        {
            writer.WriteNullValue();
        }
    }

    private sealed class Written<T>(Action<Utf8JsonWriter, T> write) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            write(writer, value);
    }
}

/// <summary>Generated, since the reflecting serializer would slow the start of a command.</summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(Members))]
[JsonSerializable(typeof(IEnumerable))]
[JsonSerializable(typeof(JsonObject))]
[JsonSerializable(typeof(Notice))]
[JsonSerializable(typeof(Statement))]
[JsonSerializable(typeof(DateTime))]
[JsonSerializable(typeof(double))]
[JsonSerializable(typeof(int))]
[JsonSerializable(typeof(bool))]
internal sealed partial class ResultTypes : JsonSerializerContext;
