namespace Rhoa.Formats.Weighing;

/// <summary>Finds the ground over buried electrodes, where a file lists their own elevations.</summary>
internal static class Burial
{
    /// <summary>tan 75°. One electrode that lies so steeply under another is in a hole, since no section follows such ground.</summary>
    private const double Steepest = 3.73;

    /// <summary>In order along the line, the electrodes of one hole are within so many places of each other.</summary>
    private const int Nearby = 8;

    /// <summary>Those that stand in a chain of three or more, each under the last.</summary>
    public static HashSet<Point> InHoles(IEnumerable<Point> all)
    {
        Point[] points = [.. all.Where(point => !double.IsNaN(point.Z)).OrderBy(point => (point.X, point.Y, point.Z))];
        HashSet<Point> found = [];
        foreach ((int i, Point point) in points.Index())
        {
            Point[] steep = Array.FindAll(
                points[Math.Max(0, i - Nearby)..Math.Min(points.Length, i + Nearby + 1)],
                other => Math.Abs(other.Z - point.Z) > Steepest * Aside(point, other)
            );
            if (steep.Any(other => other.Z > point.Z) && steep.Any(other => other.Z < point.Z))
            {
                found.UnionWith([
                    point,
                    steep.Where(other => other.Z > point.Z).MinBy(other => other.Z),
                    steep.Where(other => other.Z < point.Z).MaxBy(other => other.Z),
                ]);
            }
        }

        return found;
    }

    /// <summary>Each buried electrode, with the ground's elevation as its Z and its depth below that. The other electrodes give the ground.</summary>
    public static Dictionary<Point, Point> Resolve(Point[] points, List<Notice> notices)
    {
        HashSet<Point> buried =
        [
            .. InHoles(points),
            .. points.Where(point => point.IsBuried && point.Depth == 0 && !double.IsNaN(point.Z)),
        ];
        if (buried.Any(point => point.Depth > 0))
        {
            return buried.ToDictionary(
                point => point,
                point => point with { Z = Math.Round(point.Z + point.Depth, 6), IsBuried = false }
            );
        }

        if (buried.Count == 0)
        {
            return [];
        }

        Point[] surface = [.. points.Where(point => !buried.Contains(point) && !double.IsNaN(point.Z))];
        bool isLevel = surface.All(point => point.Z == 0);
        if (isLevel && buried.All(point => point.Z >= 0) && surface.Length > 0)
        {
            notices.Add(new(NoticeKind.Assumption, Say("z-taken-as-depth")));
            return buried.ToDictionary(
                point => point,
                point => point with { Z = 0, Depth = point.Z, IsBuried = false }
            );
        }

        if (surface.Length == 0)
        {
            notices.Add(
                buried.All(point => point.Z <= 0)
                    ? new(NoticeKind.Assumption, Say("ground-taken-as-zero"))
                    : throw new FieldFileException(Say("ground-over-holes-unknown"))
            );
        }

        Dictionary<(double, double), double> tops = buried
            .GroupBy(point => (point.X, point.Y))
            .ToDictionary(hole => hole.Key, hole => Top([.. hole], GroundAt(hole.First(), surface)));
        return buried.ToDictionary(point => point, point => Under(tops[(point.X, point.Y)], point));
    }

    /// <summary>A point that lists its own elevation, as one under the ground.</summary>
    public static Point Under(double ground, Point point) =>
        point with
        {
            Z = ground,
            Depth = Math.Max(0, Math.Round(ground - point.Z, 6)),
            IsBuried = false,
        };

    private static double Aside(Point one, Point other) => double.Hypot(one.X - other.X, one.Y - other.Y);

    /// <summary>A hole's first electrode may be on the ground, and so above the straight line between its neighbours. Its second may not.</summary>
    private static double Top(Point[] hole, double ground)
    {
        double[] above = [.. hole.Select(point => point.Z).Where(z => z > ground + 1e-3).Distinct()];
        return above.Length > 1 || (above.Length == 1 && hole.Length == 1 && hole[0].IsBuried)
            ? throw new FieldFileException(
                Say("hole-above-ground", ("x", hole[0].X), ("top", above.Max()), ("ground", ground))
            )
            : above.FirstOrDefault(ground);
    }

    /// <summary>Between the nearest electrode on the ground and the nearest on the other side, or level beyond them.</summary>
    private static double GroundAt(Point point, Point[] surface)
    {
        Point near = surface.Length > 0 ? surface.MinBy(other => Aside(point, other)) : point with { Z = 0 };
        Point[] opposite = Array.FindAll(surface, other =>
            ((other.X - point.X) * (near.X - point.X)) + ((other.Y - point.Y) * (near.Y - point.Y)) < 0
        );
        Point far = opposite.Length > 0 ? opposite.MinBy(other => Aside(point, other)) : near;
        return far == near
            ? near.Z
            : Math.Round(double.Lerp(near.Z, far.Z, Aside(point, near) / (Aside(point, near) + Aside(point, far))), 6);
    }
}
