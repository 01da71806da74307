using Microsoft.FSharp.Core;
using Rhoa.Core.Dc;

namespace Rhoa;

/// <summary>
/// The four electrodes of one reading: current flows from A to B, and the voltage is read between M and N.
/// Immutable, and equal by value.
/// </summary>
public sealed record ElectrodeArray
{
    /// <summary>Beyond this ratio of the potentials to their difference, the reading is lost in rounding.</summary>
    private const double MostCancellation = 1e10;

    /// <summary>Makes any array. Where M and N coincide it is ideal, and reads the field along the line.</summary>
    /// <exception cref="ArgumentException">The array cannot measure anything, or a distance is beyond the <see cref="Limits"/>.</exception>
    public ElectrodeArray(Electrode? a, Electrode? b, Electrode? m, Electrode? n)
    {
        (A, B, M, N) = (a, b, m, n);
        Guard.That(a is not null || b is not null, Say("both-current-remote"), nameof(a));
        Guard.That(m is not null || n is not null, Say("both-potential-remote"), nameof(m));
        CheckPair(a, m, Say("distance-from-a-to-m-value"), nameof(m));
        CheckPair(a, n, Say("distance-from-a-to-n-value"), nameof(n));
        CheckPair(b, m, Say("distance-from-b-to-m-value"), nameof(m));
        CheckPair(b, n, Say("distance-from-b-to-n-value"), nameof(n));
        Quadrupole core = Core;
        Guard.That(Geometry.cancellation(core) < MostCancellation, Say("array-reads-nothing"), nameof(n));
        GeometricFactor = Geometry.geometricFactor(core);
        MeanDistance = Geometry.spacing(core);
    }

    /// <summary>The electrode at which the current enters, or null if it is remote.</summary>
    public Electrode? A { get; }

    /// <summary>The electrode at which the current leaves, or null if it is remote.</summary>
    public Electrode? B { get; }

    /// <summary>The positive potential electrode, or null if it is remote.</summary>
    public Electrode? M { get; }

    /// <summary>The negative potential electrode, or null if it is remote.</summary>
    public Electrode? N { get; }

    /// <summary>K in ρa = K·V/I, in m, with burial allowed for. For an ideal array V is the field in V/m, and K is in m².</summary>
    public double GeometricFactor { get; }

    /// <summary>
    /// The mean distance between current and potential electrodes, in m, which sets how deep the array sees.
    /// It is AB/2 for Schlumberger and Wenner arrays, and the distance between the centres for two dipoles. For the
    /// length that a crew calls the spacing, see <see cref="SpacingScale"/>.
    /// </summary>
    public double MeanDistance { get; }

    /// <summary>Whether M and N coincide.</summary>
    public bool IsIdeal => M is not null && M == N;

    /// <summary>Whether any electrode is below the surface.</summary>
    public bool IsBuried => A?.Depth > 0 || B?.Depth > 0 || M?.Depth > 0 || N?.Depth > 0;

    /// <summary>Whether any electrode is off the line.</summary>
    public bool IsOffLine =>
        A?.Y is not (0 or null) || B?.Y is not (0 or null) || M?.Y is not (0 or null) || N?.Y is not (0 or null);

    /// <summary>Whether this is a Schlumberger or a Wenner array.</summary>
    public bool IsSymmetric => Kind is ArrayKind.Schlumberger or ArrayKind.Wenner;

    /// <summary>Half the distance from A to B along the line, in m, or null if either is remote.</summary>
    public double? HalfAb => (B?.X - A?.X) is { } length ? Math.Abs(length) / 2 : null;

    /// <summary>Half the distance from M to N along the line, in m, or null if either is remote.</summary>
    public double? HalfMn => (N?.X - M?.X) is { } length ? Math.Abs(length) / 2 : null;

    /// <summary>The mean position along the line of the electrodes that are not remote, in m.</summary>
    public double Centre => new[] { A?.X, B?.X, M?.X, N?.X }.Average() ?? 0;

    /// <summary>
    /// Where a pseudo-section shows the reading, in m: between M and N if those lie within AB, or else at the <see cref="Centre"/>; and at
    /// the depth above which uniform ground gives half of it.
    /// </summary>
    public (double X, double Depth) PseudoPosition() =>
        (
            (M?.X - A?.X) * (M?.X - B?.X) < 0 && (N?.X - A?.X) * (N?.X - B?.X) < 0 ? (M?.X + N?.X) / 2 ?? 0 : Centre,
            Roy.uniformMedian(Core)
        );

    /// <summary>Which of the named arrays this is, seen from above.</summary>
    public ArrayKind Kind
    {
        get
        {
            if ((A, B, M, N) is not ({ } a, { } b, { } m, { } n))
            {
                return (A is null || B is null) && (M is null || N is null) ? ArrayKind.PolePole : ArrayKind.PoleDipole;
            }

            (double ab, double mn, double offset) = (
                Math.Abs(b.X - a.X),
                Math.Abs(n.X - m.X),
                Math.Abs(a.X + b.X - m.X - n.X)
            );
            return IsOffLine ? ArrayKind.General
                : offset <= 1e-6 * ab && mn < ab
                    ? (Math.Abs(ab - (3 * mn)) <= 1e-6 * ab ? ArrayKind.Wenner : ArrayKind.Schlumberger)
                : offset > ab + mn && Math.Min(ab, mn) > 0 ? ArrayKind.DipoleDipole
                : ArrayKind.General;
        }
    }

    internal Quadrupole Core => new(ToCore(A), ToCore(B), ToCore(M), ToCore(N));

