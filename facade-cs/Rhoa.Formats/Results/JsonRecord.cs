using System.Collections;
using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace Rhoa.Formats.Results;

/// <summary>
/// A JSON object whose lists are worked out while it is written, so that a million readings never sit in memory as
/// JSON. The serializer would also add its reflection to the start-up of every command.
/// </summary>
internal sealed class JsonRecord
{
    private readonly OrderedDictionary<string, object?> members = [];

    /// <summary>A number, text, truth value, time, record or list of those. Null and NaN are written as null.</summary>
    public object? this[string name]
    {
        get => members[name];
        set => members[name] = value;
    }

    public JsonRecord With(string name, object? value)
    {
        members[name] = value;
        return this;
    }

    /// <summary>Adds a member before the others.</summary>
    public JsonRecord First(string name, object? value)
    {
        members.Insert(0, name, value);
        return this;
    }

    /// <summary>Adds a member only if it has a value.</summary>
    public JsonRecord Maybe(string name, object? value) => value is null ? this : With(name, value);

    public void WriteTo(Stream stream)
    {
        using (
            Utf8JsonWriter writer = new(
                stream,
                new() { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All), SkipValidation = true }
            )
        )
        {
            Write(writer, this);
        }

        stream.WriteByte((byte)'\n');
    }

    private static void Write(Utf8JsonWriter writer, object? value)
    {
        switch (value)
        {
            case double number when double.IsFinite(number):
                writer.WriteNumberValue(number + 0.0);
                break;
            case null or double:
                writer.WriteNullValue();
                break;
            case int count:
                writer.WriteNumberValue(count);
                break;
            case bool truth:
                writer.WriteBooleanValue(truth);
                break;
            case DateTime time:
                writer.WriteStringValue(time.ToString("s", CultureInfo.InvariantCulture));
                break;
            case Enum kind:
                writer.WriteStringValue(JsonNamingPolicy.KebabCaseLower.ConvertName(kind.ToString()));
                break;
            case JsonRecord record:
                writer.WriteStartObject();
                foreach ((string name, object? member) in record.members)
                {
                    writer.WritePropertyName(name);
                    Write(writer, member);
                }

                writer.WriteEndObject();
                break;
            case IEnumerable items and not string:
                WriteList(writer, items);
                break;
            default:
                writer.WriteStringValue(value.ToString());
                break;
        }
    }

    private static void WriteList(Utf8JsonWriter writer, IEnumerable items)
    {
        writer.WriteStartArray();
        foreach (object? item in items)
        {
            Write(writer, item);
            if (writer.BytesPending > 1 << 16)
            {
                writer.Flush();
            }
        }

        writer.WriteEndArray();
    }
}
