using Rhoa.Documents.Painting;
using Rhoa.Reports.Pages;

namespace Rhoa.Documents.Paging;

/// <summary>The size of a table's letters and the widths of its columns, in points, so that it fits the page and no number is broken.</summary>
internal sealed record TableWidths(float Size, float[] Columns)
{
    /// <summary>On each side of a cell.</summary>
    public const float Padding = 4;

    private const float UsualSize = 8.5f;

    /// <summary>A cell that is wider than this is a phrase, and may take several lines.</summary>
    private const float WidestUnbroken = 78;

    /// <summary>A narrow table is spread over this share of the page, so that its caption does not outrun it.</summary>
    private const float LeastShare = 0.6f;

    public static TableWidths Of(Cells table, Typesetter type)
    {
        (Lettering plain, Lettering bold) = (new(UsualSize), new(UsualSize, IsBold: true));
        int count = table.Headers.Length;
        (float[] least, float[] most) = (new float[count], new float[count]);
        for (int i = 0; i < count; i++)
        {
            float cells = table
                .Rows.Select(row => row[i])
                .Distinct()
                .Select(text => type.Width(text, plain))
                .DefaultIfEmpty()
                .Max();
            least[i] = Math.Max(type.Narrowest(table.Headers[i], bold), Math.Min(cells, WidestUnbroken)) + 1;
            most[i] = Math.Max(least[i], Math.Max(cells, type.Width(table.Headers[i], bold)) + 1);
        }

        float room = Paper.TextWidth - (2 * Padding * count);
        float shrink = Math.Min(1, room / least.Sum());
        float share = most.Sum() <= room ? 1 : Math.Max(0, (room - least.Sum()) / (most.Sum() - least.Sum() + 1e-3f));
        float spare = Math.Max(0, (LeastShare * room) - most.Sum()) / count;
        return new(
            UsualSize * shrink,
            [.. least.Zip(most, (low, high) => (shrink * float.Lerp(low, high, share)) + spare + (2 * Padding))]
        );
    }
}
