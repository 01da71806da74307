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
        (Encoding encoding, bool isDoubtful) = given is null ? Detect(bytes) : (Named(given), false);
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
            ? (text, encoding.WebName.ToUpperInvariant(), isDoubtful)
            : throw new FieldFileException(Say("binary-not-table"));
    }

    private static (Encoding, bool IsDoubtful) Detect(ReadOnlySpan<byte> bytes)
    {
        // Rows of digits cost time and tell nothing, so the sample starts just before the first byte that is not ASCII.
        bytes = bytes[Math.Max(0, bytes.IndexOfAnyExceptInRange((byte)0, (byte)127) - 64)..];
        DetectionDetail? best = CharsetDetector
            .DetectFromBytes(bytes[..Math.Min(bytes.Length, SampleBytes)].ToArray())
            .Details?.MaxBy(Weight);

        // The detector calls text ASCII even if it has the no-break spaces of Windows.
        return best?.Encoding is null or { CodePage: 20127 }
            ? Ascii.IsValid(bytes)
                ? (Encoding.UTF8, false)
                : (Encoding.Latin1, best is null)
            : (best.Encoding, Weight(best) < Sure);
    }

    /// <summary>UTF-8 is never valid by chance, and a near tie goes to the code pages of Windows.</summary>
    private static float Weight(DetectionDetail candidate) =>
        candidate.Confidence
        + candidate.Encoding?.CodePage switch
        {
            65001 => 1,
            >= 1250 and <= 1253 => 0.05f,
            _ => 0,
        };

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