    /// <summary>An array on the surface, from positions along the line in m. Null is a remote electrode.</summary>
    public static ElectrodeArray InLine(double? a, double? b, double? m, double? n) => new(At(a), At(b), At(m), At(n));

    /// <summary>A Schlumberger array centred on 0.</summary>
    /// <param name="halfAb">AB/2, in m.</param>
    /// <param name="halfMn">MN/2, in m; 0 for the ideal array.</param>
    public static ElectrodeArray Schlumberger(double halfAb, double halfMn = 0)
    {
        Guard.Length(halfAb, Say("ab2-value"));
        if (halfMn != 0 && Guard.Length(halfMn, Say("mn2-value")) >= halfAb)
        {
            throw Refusal.Argument(Say("mn-too-long", ("mn2", halfMn), ("ab2", halfAb)), nameof(halfMn));
        }

        return InLine(-halfAb, halfAb, 0 - halfMn, halfMn);
    }

    /// <summary>A Wenner array centred on 0, with its electrodes <paramref name="spacing"/> m apart.</summary>
    public static ElectrodeArray Wenner(double spacing) =>
        InLine(-1.5 * Guard.Length(spacing, Say("spacing-a-value")), 1.5 * spacing, -0.5 * spacing, 0.5 * spacing);

    /// <summary>B A M N centred on 0: two dipoles of <paramref name="spacing"/> m, <paramref name="n"/> spacings apart.</summary>
    public static ElectrodeArray DipoleDipole(double spacing, double n)
    {
        double half = Gap(spacing, n) / 2;
        return InLine(-half, -half - spacing, half, half + spacing);
    }

    /// <summary>A at 0, and a dipole of <paramref name="spacing"/> m that starts <paramref name="n"/> spacings away.</summary>
    public static ElectrodeArray PoleDipole(double spacing, double n) =>
        InLine(0, null, Gap(spacing, n), (n + 1) * spacing);

    /// <summary>A at 0, and M <paramref name="spacing"/> m away.</summary>
    public static ElectrodeArray PolePole(double spacing) =>
        InLine(0, null, Guard.Length(spacing, Say("spacing-a-value")), null);

    /// <summary>This array with every electrode at one depth, in m.</summary>
    public ElectrodeArray BuriedAt(double depth) => BuriedAt(depth, depth, depth, depth);

    /// <summary>This array with A, B, M and N each at its own depth, in m.</summary>
    public ElectrodeArray BuriedAt(double a, double b, double m, double n) =>
        new(Sunk(A, a), Sunk(B, b), Sunk(M, m), Sunk(N, n));

    /// <summary>
    /// The array whose electrodes lie a share, from 0 to 1, of the way from these to another array's. Null if the two are
    /// not laid out alike, so that nothing sensible lies between them.
    /// </summary>
    public ElectrodeArray? Towards(ElectrodeArray other, double share)
    {
        ArgumentNullException.ThrowIfNull(other);
        Guard.Within(share, 0, 1, Say("share-value"), "");
        Quadrupole moved = Geometry.between(Core, other.Core, share);
        return IsLaidOutLike(other)
            ? new(FromCore(moved.A), FromCore(moved.B), FromCore(moved.M), FromCore(moved.N))
            : null;
    }

    /// <summary>The array as a crew would name it: "AB/2 = 15 m, MN/2 = 3 m".</summary>
    public override string ToString() => SpacingScale.Of([this]).Describe(this);

    /// <summary>With each electrode that is not remote in another place, or remote if it is given none.</summary>
    internal ElectrodeArray Moved(Func<Electrode, Electrode?> move)
    {
        Electrode? Of(Electrode? electrode) => electrode is { } at ? move(at) : null;
        return new(Of(A), Of(B), Of(M), Of(N));
    }

    internal bool IsLaidOutLike(ElectrodeArray other)
    {
        (Electrode? From, Electrode? To)[] pairs = [(A, other.A), (B, other.B), (M, other.M), (N, other.N)];
        return pairs.All(p =>
                pairs.All(q => Nullable.Compare(p.From?.X, q.From?.X) == Nullable.Compare(p.To?.X, q.To?.X))
            )
            && !IsOffLine
            && !other.IsOffLine
            && (IsSymmetric ? other.IsSymmetric : Kind == other.Kind && Kind != ArrayKind.General);
    }

    private static Electrode? FromCore(FSharpOption<Point>? point) =>
        point?.Value is { } at ? new(at.X, at.Y, at.Depth) : null;

    private static Electrode? At(double? x) => x is { } position ? new Electrode(position) : null;

    private static Electrode? Sunk(Electrode? electrode, double depth) =>
        electrode is { } at ? at with { Depth = depth } : null;

    private static double Gap(double spacing, double n) =>
        Guard.Length(spacing, Say("spacing-a-value")) * Guard.Within(n, 1e-3, 1e3, Say("factor-n-value"), "");

    private static FSharpOption<Point>? ToCore(Electrode? electrode) =>
        electrode is { } at ? new(new Point(at.X, at.Y, at.Depth)) : null;

    private static void CheckPair(Electrode? current, Electrode? potential, Statement what, string argument)
    {
        if ((current, potential) is ({ } from, { } to))
        {
            Guard.Within(from.Depth, 0, Limits.LongestLength, Say("electrode-depth-value"), "m", argument);
            Guard.Within(to.Depth, 0, Limits.LongestLength, Say("electrode-depth-value"), "m", argument);
            double distance = double.Hypot(double.Hypot(to.X - from.X, to.Y - from.Y), to.Depth - from.Depth);
            Guard.Within(distance, Limits.ShortestLength, 2 * Limits.LongestLength, what, "m", argument);
        }
    }
}
