namespace Rhoa.Reports;

/// <summary>A picture for the head of a report, which the page then holds itself.</summary>
public sealed class Logo
{
    private Logo(string name, string mediaType, byte[] content) =>
        (Name, MediaType, Content) = (name, mediaType, content);

    internal string Name { get; }

    internal string MediaType { get; }

    internal byte[] Content { get; }

    /// <summary>Reads a stream to its end. <paramref name="name"/> must end in .png, .jpg, .jpeg or .svg.</summary>
    /// <exception cref="ArgumentException">It ends in something else.</exception>
    public static Logo Read(Stream stream, string name)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        string type = Path.GetExtension(name).ToUpperInvariant() switch
        {
            ".PNG" => "png",
            ".JPG" or ".JPEG" => "jpeg",
            ".SVG" => "svg+xml",
            _ => throw Refusal.Argument(Say("logo-kind").At(new() { File = name }), nameof(name)),
        };
        using MemoryStream content = new();
        stream.CopyTo(content);
        return new(name, $"image/{type}", content.ToArray());
    }
}
