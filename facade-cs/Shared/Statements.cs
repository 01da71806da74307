namespace Rhoa;

/// <summary>Every message is made here. A test holds each call against the catalogue, so its code must be written out.</summary>
internal static class Statements
{
    public static Statement Say(string code, params ReadOnlySpan<(string Name, object? Value)> values) =>
        new(code, values);
}
