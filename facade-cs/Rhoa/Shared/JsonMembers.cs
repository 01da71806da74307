namespace Rhoa;

/// <summary>Builds the members of a JSON object in one expression.</summary>
internal static class JsonMembers
{
    public static Members With(this Members members, string name, object? value)
    {
        members[name] = value;
        return members;
    }

    /// <summary>Adds a member only if it has a value.</summary>
    public static Members Maybe(this Members members, string name, object? value) =>
        value is null ? members : members.With(name, value);

    /// <summary>Adds the notices as sentences, and again as data.</summary>
    public static Members WithNotices(this Members members, IEnumerable<Notice> notices) =>
        members.With("warnings", notices.Select(notice => notice.Statement)).With("notices", notices);
}
