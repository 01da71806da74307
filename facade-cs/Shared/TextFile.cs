using System.Text;

namespace Rhoa;

/// <summary>Text files are the same bytes on every platform: UTF-8 with no byte order mark, and line feeds.</summary>
internal static class TextFile
{
    public static void Write(Stream stream, Action<TextWriter> write)
    {
        using StreamWriter writer = new(stream, new UTF8Encoding(false), 1 << 14, leaveOpen: true) { NewLine = "\n" };
        write(writer);
    }
}
