using System.Text;
using System.Text.Unicode;
using Rhoa.Formats.Tables;

namespace Rhoa.Formats.Cells;

/// <summary>
/// Finds a text file's encoding. A sheet has too few letters for a statistical detector, so among the old code pages
/// the one wins in which the words are known or look like words.
/// </summary>
internal static class TextDecoding
{
    private const int SampleBytes = 8192;

    private static readonly (int CodePage, string Name)[] CodePages =
    [
        (1252, "Windows-1252"),
        (1251, "Windows-1251"),
        (936, "GBK"),
        (1250, "Windows-1250"),
        (866, "DOS 866"),
        (1253, "Windows-1253"),
    ];

    public static (char[] Text, string Encoding) Decode(ArraySegment<byte> bytes)
    {
        (Encoding encoding, string name) = Detect(bytes);
        ArraySegment<byte> body = bytes.AsSpan().StartsWith(encoding.Preamble)
            ? bytes[encoding.Preamble.Length..]
            : bytes;
        char[] text = encoding.GetChars(body.Array!, body.Offset, body.Count);
        ReadOnlySpan<char> sample = text.AsSpan(0, Math.Min(text.Length, SampleBytes)).TrimEnd('\0');
        int controls = 0;
        foreach (char c in sample)
        {
            controls += c is < '\t' or (> '\r' and < '\x1A') ? 1 : 0;
        }

        return controls <= 2 + (sample.Length / 100)
            ? (text, name)
            : throw new FieldFileException(
                "it holds binary data, not a table. Export the readings from the instrument's program as text, .xlsx or .xls."
            );
    }

    private static (Encoding, string) Detect(ReadOnlySpan<byte> bytes)
    {
        ReadOnlySpan<byte> sample = bytes[..Math.Min(bytes.Length, SampleBytes)];
        int[] zeros = [0, 0];
        for (int i = 0; i < sample.Length; i++)
        {
            zeros[i % 2] += sample[i] == 0 ? 1 : 0;
        }

        if (bytes is [0xFF, 0xFE, 0, 0, ..])
        {
            return (Encoding.UTF32, "UTF-32");
        }

        if (bytes is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] || Math.Abs(zeros[0] - zeros[1]) > sample.Length / 4)
        {
            return (
                bytes is [0xFE, 0xFF, ..] || zeros[0] > zeros[1] ? Encoding.BigEndianUnicode : Encoding.Unicode,
                "UTF-16"
            );
        }

        if (bytes.StartsWith(Encoding.UTF8.Preamble) || Utf8.IsValid(bytes))
        {
            return (Encoding.UTF8, "UTF-8");
        }

        // The sample starts at the line of the first byte that is not ASCII, wherever that is.
        int start =
            bytes[..bytes.IndexOfAnyExceptInRange((byte)0, (byte)127)].LastIndexOfAny((byte)'\n', (byte)'\r') + 1;
        byte[] telling = bytes[start..Math.Min(bytes.Length, start + SampleBytes)].ToArray();
        return CodePages
            .Select(page => (Encoding: CodePagesEncodingProvider.Instance.GetEncoding(page.CodePage)!, page.Name))
            .MaxBy(page => Plausibility(page.Encoding.GetString(telling)));
    }

    private static double Plausibility(string text)
    {
        double score =
            10
            * text.Split([',', ';', '\t', '\n', '\r', ':', '|', '"'])
                .Distinct()
                .Count(cell => !Ascii.IsValid(cell) && Label.Of(cell).IsKnown);
        for (int i = 0; i < text.Length; i++)
        {
            (char before, char after) = (i > 0 ? text[i - 1] : ' ', i + 1 < text.Length ? text[i + 1] : ' ');
            bool besideLatin = char.IsAsciiLetter(before) || char.IsAsciiLetter(after);
            bool oddCapital = char.IsUpper(text[i]) && char.IsLower(before);
            score += text[i] switch
            {
                < '\x80' => 0,
                'º' or '°' or 'µ' or '·' or '²' or '№' or 'ρ' or 'Ω' or 'Δ' or '–' => 0.5,
                >= 'À' and <= 'ž' => besideLatin && !oddCapital ? 1 : -1,
                (>= 'А' and <= 'я') or 'ё' => besideLatin || oddCapital ? -1.5 : 1,
                >= '\u4E00' and <= '\u9FFF' => besideLatin ? 0 : 1.9,
                >= '\uFF00' and <= '\uFF60' => 2,
                _ => -1,
            };
        }

        return score;
    }
}
