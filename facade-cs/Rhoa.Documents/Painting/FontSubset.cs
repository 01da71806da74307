using System.Runtime.InteropServices;
using System.Text;
using HarfBuzzSharp;
using SkiaSharp;
using SkiaSharp.HarfBuzz;

namespace Rhoa.Documents.Painting;

/// <summary>Skia puts a whole font into a PDF, and a Chinese one has up to 20 MB. HarfBuzz can cut one down, but its .NET binding does not offer that.</summary>
internal static class FontSubset
{
    private const string HarfBuzz = "libHarfBuzzSharp";

    /// <summary>A font with only the letters of a text, in all their joined forms. One that cannot be cut down comes back whole.</summary>
    public static SKTypeface Of(SKTypeface whole, string text)
    {
        using Blob file = whole.OpenStream(out int index).ToHarfBuzzBlob();
        using Face face = new(file, index);
        nint wanted = hb_subset_input_create_or_fail();
        foreach (Rune letter in text.EnumerateRunes().Distinct())
        {
            hb_set_add(hb_subset_input_unicode_set(wanted), letter.Value);
        }

        nint subset = hb_subset_or_fail(face.Handle, wanted);
        hb_subset_input_destroy(wanted);
        if (subset == 0)
        {
            return whole;
        }

        nint blob = hb_face_reference_blob(subset);
        using SKData bytes = SKData.CreateCopy(hb_blob_get_data(blob, out int length), length);
        hb_blob_destroy(blob);
        hb_face_destroy(subset);
        return SKTypeface.FromData(bytes) ?? whole;
    }

    [DllImport(HarfBuzz)]
    private static extern nint hb_subset_input_create_or_fail();

    [DllImport(HarfBuzz)]
    private static extern nint hb_subset_input_unicode_set(nint input);

    [DllImport(HarfBuzz)]
    private static extern void hb_set_add(nint set, int letter);

    [DllImport(HarfBuzz)]
    private static extern nint hb_subset_or_fail(nint face, nint input);

    [DllImport(HarfBuzz)]
    private static extern void hb_subset_input_destroy(nint input);

    [DllImport(HarfBuzz)]
    private static extern nint hb_face_reference_blob(nint face);

    [DllImport(HarfBuzz)]
    private static extern nint hb_blob_get_data(nint blob, out int length);

    [DllImport(HarfBuzz)]
    private static extern void hb_blob_destroy(nint blob);

    [DllImport(HarfBuzz)]
    private static extern void hb_face_destroy(nint face);
}
