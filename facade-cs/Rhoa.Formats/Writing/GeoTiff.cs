using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;

namespace Rhoa.Formats;

/// <summary>Writes a map as GeoTIFF 1.1, which names its grid by the EPSG code alone.</summary>
internal static class GeoTiff
{
    private const TiffTag PixelScale = (TiffTag)33550;
    private const TiffTag TiePoint = (TiffTag)33922;
    private const TiffTag Keys = (TiffTag)34735;

    /// <summary>GDAL's own tag, which other programs follow.</summary>
    private const TiffTag NoData = (TiffTag)42113;

    private const float Blank = -9999;

    public static void Write(Stream stream, SiteMap map, CoordinateSystem system)
    {
        static TiffFieldInfo Field(TiffTag tag, TiffType type) =>
            new(tag, -1, -1, type, FieldBit.Custom, true, passCount: type != TiffType.ASCII, "");

        // The library seeks in its stream, and closes it.
        using MemoryStream memory = new();
        using (Tiff tiff = Tiff.ClientOpen("map", "w", memory, new TiffStream()))
        {
            tiff.MergeFieldInfo(
                [
                    Field(PixelScale, TiffType.DOUBLE),
                    Field(TiePoint, TiffType.DOUBLE),
                    Field(Keys, TiffType.SHORT),
                    Field(NoData, TiffType.ASCII),
                ],
                4
            );
            tiff.SetField(TiffTag.IMAGEWIDTH, map.Columns);
            tiff.SetField(TiffTag.IMAGELENGTH, map.Rows);
            tiff.SetField(TiffTag.BITSPERSAMPLE, 32);
            tiff.SetField(TiffTag.SAMPLEFORMAT, SampleFormat.IEEEFP);
            tiff.SetField(TiffTag.PHOTOMETRIC, Photometric.MINISBLACK);
            tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.CONTIG);
            tiff.SetField(PixelScale, 3, new[] { map.CellSize, map.CellSize, 0 });
            tiff.SetField(
                TiePoint,
                6,
                new[] { 0, 0, 0, map.Corner.East, map.Corner.North + (map.Rows * map.CellSize), 0 }
            );

            // A header, and three keys: the model is projected, a pixel is an area, and the grid's code.
            tiff.SetField(
                Keys,
                16,
                new short[] { 1, 1, 0, 3, 1024, 0, 1, 1, 1025, 0, 1, 1, 3072, 0, 1, (short)system.Epsg }
            );
            tiff.SetField(NoData, Words.Plain(Blank));
            for (int row = 0; row < map.Rows; row++)
            {
                float[] values =
                [
                    .. Enumerable
                        .Range(0, map.Columns)
                        .Select(column => map.ValueAt(column, map.Rows - 1 - row))
                        .Select(value => double.IsFinite(value) ? (float)value : Blank),
                ];
                tiff.WriteScanline(MemoryMarshal.AsBytes(values.AsSpan()).ToArray(), row);
            }
        }

        stream.Write(memory.ToArray());
    }
}
