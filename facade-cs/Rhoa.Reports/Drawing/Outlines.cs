namespace Rhoa.Reports.Drawing;

/// <summary>Geometry of outlines on a canvas, in pixels.</summary>
internal static class Outlines
{
    /// <summary>Less than any printer shows.</summary>
    private const double Tolerance = 0.12;

    /// <summary>An outline without the corners that nobody would miss (Douglas and Peucker, 1973).</summary>
    public static IEnumerable<(double X, double Y)> Thinned((double X, double Y)[] corners)
    {
        bool[] kept = new bool[corners.Length];
        (kept[0], kept[^1]) = (true, true);
        Stack<(int First, int Last)> stretches = new([(0, corners.Length - 1)]);
        while (stretches.TryPop(out (int First, int Last) stretch))
        {
            (int farthest, double distance) = (-1, Tolerance);
            for (int i = stretch.First + 1; i < stretch.Last; i++)
            {
                double off = Off(corners[i], corners[stretch.First], corners[stretch.Last]);
                (farthest, distance) = off > distance ? (i, off) : (farthest, distance);
            }

            if (farthest >= 0)
            {
                kept[farthest] = true;
                stretches.Push((stretch.First, farthest));
                stretches.Push((farthest, stretch.Last));
            }
        }

        return corners.Where((_, i) => kept[i]);
    }

    /// <summary>The stretches of the lines x + y = a multiple of <paramref name="gap"/> that lie within some outlines.</summary>
    public static IEnumerable<(double X, double Y)[]> Hatch(IEnumerable<(double X, double Y)[]> outlines, double gap)
    {
        List<(int Line, double X)> crossings = [];
        foreach ((double X, double Y)[] corners in outlines)
        {
            foreach (
                ((double X, double Y) from, (double X, double Y) to) in corners.Zip(corners.Skip(1).Append(corners[0]))
            )
            {
                (double start, double end) = ((from.X + from.Y) / gap, (to.X + to.Y) / gap);
                for (int line = (int)Math.Floor(Math.Min(start, end)) + 1; line <= Math.Max(start, end); line++)
                {
                    crossings.Add((line, double.Lerp(from.X, to.X, (line - start) / (end - start))));
                }
            }
        }

        return crossings.Order().Select(at => (at.X, (at.Line * gap) - at.X)).Chunk(2);
    }

    private static double Off((double X, double Y) point, (double X, double Y) from, (double X, double Y) to)
    {
        (double dx, double dy) = (to.X - from.X, to.Y - from.Y);
        double share = Math.Clamp(
            (((point.X - from.X) * dx) + ((point.Y - from.Y) * dy)) / ((dx * dx) + (dy * dy) + 1e-12),
            0,
            1
        );
        (double x, double y) = (point.X - from.X - (share * dx), point.Y - from.Y - (share * dy));
        return Math.Sqrt((x * x) + (y * y));
    }
}
