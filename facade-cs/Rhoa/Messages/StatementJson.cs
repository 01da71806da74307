using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Rhoa;

/// <summary>
/// A statement as it stands in all of Rhoa's JSON: <c>{code, message, values, place?, remedy?}</c>. The words are for
/// whoever looks. They are read back only where there is no code, or one that this release does not know.
/// </summary>
/// <param name="wording">Makes the words.</param>
internal sealed class StatementJson(Wording wording) : JsonConverter<Statement>
{
    /// <summary>Uses <see cref="Wording.Library"/>.</summary>
    public StatementJson()
        : this(Wording.Library) { }

    /// <summary>Converts a notice, which has its <c>kind</c> and any <c>row</c> beside the members of its statement.</summary>
    public JsonConverter<Notice> Notices => new NoticeJson(this);

    /// <summary>A statement's members.</summary>
    public JsonObject Of(Statement statement)
    {
        JsonObject members = Data(statement);
        members.Insert(1, "message", wording.Of(statement));
        if (wording.RemedyOf(statement) is { } remedy)
        {
            members["remedy"] = new JsonObject
            {
                ["message"] = remedy.Message,
                ["settings"] = Node(remedy.Settings.CastArray<object?>()),
            };
        }

        return members;
    }

    /// <inheritdoc/>
    public override Statement Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Known(JsonElement.ParseValue(ref reader));

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, Statement value, JsonSerializerOptions options) =>
        Of(value).WriteTo(writer);

    private static JsonObject Data(Statement statement)
    {
        static JsonObject Members(IEnumerable<(string Name, object? Value)> pairs) =>
            new(
                pairs
                    .Where(pair => pair.Value is not null)
                    .Select(pair => KeyValuePair.Create(pair.Name, Node(pair.Value)))
            );

        Place at = statement.Place;
        object? rows = at.Rows.IsEmpty ? null : at.Rows.Select(row => (object?)(double)row).ToImmutableArray();
        JsonObject place = Members([
            ("file", at.File),
            ("station", at.Station),
            ("sheet", at.Sheet),
            ("member", at.Member),
            ("rows", rows),
            ("reading", at.Reading),
        ]);
        return Members([
            ("code", statement.Code),
            ("values", Members(statement.Values.Select(pair => (pair.Key, pair.Value)))),
            ("place", place.Count > 0 ? place : null),
            ("remedyCode", statement.RemedyCode),
        ]);
    }

    private static JsonNode? Node(object? value) =>
        value switch
        {
            double number => number,
            string text => text,
            Statement inner => Data(inner),
            ImmutableArray<object?> items => new JsonArray([.. items.Select(Node)]),
            _ => value as JsonNode,
        };

    private static object? Value(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Object => Parse(value),
            JsonValueKind.Array => value.EnumerateArray().Select(Value),
            JsonValueKind.Number => value.GetDouble(),
            _ => value.GetString(),
        };

    private static JsonElement? Find(JsonElement? members, string name) =>
        members is { } known
        && known.TryGetProperty(name, out JsonElement value)
        && value.ValueKind != JsonValueKind.Null
            ? value
            : null;

    private static Statement Parse(JsonElement members)
    {
        JsonElement? place = Find(members, "place");
        return new(
            Find(members, "code")?.GetString() is [_, ..] code ? code : throw new JsonException(),
            [.. Find(members, "values")?.EnumerateObject().Select(pair => (pair.Name, Value(pair.Value))) ?? []]
        )
        {
            RemedyCode = Find(members, "remedyCode")?.GetString(),
            Place = new()
            {
                File = Find(place, "file")?.GetString(),
                Station = Find(place, "station")?.GetString(),
                Sheet = Find(place, "sheet")?.GetString(),
                Member = Find(place, "member")?.GetString(),
                Rows = [.. Find(place, "rows")?.EnumerateArray().Select(row => row.GetInt32()) ?? []],
                Reading = Find(place, "reading") is { } reading ? Parse(reading) : null,
            },
        };
    }

    // The serializer turns what JsonElement throws for a value of the wrong kind into a JsonException with its path.
    private Statement Known(JsonElement members) =>
        Find(members, "code") is not null && Parse(members) is var statement && wording.Knows(statement)
            ? statement
            : Statement.Verbatim(Find(members, "message")?.GetString() ?? throw new JsonException());

    private sealed class NoticeJson(StatementJson statements) : JsonConverter<Notice>
    {
        public override Notice Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var members = JsonElement.ParseValue(ref reader);
            string? kind = Find(members, "kind")?.GetString();
            return Array.FindAll(Enum.GetValues<NoticeKind>(), known => Words.Spelled(known) == kind) is [var named]
                ? new(named, statements.Known(members)) { Row = Find(members, "row")?.GetInt32() }
                : throw new JsonException();
        }

        public override void Write(Utf8JsonWriter writer, Notice value, JsonSerializerOptions options)
        {
            JsonObject members = statements.Of(value.Statement);
            members.Insert(1, "kind", Words.Spelled(value.Kind));
            if (value.Row is { } row)
            {
                members["row"] = row;
            }

            members.WriteTo(writer);
        }
    }
}
