using System.IO.Compression;
using System.Text;

namespace Rhoa.Formats.Cells;

/// <summary>Prepares the archive of an .xlsx for ExcelDataReader.</summary>
internal static class WorkbookArchive
{
    /// <summary>
    /// The workbook, if it is one and within the limits. The library gives an error such as #REF! as an empty cell, which would
    /// repeat the row above, so such cells are marked as text.
    /// </summary>
    public static MemoryStream Checked(MemoryStream stream)
    {
        using ZipArchive archive = new(stream, ZipArchiveMode.Read, leaveOpen: true);

        // The runtime never unpacks an entry past the length that it declares.
        if (archive.Entries.Sum(entry => (double)entry.Length) > FileLimits.UnpackedBytes)
        {
            throw new FieldFileException(Say("workbook-too-large"));
        }

        if (!archive.Entries.Any(entry => entry.FullName.Contains("workbook.", StringComparison.OrdinalIgnoreCase)))
        {
            throw new FieldFileException(Say("not-a-workbook"));
        }

        MemoryStream copy = new();
        using (ZipArchive marked = new(copy, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (ZipArchiveEntry entry in archive.Entries)
            {
                // Latin-1 passes every byte through as it is.
                using StreamReader from = new(entry.Open(), Encoding.Latin1, detectEncodingFromByteOrderMarks: false);
                using StreamWriter to = new(
                    marked.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open(),
                    Encoding.Latin1
                );
                to.Write(from.ReadToEnd().Replace(" t=\"e\"", " t=\"str\"", StringComparison.Ordinal));
            }
        }

        copy.Position = 0;
        return copy;
    }
}
