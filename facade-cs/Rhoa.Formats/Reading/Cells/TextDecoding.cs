using System.Globalization;
using System.Text;
using UtfUnknown;

namespace Rhoa.Formats.Cells;

/// <summary>Turns bytes into text, in the encoding that the user names or else the one that UTF.Unknown finds.</summary>
internal static class TextDecoding
{
    private const int SampleBytes = 8192;

    /// <summary>On small sheets, the detector's wrong answers stay below this confidence.</summary>
    private const float Sure = 0.75f;

    public static (char[] Text, string Encoding, bool IsDoubtful) Decode(ArraySegment<byte> bytes, string? given)
    {
        (Encoding encoding, bool isDoubtful) = given is null ? Detected(bytes) : (Named(given), false);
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

        if (controls > 2 + (sample.Length / 100))
        {
            throw new FieldFileException(Say("binary-not-table"));
        }

        // The library calls text ASCII even if it has the no-break spaces of Windows, which would spoil the numbers that hold them.
        return given is null && encoding is ASCIIEncoding && !Ascii.IsValid(bytes)
            ? throw new FieldFileException(Say("encoding-not-found"))
            : (text, encoding.WebName.ToUpperInvariant(), isDoubtful);
    }

    /// <summary>Of the library's candidates UTF-8 comes first, since no other text is valid UTF-8 by chance.</summary>
    private static (Encoding, bool IsDoubtful) Detected(ArraySegment<byte> bytes)
    {
        DetectionDetail? best = CharsetDetector
            .DetectFromBytes(bytes.Array, bytes.Offset, bytes.Count)
            .Details?.MaxBy(one => one.Encoding is UTF8Encoding ? 2 : one.Confidence);
        return (best?.Encoding ?? Encoding.UTF8, best?.Encoding is not UTF8Encoding && !(best?.Confidence >= Sure));
    }

    private static Encoding Named(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return int.TryParse(name, CultureInfo.InvariantCulture, out int page) && page > 0
                ? Encoding.GetEncoding(page)
                : Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new FieldFileException(Say("encoding-unknown", ("name", name)));
        }
    }
}
