using System.Globalization;

namespace Rhoa.Formats.Weighing;

/// <summary>An electrode as a file lists it, in m. Z is the elevation of the ground there, or NaN where a table leaves it blank.</summary>
internal readonly record struct Point(double X, double Y = 0, double Z = 0, double Depth = 0);

/// <summary>The electrodes of one line, from any format: which are remote, whether they are in boreholes, and where along the line they stand.</summary>
internal sealed class LineElectrodes
{
    /// <summary>Electrodes that stray from the line by less than this share of its length are on it.</summary>
    private const double Straight = 0.01;

    private readonly Dictionary<Point, Electrode> placed = [];

    public LineElectrodes(IReadOnlyCollection<Point> listed)
    {
        Point[] marks = RemoteMarks(listed),
            points = [.. listed.Except(marks).OrderBy(point => (point.X, point.Y))];
        if (marks is [var mark, ..])
        {
            Notices.Add(
                new(
                    NoticeKind.Assumption,
                    Say("mark-taken-as-remote", ("position", new[] { mark.X, mark.Y }.MaxBy(Math.Abs)))
                )
            );
        }

        if (
            points
                .Where(point => !double.IsNaN(point.Z))
                .CountBy(point => (point.X, point.Y))
                .Any(place => place.Value >= 3)
        )
        {
            throw new FieldFileException(Say("cross-hole"));
        }

        if (points.Length > 0)
        {
            Place(points);
        }
    }

    public List<Notice> Notices { get; } = [];

    /// <summary>The position and the elevation of every electrode on the line.</summary>
    public List<(double At, double Z)> Elevations { get; } = [];

    public List<MappedElectrode> Coordinates { get; } = [];

    public bool HasRelief => Elevations.DistinctBy(point => point.Z).Count() > 1;

    /// <summary>Null for a remote electrode.</summary>
    public Electrode? this[Point? point] =>
        point is { } at && placed.TryGetValue(at, out Electrode electrode) ? electrode : null;

    /// <summary>Instruments cannot leave a position blank. They write a row of nines, or one that no cable reaches.</summary>
    private static Point[] RemoteMarks(IReadOnlyCollection<Point> points)
    {
        static bool IsNines(double value) =>
            Math.Abs(value) >= 999
            && !Math.Abs(value).ToString("R", CultureInfo.InvariantCulture).AsSpan().ContainsAnyExcept("9.");
        Point[] plain =
        [
            .. points.Where(point => !IsNines(point.X) && !IsNines(point.Y)).OrderBy(point => (point.X, point.Y)),
        ];
        if (plain.Length == 0)
        {
            return [];
        }

        Point middle = plain[plain.Length / 2];
        double Away(Point point) => double.Hypot(point.X - middle.X, point.Y - middle.Y);
        HashSet<Point> near = [.. plain.Where(point => Away(point) < 0.9 * Limits.LongestLength)];
        double reach = near.Max(Away);
        return
        [
            .. points.Where(point =>
                !near.Contains(point) && Away(point) > Math.Min((1.2 * reach) + 100, 0.9 * Limits.LongestLength)
            ),
        ];
    }

    /// <summary>Distances along the line through two points, and to its left. A line along x or y keeps that coordinate.</summary>
    private static Func<Point, (double Along, double Across)> Frame(Point from, Point to)
    {
        (double dx, double dy) = (to.X - from.X, to.Y - from.Y);
        double length = double.Hypot(dx, dy);
        return point =>
            dy == 0 ? (point.X, point.Y - from.Y)
            : dx == 0 ? (point.Y, from.X - point.X)
            : (
                Math.Round((((point.X - from.X) * dx) + ((point.Y - from.Y) * dy)) / length, 6),
                (((point.Y - from.Y) * dx) - ((point.X - from.X) * dy)) / length
            );
    }

    /// <summary>The electrodes of the line: all of them, or all but one or two poles beside it. Null if they form none.</summary>
    private static Point[]? OnLine(Point[] points)
    {
        // Without its outermost two at either end, so that a far pole does not turn the line.
        int trim = points.Length >= 8 ? 2 : 0;
        Point[] northward = [.. points.OrderBy(point => point.Y)];
        Point[] ordered =
            northward[^(trim + 1)].Y - northward[trim].Y > points[^(trim + 1)].X - points[trim].X ? northward : points;
        Point[] Near(Point from, Point to)
        {
            var frame = Frame(from, to);
            Point[] near = Array.FindAll(ordered, point =>
                Math.Abs(frame(point).Across) <= Straight * double.Hypot(to.X - from.X, to.Y - from.Y)
            );
            bool keepsGaps = near.Zip(near.Skip(1))
                .All(pair =>
                    Math.Abs(frame(pair.Second).Along - frame(pair.First).Along)
                    >= 0.5 * double.Hypot(pair.Second.X - pair.First.X, pair.Second.Y - pair.First.Y)
                );
            return keepsGaps ? near : [];
        }

        return Near(ordered[0], ordered[^1]) is var all && all.Length == points.Length ? all
            : Near(ordered[trim], ordered[^(trim + 1)]) is var most && most.Length >= Math.Max(6, points.Length - 2)
                ? most
            : null;
    }

    private void Place(Point[] points)
    {
        if (OnLine(points) is not { } line)
        {
            bool hasRelief = points.DistinctBy(point => point.Z).Count() > 1;
            Notices.Add(
                new(NoticeKind.LeftOut, Say(hasRelief ? "electrodes-off-line-with-relief" : "electrodes-off-line"))
            );
            Array.ForEach(points, point => placed[point] = new(point.X, point.Y, point.Depth));
            return;
        }

        var frame = line[0].X <= line[^1].X ? Frame(line[0], line[^1]) : Frame(line[^1], line[0]);
        Array.ForEach(points, point => placed[point] = new(frame(point).Along, frame(point).Across, point.Depth));
        Array.ForEach(line, point => placed[point] = placed[point] with { Y = 0 });
        Elevations.AddRange(
            line.Where(point => !double.IsNaN(point.Z)).Select(point => (placed[point].X, point.Z)).Distinct().Order()
        );
        DropUnsurveyedPole(0, 1);
        DropUnsurveyedPole(Elevations.Count - 1, Elevations.Count - 2);
        if (line[0].Y != line[^1].Y)
        {
            Coordinates.AddRange(
                line.Select(point => new MappedElectrode(placed[point].X, point.X, point.Y))
                    .DistinctBy(point => point.Position)
                    .OrderBy(point => point.Position)
            );
            Notices.Add(new(NoticeKind.Assumption, Say(line[0].X == line[^1].X ? "line-along-y" : "line-not-along-x")));
        }
    }

    /// <summary>A pole far beyond the end of the line is seldom levelled, and its 0 is no elevation.</summary>
    private void DropUnsurveyedPole(int end, int next)
    {
        if (
            Elevations.Count >= 6
            && Elevations[end].Z == 0
            && Math.Abs(Elevations[end].At - Elevations[next].At) > Elevations[^2].At - Elevations[1].At
        )
        {
            Elevations.RemoveAt(end);
        }
    }
}
