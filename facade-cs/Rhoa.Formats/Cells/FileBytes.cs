using Rhoa.Formats.Work;

namespace Rhoa.Formats.Cells;

/// <summary>The first step of reading: from bytes to grids of cells, by what the bytes are.</summary>
internal static class FileBytes
{
    private static readonly (byte[] Signature, string What)[] Foreign =
    [
        ([0x89, .. "PNG"u8], "a picture"),
        ([0xFF, 0xD8, 0xFF], "a picture"),
        ([.. "GIF8"u8], "a picture"),
        ([.. "%PDF"u8], "a PDF document"),
        ([.. "{\\rtf"u8], "a word processor's document"),
        ([0x1F, 0x8B], "a compressed archive"),
        ([.. "Rar!"u8], "a compressed archive"),
    ];

    public static T Open<T>(string path, Func<Stream, T> read)
    {
        ArgumentNullException.ThrowIfNull(path);
        FileStream stream;
        try
        {
            // A spreadsheet program may still have the file open.
            stream = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause =
                Directory.Exists(path) ? "this is a folder. Name the files in it."
                : File.Exists(path) ? $"it cannot be opened. {error.Message}"
                : "there is no such file. Check the name and the folder.";
            throw new FieldFileException($"{Words.Printable(path)}: {cause}", error);
        }

        using (stream)
        {
            return read(stream);
        }
    }

    /// <summary>Puts the file's name before any refusal, so that the steps of reading need not know it.</summary>
    public static T Named<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is FieldFileException or IOException)
        {
            throw new FieldFileException($"{Words.Printable(name)}: {error.Message}", error)
            {
                Layout = (error as FieldFileException)?.Layout,
            };
        }
    }

    public static List<Grid> ToGrids(Stream stream, string? sheet, string? encoding) =>
        Read(
            stream,
            sheet,
            encoding,
            (text, name, isDoubtful) => [DelimitedText.Read(text, name, isDoubtful)],
            grids => grids
        );

    /// <summary>Reads a stream as text in its encoding, or as the sheets of a workbook.</summary>
    public static T Read<T>(
        Stream stream,
        string? sheet,
        string? encodingName,
        Func<char[], string, bool, T> fromText,
        Func<List<Grid>, T> fromSheets,
        bool takesWork = false
    )
    {
        ArraySegment<byte> bytes = ReadAll(stream);
        if (Workbook.IsWorkbook(bytes))
        {
            return fromSheets(Workbook.Read(bytes, sheet));
        }

        if (Array.Find(Foreign, kind => bytes.AsSpan().StartsWith(kind.Signature)).What is { } what)
        {
            throw new FieldFileException($"it is {what}, not a table. Give the readings as text, .xlsx or .xls.");
        }

        (char[] text, string encoding, bool isDoubtful) = TextDecoding.Decode(bytes, encodingName);
        ReadOnlySpan<char> start = text.AsSpan().TrimStart();
        if (start.IsEmpty)
        {
            throw new FieldFileException("the file is empty. It needs a table of spacings and readings.");
        }

        if (
            start
                is ['<', '?' or '!' or 'h' or 'H' or 't', ..]
                    or ['{', '"' or '\n' or '\r' or ' ', ..]
                    or ['[', '{', ..]
            && !(takesWork && WorkFile.Resembles(start))
        )
        {
            throw new FieldFileException(
                "it is a web page, XML or JSON, not a table. Save the readings as CSV or .xlsx."
            );
        }

        return fromText(text, encoding, isDoubtful);
    }

    public static ArraySegment<byte> ReadAll(Stream stream)
    {
        static FieldFileException TooLarge() => FileLimits.Exceeded("the file is too large", "50 MB");
        long expected = stream.CanSeek ? stream.Length - stream.Position : 0;
        MemoryStream all = new(expected <= FileLimits.Bytes ? (int)expected : throw TooLarge());
        byte[] block = new byte[1 << 16];
        for (int count; (count = stream.Read(block)) > 0; )
        {
            all.Write(block, 0, all.Length + count <= FileLimits.Bytes ? count : throw TooLarge());
        }

        return new(all.GetBuffer(), 0, (int)all.Length);
    }
}
