using Rhoa.Core.Section;

namespace Rhoa;

/// <summary>Places a section's boreholes on its line, holds them against what the readings alone give, and poses them to the core.</summary>
internal sealed class SectionLogs(Profile profile, GroundLine ground, Line line, Target? target, List<Notice> notices)
{
    private readonly List<(Borehole Hole, GroundPoint At)> placed = [];
    private readonly List<(Borehole Hole, GroundPoint At)> imposed = [];

    /// <summary>Those that stand on the line or near it.</summary>
    public IReadOnlyList<(Borehole Hole, GroundPoint At)> Placed => placed;

    /// <summary>Whether any says more than where its contacts are, and so may contradict the readings.</summary>
    public bool CanContradict =>
        placed.Any(one =>
            one.Hole.Beds.Any(bed => bed.Resistivity is not null || (bed.IsTarget is not null && target is not null))
        );

    public IEnumerable<Contact> Contacts =>
        from one in imposed
        from bed in one.Hole.CoreBeds
        where bed.IsContact
        select new Contact([one.At.Distance], [bed.Top]);

    /// <summary>A bed that is marked as the target has the target's resistivity.</summary>
    public IEnumerable<Logged> Resistivities =>
        from one in imposed
        from bed in one.Hole.Beds
        where bed.Resistivity is not null || (bed.IsTarget == true && target is not null)
        select new Logged(
            one.At.Distance,
            new(bed.From, bed.To),
            bed.Resistivity is { } rho ? new(rho, rho) : target!.Core.Resistivity
        );

    public void Place(Borehole hole)
    {
        (double distance, double off) = (hole.Location?.X is { } x ? ground.DistanceAt(x) : double.NaN, 0);
        GroundPoint[] electrodes = [.. line.Electrodes.Select(at => ground.At(at.Distance))];
        if (hole.Location is { X: { } east, Y: { } north } && profile.OnMap(0) is not null)
        {
            MapPoint[] corners =
            [
                .. electrodes
                    .Select(at =>
                        profile.OnMap(profile.Distances == DistanceKind.Horizontal ? at.X : at.Distance)!.Value
                    )
                    .Select(at => new MapPoint(at.East, at.North))
                    .Distinct(),
            ];
            (double along, off) = SitePlan.AlongAndOff([.. corners], new(east, north));
            distance = ground.DistanceAt(electrodes[0].X + along);
        }

        if (distance >= LineModule.first(line) && distance <= LineModule.last(line) && off <= 2 * LineModule.gap(line))
        {
            placed.Add((hole, ground.At(distance)));
            imposed.Add(placed[^1]);
            return;
        }

        notices.Add(
            new(
                NoticeKind.LeftOut,
                Say("section-log-off-line", ("name", hole.Name), ("from", electrodes[0].X), ("to", electrodes[^1].X))
            )
        );
    }

    /// <summary>Names each log that a section without logs rules out. Such a log would only bend the cells around it, and is not imposed.</summary>
    public void Compare(ImagingResult alone, Top[] tops)
    {
        foreach ((Borehole hole, GroundPoint at) in placed)
        {
            if (Contradiction(alone, tops.MinBy(top => Math.Abs(top.Distance - at.Distance)), hole, at) is { } why)
            {
                notices.Add(new(NoticeKind.Inconsistent, why));
                imposed.Remove((hole, at));
            }
        }
    }

    private Statement? Contradiction(ImagingResult alone, Top? top, Borehole hole, GroundPoint at)
    {
        if (top is not null && LogCheck.contradictedTop(target!.Core, top, hole.CoreBeds)?.Value is { } depth)
        {
            LikelyRange range = new(top.Depth, double.IsInfinity(top.Depth.Low), double.IsInfinity(top.Depth.High));
            return Say(
                double.IsFinite(depth) ? "log-contradicts-depth" : "log-lacks-target",
                ("name", hole.Name),
                ("value", double.IsFinite(depth) ? depth : hole.Depth),
                ("range", range.Span)
            );
        }

        return LogCheck.contradictsCells(alone.Grid, alone.Resistivity, at.Distance, hole.CoreBeds)
            ? Say("section-contradicts-log", ("name", hole.Name))
            : null;
    }
}
