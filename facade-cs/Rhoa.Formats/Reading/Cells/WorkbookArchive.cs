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
        MemoryStream copy = new();
        using (
            ZipArchive archive = new(stream, ZipArchiveMode.Read, leaveOpen: true),
                marked = new(copy, ZipArchiveMode.Create, leaveOpen: true)
        )
        {
            // The runtime never unpacks an entry past the length that it declares.
            if (archive.Entries.Sum(entry => (double)entry.Length) > FileLimits.UnpackedBytes)
            {
                throw new FieldFileException(Say("workbook-too-large"));
            }

            if (!archive.Entries.Any(entry => entry.FullName.Contains("workbook.", StringComparison.OrdinalIgnoreCase)))
            {
                throw new FieldFileException(Say("not-a-workbook"));
            }

            foreach (ZipArchiveEntry entry in archive.Entries)
            {
                byte[] content = new byte[entry.Length];
                using Stream from = entry.Open(),
                    to = marked.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
                from.ReadExactly(content);
                bool hasErrors = content.AsSpan().IndexOf(" t=\"e\""u8) >= 0;
                to.Write(
                    hasErrors
                        ? Encoding.UTF8.GetBytes(
                            Encoding.UTF8.GetString(content).Replace(" t=\"e\"", " t=\"str\"", StringComparison.Ordinal)
                        )
                        : content
                );
            }
        }

        copy.Position = 0;
        return copy;
    }
}
