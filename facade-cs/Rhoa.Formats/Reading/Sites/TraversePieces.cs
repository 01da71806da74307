namespace Rhoa.Formats;

/// <summary>A row of a traverse's sheet, with its chainage and its place.</summary>
internal sealed record Walked(int Row, double X, Location? Location);

/// <summary>Tells the lines apart where a sheet runs on from one to the next with no name between them.</summary>
internal static class TraversePieces
{
    /// <summary>In m. Two fixes of a hand-held receiver seldom differ by more than this from the tape.</summary>
    private const double FixError = 20;

    /// <summary>A step that is so many times the usual one is no part of a line.</summary>
    private const double Jump = 3;

    /// <summary>Slopes and bad fixes do not make the tape and the coordinates differ by this factor all along a line.</summary>
    private const double Disagreement = 1.5;

    /// <param name="rows">In the sheet's order, with their numbers as listed.</param>
    /// <param name="scale">The metres in one of those. Null to measure the chainage along the coordinates.</param>
    /// <param name="tell">Is told what was assumed, and at which row.</param>
    public static List<List<Walked>> Of(Walked[] rows, double? scale, Action<Statement, int> tell)
    {
        MapPoint?[] places = Metres(rows);
        double? Apart(int i, int j) => places[i] is { } one && places[j] is { } other ? one.DistanceTo(other) : null;
        double[] steps =
        [
            .. Enumerable.Range(1, rows.Length - 1).Select(i => Apart(i - 1, i)).OfType<double>().Order(),
        ];
        double usual = steps.Length > 0 ? steps[steps.Length / 2] : 0;
        bool Jumps(int i, int j) =>
            Apart(i, j)
            > Math.Max(Jump * usual * (j - i), FixError + (Math.Abs(rows[j].X - rows[i].X) * scale ?? usual));

        HashSet<int> turns = [.. Hairpins(places, i => Jumps(i - 1, i))];
        List<List<Walked>> pieces = [];
        for (int i = 0; i < rows.Length; i++)
        {
            Walked row = rows[i];
            if (
                scale is not null
                && i > 0
                && i + 1 < rows.Length
                && Jumps(i - 1, i)
                && Jumps(i, i + 1)
                && !Jumps(i - 1, i + 1)
            )
            {
                tell(Say("traverse-stray-fix"), row.Row);
                (row, places[i]) = (row with { Location = null }, null);
            }

            Statement? why =
                i == 0 ? null
                : Jumps(i - 1, i) ? Say("traverse-jumps", ("distance", Apart(i - 1, i)))
                : Restarts(rows, i, pieces[^1].Count) ? Say("traverse-restarts")
                : turns.Contains(i) && pieces[^1].Count >= Traverse.FewestPoints ? Say("traverse-turns")
                : null;
            if (why is not null)
            {
                tell(why, row.Row);
            }

            if (i == 0 || why is not null)
            {
                pieces.Add([]);
            }

            double measured = pieces[^1] is [.., var last] ? Math.Round(last.X + (Apart(i - 1, i) ?? 0), 1) : 0;
            pieces[^1].Add(row with { X = row.X * scale ?? measured });
        }

        double[] listed = [.. rows.Zip(rows.Skip(1), (one, next) => Math.Abs(next.X - one.X) * scale ?? 0).Order()];
        if (
            usual > 0
            && listed[listed.Length / 2] is > 0 and var step
            && Math.Max(step / usual, usual / step) > Disagreement
        )
        {
            tell(Say("traverse-steps-differ", ("listed", step), ("apart", usual)), rows[0].Row);
        }

        if (scale is null)
        {
            tell(Say("traverse-measured"), rows[0].Row);
        }

        return pieces;
    }

    /// <summary>The first row after each place where the walk turns by over 120° with no jump near. Of several in a row, it is that after the longest step.</summary>
    private static IEnumerable<int> Hairpins(MapPoint?[] places, Func<int, bool> jumpsTo)
    {
        const int reach = Traverse.FewestPoints - 1;
        bool Turns(int i)
        {
            if (
                (places[i - 1 - reach], places[i - 1], places[i], places[i + reach])
                is not
                ({ } start, { } before, { } after, { } end)
            )
            {
                return false;
            }

            double along =
                ((before.East - start.East) * (end.East - after.East))
                + ((before.North - start.North) * (end.North - after.North));
            double lengths = start.DistanceTo(before) * after.DistanceTo(end);
            return lengths > FixError * FixError && along < -0.5 * lengths;
        }

        return Enumerable
            .Range(reach + 1, Math.Max(0, places.Length - (2 * reach) - 1))
            .Where(i => Turns(i) && !Enumerable.Range(i - reach, (2 * reach) + 1).Any(jumpsTo))
            .Index()
            .GroupBy(turn => turn.Item - turn.Index, turn => turn.Item)
            .Select(run => run.MaxBy(i => places[i]!.Value.DistanceTo(places[i - 1]!.Value)));
    }

    /// <summary>Whether the numbers turn back, and then go on for long enough to be a line and no repeated reading.</summary>
    private static bool Restarts(Walked[] rows, int i, int walked)
    {
        if (walked < 2 || i + Traverse.FewestPoints > rows.Length)
        {
            return false;
        }

        double heading = rows[i - 1].X - rows[i - walked].X;
        bool Returns(int k) => (rows[k].X - rows[i - 1].X) * heading < 0;
        return Returns(i) && Returns(i + 1) && Returns(i + 2);
    }

    private static MapPoint?[] Metres(Walked[] rows)
    {
        SitePlan plan = new([.. rows.Select(row => ("", row.Location))]);
        return
        [
            .. plan.Locations.Select(place =>
                place switch
                {
                    { X: { } x, Y: { } y, IsGeographic: true } => plan.System?.Project(x, y),
                    { X: { } x, Y: { } y } => new MapPoint(x, y),
                    _ => (MapPoint?)null,
                }
            ),
        ];
    }
}
