using System.Globalization;

namespace Rhoa.Formats.Weighing;

/// <summary>
/// An electrode as a file lists it, in m. Z is the elevation of the ground there, or NaN where a table leaves it blank. But for one
/// that is marked as buried, or that stands under others, Z is its own, until <see cref="Burial"/> has found the ground.
/// </summary>
internal readonly record struct Point(double X, double Y = 0, double Z = 0, double Depth = 0, bool IsBuried = false);

/// <summary>A reading's electrodes, as a <see cref="LineElectrodes"/> knows them.</summary>
internal readonly record struct Four(int A, int B, int M, int N)
{
    public int this[int role] =>
        role switch
        {
            0 => A,
            1 => B,
            2 => M,
            _ => N,
        };
}

/// <summary>The electrodes of one line, from any format: which are remote, whether they are in boreholes, and where along the line they stand.</summary>
internal sealed class LineElectrodes
{
    /// <summary>Electrodes that stray from the line by less than this share of its length are on it.</summary>
    private const double Straight = 0.01;

    private const int SampleSize = 5000,
        MostArraysShared = 50_000;

    /// <summary>With a bit for each of A, B, M and N that it has served as.</summary>
    private readonly OrderedDictionary<Point, int> listed = [];
    private readonly Dictionary<Point, Electrode> placed = [];
    private readonly Dictionary<Four, ElectrodeArray> built = [];
    private readonly HashSet<Four> sample = [];
    private int poles;
    private bool hasFoundDepths;

    /// <summary>Whether an electrode has been taken as remote or as buried, so that the file's own K may not hold.</summary>
    public bool HasMovedElectrode => poles != 0 || hasFoundDepths;

    /// <summary>Adds an electrode that shapes the ground even if no reading uses it.</summary>
    public void Add(Point point) => Add(point, 4);

    /// <summary>Adds those of a reading. Null is remote.</summary>
    public Four Add(Point? a, Point? b, Point? m, Point? n)
    {
        Four four = new(Add(a, 0), Add(b, 1), Add(m, 2), Add(n, 3));
        if (sample.Count < SampleSize)
        {
            sample.Add(four);
        }

        return four;
    }

    /// <summary>Places the electrodes, when all are known.</summary>
    /// <param name="array">If anything names it.</param>
    /// <param name="areNumbered">Whether they come from a list, in which every place is a true one.</param>
    public void Settle(ArrayKind? array, bool areNumbered)
    {
        poles = areNumbered || array == ArrayKind.DipoleDipole ? 0 : Poles(array);
        Point[] used = [.. listed.Where(entry => (entry.Value & ~poles) != 0).Select(entry => entry.Key)];
        Point[] marks = RemoteMarks(used),
            points = [.. used.Except(marks).OrderBy(point => (point.X, point.Y))];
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
            ArraySet.IsRing(points.Select(point => (point.X, point.Z)))
            && points.All(point => point.Y == points[0].Y)
            && points.CountBy(point => point.X).All(place => place.Value < 3)
        )
        {
            throw new FieldFileException(Say("electrodes-in-ring"));
        }

        Dictionary<Point, Point> buried = Burial.Resolve(points, Notices);
        hasFoundDepths = buried.Count > 0;
        if (points.Length > 0)
        {
            Place([.. points.Select(point => buried.GetValueOrDefault(point, point)).Distinct()]);
        }

        foreach ((Point own, Electrode electrode) in buried.Select(pair => (pair.Key, placed[pair.Value])).ToArray())
        {
            placed[own] = electrode;
        }
    }

    public List<Notice> Notices { get; } = [];

    /// <summary>The position and the elevation of every electrode on the line.</summary>
    public List<(double At, double Z)> Elevations { get; } = [];

    public List<MappedElectrode> Coordinates { get; } = [];

    public bool HasBuried => placed.Values.Any(at => at.Depth > 0);

    public bool HasRelief => Elevations.DistinctBy(point => point.Z).Count() > 1;

    /// <summary>One of a reading's electrodes, from 0 for A, once they are placed. Null if it is remote.</summary>
    public Electrode? At(Four four, int role) =>
        four[role] >= 0
        && (poles & (1 << role)) == 0
        && placed.TryGetValue(listed.GetAt(four[role]).Key, out Electrode electrode)
            ? electrode
            : null;

    /// <summary>Readings of the same electrodes share one array.</summary>
    /// <exception cref="ArgumentException">It cannot measure anything.</exception>
    public ElectrodeArray ArrayOf(Four four)
    {
        ElectrodeArray array = built.GetValueOrDefault(four) ?? new(At(four, 0), At(four, 1), At(four, 2), At(four, 3));
        if (built.Count < MostArraysShared)
        {
            built.TryAdd(four, array);
        }

        return array;
    }

    private int Add(Point? point, int role)
    {
        int index = -1;
        if (point is { } at && !listed.TryAdd(at, 1 << role, out index))
        {
            listed.SetAt(index, listed.GetAt(index).Value | (1 << role));
        }

        return index;
    }

    /// <summary>A sequence may list a remote electrode at 0 or −1. It then stays there, while the others move along the line together.</summary>
    private int Poles(ArrayKind? array)
    {
        double? X(Four four, int role) => four[role] < 0 ? null : listed.GetAt(four[role]).Key.X;
        int[] roles = [0, 1, 2, 3];
        int[] staying = Array.FindAll(roles, role =>
            listed.Where(entry => (entry.Value & (1 << role)) != 0).Take(2).ToArray() is [{ Key: { X: 0 or -1, Y: 0 } }]
            && sample.All(four => four[role] >= 0)
        );
        int[] moving = [.. roles.Except(staying)];
        if (
            staying is not ([_] or [0 or 1, 2 or 3])
            || sample.Any(four => moving.Any(role => four[role] < 0))
            || sample
                .DistinctBy(four => (X(four, moving[1]) - X(four, moving[0]), X(four, moving[^1]) - X(four, moving[0])))
                .Count()
                > 0.75 * sample.Count
        )
        {
            return 0;
        }

        // No electrode stands where another of the same reading does.
        bool isSure =
            array is ArrayKind.PoleDipole or ArrayKind.PolePole
            || sample.Any(four => roles.Count(role => four[role] == four[staying[0]]) > 1);
        (string[] letters, double? position) = (
            [.. staying.Select(role => $"{"ABMN"[role]}")],
            X(sample.First(), staying[0])
        );
        Notices.Add(
            isSure
                ? new(
                    NoticeKind.Assumption,
                    Say("pole-taken-as-remote", ("electrode", letters), ("position", position))
                )
                : throw new FieldFileException(Say("pole-unclear", ("electrode", letters), ("position", position)))
        );
        return staying.Sum(role => 1 << role);
    }

    /// <summary>Instruments cannot leave a position blank. They write a row of nines, or one that no cable reaches.</summary>
    private static Point[] RemoteMarks(Point[] points)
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
