using System.Collections.Immutable;

namespace Rhoa;

/// <summary>Some traverses on one map, before there are any soundings.</summary>
public sealed class TraverseSurvey
{
    /// <summary>Places traverses whose x and y are in <paramref name="system"/>, if that is known.</summary>
    /// <exception cref="ArgumentException">Their coordinates cannot be in that system.</exception>
    public TraverseSurvey(IEnumerable<Traverse> traverses, CoordinateSystem? system = null)
    {
        Traverse[] all = Guard.Items(traverses);
        Plan = new(
            [
                .. all.SelectMany(
                        line => line.Points,
                        (line, point) => (Name: $"{line.Name} {Words.Plain(point.X)}", point.Location)
                    )
                    .Where(peg => peg.Location?.Y is not null)
                    .DistinctBy(peg => (peg.Location!.X, peg.Location.Y))
                    .DistinctBy(peg => peg.Name),
            ],
            system
        );
        Lines = [.. all.Select(line => new MappedTraverse(line, Plan))];
    }

    /// <summary>In the order given.</summary>
    public ImmutableArray<MappedTraverse> Lines { get; }

    /// <summary>Where their points are.</summary>
    public SitePlan Plan { get; }

    /// <summary>What is odd about their coordinates.</summary>
    public ImmutableArray<Notice> Notices => Plan.Notices;

    internal bool IsMapped => Plan.Points.Length > 1;
}
