using System.Collections.Immutable;
using Rhoa.Core.Section;

namespace Rhoa;

/// <summary>A rectangle of ground that goes on along strike. An end that is null is no end.</summary>
public sealed record GroundBlock
{
    /// <summary>Makes a block of a resistivity in Ω·m, between two distances along the ground and two depths below it, in m.</summary>
    public GroundBlock(
        double resistivity,
        double? from = null,
        double? to = null,
        double? top = null,
        double? bottom = null
    )
    {
        static double? End(double? value) =>
            value is { } known ? Guard.Within(known, -1e8, 1e8, Say("distance-value"), "m") : null;
        (Resistivity, From, To, Top, Bottom) = (
            Guard.Resistivity(resistivity, Say("block-resistivity-value")),
            End(from),
            End(to),
            End(top),
            End(bottom)
        );
        Guard.That(!(from >= to || (top ?? 0) >= bottom || top < 0), Say("block-empty"), nameof(to));
    }

    /// <summary>In Ω·m.</summary>
    public double Resistivity { get; }

    /// <summary>Its left side.</summary>
    public double? From { get; }

    /// <summary>Its right side.</summary>
    public double? To { get; }

    /// <summary>The depth of its top.</summary>
    public double? Top { get; }

    /// <summary>The depth of its bottom.</summary>
    public double? Bottom { get; }

    internal Body Core =>
        new(
            new(From ?? double.NegativeInfinity, To ?? double.PositiveInfinity),
            new(Top ?? 0, Bottom ?? double.PositiveInfinity),
            Resistivity
        );
}

/// <summary>What some arrays read over a <see cref="BlockGround"/>.</summary>
/// <param name="Values">In Ω·m, with the flat-surface factor of the distances along the ground.</param>
/// <param name="RelativeError">An estimate of the worst error, which is usually several times too large.</param>
/// <param name="Notices">Where the values are less than reliable.</param>
public sealed record BlockReadings(ImmutableArray<double> Values, double RelativeError, ImmutableArray<Notice> Notices);

/// <summary>Ground that varies along a line and with depth. Immutable and thread-safe.</summary>
public sealed class BlockGround
{
    /// <summary>Each edge of a block is a line of the mesh.</summary>
    private const int MostEdges = 400;

    /// <summary>Makes the ground from blocks, of which later ones cover earlier ones. Together they must fill it.</summary>
    public BlockGround(IEnumerable<GroundBlock> blocks)
    {
        Blocks = [.. Guard.Items(blocks)];
        Body[] bodies = [.. Blocks.Select(block => block.Core)];
        double[] lefts =
        [
            .. bodies
                .SelectMany(body => new[] { body.Along.Low, body.Along.High })
                .Where(double.IsFinite)
                .Append(-2e8)
                .Distinct(),
        ];
        double[] tops =
        [
            .. bodies
                .SelectMany(body => new[] { body.Depths.Low, body.Depths.High })
                .Where(double.IsFinite)
                .Append(0)
                .Distinct(),
        ];
        Guard.That(lefts.Length + (4 * tops.Length) <= 2 * MostEdges, Say("too-many-blocks"), nameof(blocks));
        foreach (
            (_, double top) in lefts
                .SelectMany(_ => tops, (left, top) => (left, top))
                .Where(corner => double.IsNaN(Forward.resistivityAt(bodies, corner.left, corner.top)))
        )
        {
            throw Refusal.Argument(Say("blocks-leave-gap", ("depth", top)), nameof(blocks));
        }
    }

    /// <summary>In the order given.</summary>
    public ImmutableArray<GroundBlock> Blocks { get; }

    /// <summary>What arrays read on it, by finite elements. Their positions are along <paramref name="surface"/>, or along level ground.</summary>
    /// <exception cref="NotSupportedException">An electrode is off the line, an array is ideal, or the ground has a cliff.</exception>
    public BlockReadings Read(
        IEnumerable<ElectrodeArray> arrays,
        GroundLine? surface = null,
        CancellationToken cancellationToken = default
    )
    {
        List<Notice> notices = [];
        Computed found = Forward.apparent(
            SectionLine.Of(Guard.Items(arrays), surface, null, notices),
            [.. Blocks.Select(block => block.Core)],
            LayeredInversion.HostOf(null, cancellationToken)
        );
        double error = found.Errors.Max();
        if (error > 0.015)
        {
            notices.Add(new(NoticeKind.Accuracy, Say("section-mesh-coarse", ("error", 100 * error))));
        }
        return new([.. found.Values], error, [.. notices]);
    }
}
