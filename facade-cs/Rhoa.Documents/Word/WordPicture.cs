using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Wordprocessing;
using A = DocumentFormat.OpenXml.Drawing;
using Pictures = DocumentFormat.OpenXml.Drawing.Pictures;
using Placed = DocumentFormat.OpenXml.Drawing.Wordprocessing;

namespace Rhoa.Documents.Word;

/// <summary>A PNG picture in the line of the text.</summary>
internal static class WordPicture
{
    private const long UnitsInPoint = 12_700;

    /// <summary>Adds it to a document, with a size in points and a description for those who cannot see it.</summary>
    public static Run Add(MainDocumentPart main, byte[] png, float width, float height, string description)
    {
        uint number = (uint)main.ImageParts.Count() + 1;
        string name = $"picture{Words.Plain(number)}";
        main.AddImagePart(ImagePartType.Png, name).FeedData(new MemoryStream(png));
        (long across, long down) = ((long)(UnitsInPoint * width), (long)(UnitsInPoint * height));
        Pictures.Picture picture = new(
            new Pictures.NonVisualPictureProperties(
                new Pictures.NonVisualDrawingProperties { Id = number, Name = name },
                new Pictures.NonVisualPictureDrawingProperties()
            ),
            new Pictures.BlipFill(new A.Blip { Embed = name }, new A.Stretch(new A.FillRectangle())),
            new Pictures.ShapeProperties(
                new A.Transform2D(new A.Offset { X = 0, Y = 0 }, new A.Extents { Cx = across, Cy = down }),
                new A.PresetGeometry(new A.AdjustValueList()) { Preset = A.ShapeTypeValues.Rectangle }
            )
        );
        return new(
            new Drawing(
                new Placed.Inline(
                    new Placed.Extent { Cx = across, Cy = down },
                    new Placed.DocProperties
                    {
                        Id = number,
                        Name = name,
                        Description = description,
                    },
                    new Placed.NonVisualGraphicFrameDrawingProperties(
                        new A.GraphicFrameLocks { NoChangeAspect = true }
                    ),
                    new A.Graphic(new A.GraphicData(picture) { Uri = picture.NamespaceUri })
                )
                {
                    DistanceFromLeft = 0,
                    DistanceFromRight = 0,
                }
            )
        );
    }
}
