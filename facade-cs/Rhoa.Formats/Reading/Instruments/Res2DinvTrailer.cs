namespace Rhoa.Formats.Instruments;

/// <summary>Reads what follows the readings of a RES2DINV file: the topography, any water, and the line's map coordinates.</summary>
internal sealed class Res2DinvTrailer(Lines lines, Listing listing)
{
    /// <summary>Returns the topography's flag: 0 for none, 1 for horizontal distances, 2 for those along the ground.</summary>
    public int Read()
    {
        if (lines.Peek is { Values: [] } title && !StartsCoordinates(title))
        {
            lines.Next();
        }

        int flag = lines.Peek?.Whole is (1 or 2) and var stated ? stated : 0;
        if (flag > 0)
        {
            lines.Next();
            Topography(isHorizontal: flag == 1);
        }

        if (flag == 0 && lines.Peek?.Whole == 0)
        {
            lines.Next();
        }

        ReadWater();
        List<int> unread = [];
        foreach (Line line in lines.Rest())
        {
            if (StartsCoordinates(line))
            {
                Coordinates();
            }
            else if (line.Has("water"))
            {
                throw new FieldFileException(Say("water-not-read").AtRow(line.Number));
            }
            else if (line.Values.Any(value => value != 0))
            {
                unread.Add(line.Number);
            }
        }

        if (unread is [var first, ..])
        {
            listing.Profile.Notices.Add(
                new(NoticeKind.LeftOut, Say("rows-not-understood", ("row", first), ("rows", unread.Count)))
                {
                    Row = first,
                }
            );
        }

        return flag;
    }

    private static bool StartsCoordinates(Line line) => line.Has("global coordinates");

    /// <summary>After a count of no fixed regions, a 1 announces its resistivity, its banks, its level, and a 1 if K allows for it.</summary>
    private void ReadWater()
    {
        if (lines.Peek is not { Values: [0] })
        {
            return;
        }

        lines.Next();
        if (lines.Peek is not { Values: [1 or 2] } flag)
        {
            return;
        }

        lines.Next();
        List<double> values = [];
        while (values.Count < 5 && lines.Next() is { } line)
        {
            values.AddRange(line.Values);
        }

        if (
            flag.Values[0] != 1
            || values is not [> 0 and var rho, var left, var right, var level, (0 or 1) and var factor]
            || left >= right
        )
        {
            throw new FieldFileException(Say("water-not-read").AtRow(flag.Number));
        }

        listing.Profile.Water = new(level) { Resistivity = rho, Banks = (left, right) };
        listing.Profile.HasSubmergedFactors = factor == 1;
        listing.Note(
            NoticeKind.Assumption,
            Say(factor == 1 ? "water-from-file-submerged" : "water-from-file", ("level", level), ("rho", rho))
        );
    }

    private void SkipWords() => _ = lines.While(line => line.Values is []).Count();

    private void Coordinates()
    {
        SkipWords();
        int count = lines.TakeWhole(Say("expect-coordinate-count"));
        SkipWords();
        listing.Profile.Coordinates.AddRange(
            lines
                .While(line => line.Values.Length == 3)
                .Take(count)
                .Select(line => new MappedElectrode(line.Values[0], line.Values[1], line.Values[2]))
        );
        listing.CheckCount(count, listing.Profile.Coordinates.Count, Say("of-map-points"));
    }

    private void Topography(bool isHorizontal)
    {
        int count = lines.TakeWhole(Say("expect-topography-count"));
        List<(double At, double Z)> points = [];
        while (lines.Peek is { Values: [var at, var z] } && (points.Count < count || at != 0 || z != 0))
        {
            points.Add((at, z));
            lines.Next();
        }

        int? first =
            lines.Peek is { } next && StartsCoordinates(next) ? null
            : lines.Peek is { Values: [] } or { Values.Length: 2 }
                ? throw lines.Peek.Unexpected(Say("expect-topography-point"))
            : lines.Next()?.Whole;
        listing.CheckCount(count, points.Count, Say("of-topography-points"), mayFallShort: first is not null);
        listing.Profile.Ground = (distances, electrode) =>
        {
            GroundLine ground = isHorizontal ? GroundLine.FromHorizontal(points) : GroundLine.FromAlongGround(points);
            double listed = first >= 1 && first <= points.Count ? points[first.Value - 1].At : electrode;
            return distances == DistanceKind.Horizontal
                ? ground
                : Anchored(ground, isHorizontal, listed, electrode, points.Max(point => point.At));
        };
    }

    /// <summary>The list's own point of the first electrode ties it to positions along the ground.</summary>
    private GroundLine Anchored(GroundLine ground, bool isHorizontal, double listed, double electrode, double end)
    {
        // A reading may be missing from the first electrode, so positions that the list covers are trusted over its pointer.
        bool isCovered = electrode >= listed && electrode <= end;
        if (!isCovered)
        {
            listing.Note(NoticeKind.Assumption, Say("terrain-shifted", ("electrode", electrode), ("listed", listed)));
        }

        return !isHorizontal && isCovered
            ? ground
            : ground.AnchoredAt(isHorizontal ? listed : ground.At(listed).X, isCovered ? listed : electrode);
    }
}
