namespace Rhoa.Reports;

/// <summary>Places stations along the straight line that passes nearest to them, or evenly where they have no coordinates.</summary>
internal sealed class StationLine
{
    public StationLine(IReadOnlyList<Location?> places)
    {
        bool located =
            places.All(place => place?.X is not null) && places.DistinctBy(place => (place!.X, place.Y)).Count() > 1;
        Plan = located
            ? [.. places.Select(place => place!.OffsetFrom(places[0]!))]
            : [.. places.Select((_, i) => (i + 1.0, 0.0))];
        (double east, double north) = (Plan.Average(point => point.East), Plan.Average(point => point.North));

        // The principal axis of the stations' scatter, pointing away from the first.
        double angle =
            Math.Atan2(
                2 * Plan.Sum(point => (point.East - east) * (point.North - north)),
                Plan.Sum(point => Math.Pow(point.East - east, 2) - Math.Pow(point.North - north, 2))
            ) / 2;
        angle += (east * Math.Cos(angle)) + (north * Math.Sin(angle)) < 0 ? Math.PI : 0;
        (double sine, double cosine) = Math.SinCos(angle);
        double[] along = [.. Plan.Select(point => ((point.East - east) * cosine) + ((point.North - north) * sine))];
        (double first, double last) = (along.Min(), along.Max());
        Positions = [.. along.Select(distance => distance - first + (located ? 0 : 1))];
        Ends = [(east + (first * cosine), north + (first * sine)), (east + (last * cosine), north + (last * sine))];
        double off = Plan.Max(point => Math.Abs(((point.North - north) * cosine) - ((point.East - east) * sine)));
        IsScattered = off > 0.1 * (last - first);
        Title =
            !located ? "Stations in the order given: they have no coordinates"
            : IsScattered
                ? $"Distance (m). The stations do not form a line: they are projected from up to {Words.Rounded(off, 2)} m away"
            : "Distance along the line (m)";
        Columns = Widths();
    }

    public string Title { get; }

    public double[] Positions { get; }

    /// <summary>Each station's offset from the first, in m.</summary>
    public (double East, double North)[] Plan { get; }

    public (double East, double North)[] Ends { get; }

    /// <summary>Whether the stations cover an area, so that neighbours in a section may be far apart.</summary>
    public bool IsScattered { get; }

    /// <summary>The stretch that each station's column takes. Nothing is drawn between stations that lie far apart.</summary>
    public (double From, double To)[] Columns { get; }

    /// <summary>
    /// The stations to draw across some pixels, each with its stretch. Where there are more stations than pixels, the first
    /// in each pixel stands for the rest, which would only make a file too large to open.
    /// </summary>
    public IEnumerable<(int Station, double From, double To)> Drawn(double pixels)
    {
        IEnumerable<(int Station, double From, double To)> all = Columns.Select(
            (column, i) => (i, column.From, column.To)
        );
        double width = (Columns.Max(column => column.To) - Columns.Min(column => column.From)) / pixels;
        return Columns.Length <= pixels
            ? all
            : all.GroupBy(column => Math.Floor(column.From / width))
                .Select(same => (same.First().Station, same.Min(drawn => drawn.From), same.Max(drawn => drawn.To)));
    }

    private (double, double)[] Widths()
    {
        double[] distinct = [.. Positions.Distinct().Order()];
        double widest =
            distinct.Length > 1
                ? 0.47 * (distinct[^1] - distinct[0]) / (distinct.Length - 1) * (distinct.Length > 30 ? 2 : 1)
                : 0.5;
        var columns = new (double, double)[Positions.Length];
        foreach (IGrouping<double, int> sharing in Enumerable.Range(0, Positions.Length).GroupBy(i => Positions[i]))
        {
            int k = Array.BinarySearch(distinct, sharing.Key);
            double from = sharing.Key - Math.Min(widest, k > 0 ? (sharing.Key - distinct[k - 1]) / 2 : widest);
            double to =
                sharing.Key + Math.Min(widest, k + 1 < distinct.Length ? (distinct[k + 1] - sharing.Key) / 2 : widest);
            int[] stations = [.. sharing];
            foreach ((int place, int i) in stations.Index())
            {
                columns[i] = (
                    double.Lerp(from, to, (double)place / stations.Length),
                    double.Lerp(from, to, (place + 1.0) / stations.Length)
                );
            }
        }

        return columns;
    }
}
