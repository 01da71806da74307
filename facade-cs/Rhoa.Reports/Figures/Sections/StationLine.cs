using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>Lays stations out along a section, or evenly where they have no coordinates.</summary>
internal sealed class StationLine
{
    /// <summary>Where a panel starts, under the names.</summary>
    public const double Top = 88;

    private StationLine(double[] positions, double? farthestOff, string more = "")
    {
        (Positions, IsPlaced) = (positions, farthestOff is not null);
        Title =
            farthestOff is not { } off ? Tr("Stations in the order given: they have no coordinates")
            : off > 0.01 * (positions.Max() - positions.Min())
                ? Tr(
                    "Distance along the line (m){more}. Stations are projected from up to {off:r2} m away",
                    ("more", more),
                    ("off", off)
                )
            : Tr("Distance along the line (m){more}", ("more", more));
        Columns = Widths();
    }

    public string Title { get; }

    public double[] Positions { get; }

    /// <summary>Whether those are distances, so that stations side by side are neighbours.</summary>
    public bool IsPlaced { get; }

    /// <summary>The stretch that each station's column takes. Nothing is drawn between stations that lie far apart.</summary>
    public (double From, double To)[] Columns { get; }

    /// <summary>Where each station is marked. Those at one place stand side by side.</summary>
    public double[] Middles =>
        field ??=
            Positions.Distinct().Count() == Positions.Length
                ? Positions
                : [.. Columns.Select(column => (column.From + column.To) / 2)];

    public static StationLine Of(SiteSection section) =>
        new(
            [.. section.Stations.Select(one => one.Along)],
            section.Line.IsEmpty ? null : section.Stations.Max(one => one.Off),
            Tr(", from {name} to {name}′", ("name", section.Name))
        );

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

    /// <summary>An axis over the stations, and any boreholes beyond them.</summary>
    public Axis Across(params IEnumerable<double> alsoShown) =>
        Axis.Linear(Title, Columns.SelectMany(column => new[] { column.From, column.To }).Concat(alsoShown), 0.01);

    /// <summary>Writes the names over a panel: level where they all have room, and else upright or only some.</summary>
    public void Name(Canvas canvas, Panel panel, IEnumerable<string> names)
    {
        const double size = 11;
        (string Text, double X)[] labels =
        [
            .. ShortNames
                .Of(names, 8)
                .Zip(Middles, (name, along) => (name, panel.At((along, panel.Y.From)).X))
                .OrderBy(label => label.X),
        ];
        double widest = 0.6 * size * labels.Max(label => Words.Width(label.Text));
        bool isLevel = widest < 24 || labels.Zip(labels.Skip(1)).All(pair => pair.Second.X - pair.First.X > widest);
        double last = double.NegativeInfinity;
        foreach ((string text, double x) in labels)
        {
            if (x - last >= (isLevel ? widest + (widest < 24 ? 6 : 0) : size))
            {
                canvas.Text(
                    x + (isLevel ? 0 : 4),
                    panel.Frame.Top - 5,
                    text,
                    isLevel ? "middle" : "start",
                    size,
                    angle: isLevel ? 0 : -90
                );
                last = x;
            }
        }
    }

    /// <summary>A figure that says where each station is drawn.</summary>
    public Figure Finished(Canvas canvas, Panel panel) =>
        canvas.ToFigure() with
        {
            Stations =
            [
                .. Columns.Select(column => panel.AreaOf((column.From, panel.Y.From), (column.To, panel.Y.To))),
            ],
        };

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
