namespace Rhoa.Formats.Profiles;

/// <summary>Puts electrodes that are given in three dimensions on their line.</summary>
internal static class Placing
{
    /// <summary>Electrodes that stray from the line by less than this share of its length are on it.</summary>
    private const double Straight = 0.01;

    /// <summary>The electrodes, in order. Their elevations go to <paramref name="builder"/>, unless they form no line.</summary>
    public static Electrode[] OnLine((double X, double Y, double Z)[] points, ProfileBuilder builder)
    {
        if (points.Length == 0)
        {
            return [];
        }

        bool hasRelief = points.DistinctBy(point => point.Z).Count() > 1;
        ((double x0, double y0, _), (double x1, double y1, _)) = (points.Min(), points.Max());
        double length = double.Hypot(x1 - x0, y1 - y0);
        if (
            points.Any(point =>
                Math.Abs(((point.X - x0) * (y1 - y0)) - ((point.Y - y0) * (x1 - x0))) > Straight * length * length
            )
        )
        {
            builder.Notices.Add(
                new(NoticeKind.LeftOut, Say(hasRelief ? "electrodes-off-line-with-relief" : "electrodes-off-line"))
            );
            return [.. points.Select(point => new Electrode(point.X, point.Y))];
        }

        bool followsX = points.All(point => point.Y == y0);
        double[] along =
        [
            .. points.Select(point =>
                followsX
                    ? point.X
                    : Math.Round((((point.X - x0) * (x1 - x0)) + ((point.Y - y0) * (y1 - y0))) / length, 6)
            ),
        ];
        if (!followsX)
        {
            builder.Notices.Add(new(NoticeKind.Assumption, Say("line-not-along-x")));
        }

        builder.Elevations.UnionWith(along.Zip(points, (at, point) => (at, point.Z)));
        return [.. along.Select(at => new Electrode(at))];
    }
}
