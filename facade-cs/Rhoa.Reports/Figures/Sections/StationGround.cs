using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>The ground under the stations of a section, hung from their elevations if all have one.</summary>
internal sealed class StationGround
{
    private const int Columns = 200;

    /// <summary>Stations are neighbours across a gap of at most so many columns' widths.</summary>
    private const double WidestGap = 1.5;

    private readonly StationLine line;

    /// <summary>Stations differ in their number of layers by chance, so only their medians can be joined or tied.</summary>
    private readonly bool showsMedians;

    public StationGround(SiteSection section, StationLine line, Shading shading)
    {
        (Fits, this.line) = ([.. section.Stations.Select(one => one.Station.Fit)], line);
        IsHung = Fits.All(fit => fit.Location?.Elevation is not null);
        IsJoined = line.IsPlaced && shading != Shading.Cells;
        showsMedians =
            Fits.All(fit => fit is { Ranges: not null, Options.KeepModel: false })
            && (IsJoined || Fits.Any(fit => fit.Evidence is { IsApplied: true, Neighbours: [_, ..] }));

        // Below twice the deep interfaces there is only more half-space to see.
        double[] bases =
        [
            .. Fits.Select(fit => Math.Max(Top(fit)?.Median ?? 0, fit.Earth.Depths.LastOrDefault())).Order(),
        ];
        double reach = Fits.Max(Reach);
        double budgeted = Fits.Max(fit => fit.Ranges?.Target?.BudgetDepth ?? 0);
        double layered = Math.Max(1.15 * bases[^1], Math.Min(2 * bases[(int)(0.9 * bases.Length)], reach));
        Depth = Math.Max(
            bases[^1] > 0 ? Math.Max(Math.Max(layered, 1.05 * budgeted), Fits.Min(Reach) / 3) : reach,
            section.Boreholes.Select(one => Math.Min(reach, 1.05 * one.Borehole.Borehole.Depth)).DefaultIfEmpty().Max()
        );
    }

    public LayeredFit[] Fits { get; }

    public bool IsHung { get; }

    /// <summary>Whether it is interpolated between neighbours, and not drawn as a column for each.</summary>
    public bool IsJoined { get; }

    /// <summary>How deep it is drawn, in m.</summary>
    public double Depth { get; }

    public string Shown =>
        showsMedians ? Tr("the median resistivity")
        : Fits.Any(fit => fit.Options.KeepModel) ? Tr("the layers")
        : Fits[0].Ranges is null ? Tr("the best layers")
        : Tr("the likely layers");

    /// <summary>The resistivities that are seen, evenly in depth, so that a thin extreme layer does not set the scale.</summary>
    public IEnumerable<double> Seen =>
        Fits.SelectMany(fit =>
            Enumerable.Range(0, 40).Select(k => ResistivityAt(fit, Math.Min(Depth, Reach(fit)) * (k + 0.5) / 40))
        );

    public static LikelyRange? Top(LayeredFit fit) => fit.Ranges?.Target is { IsFound: true } found ? found.Top : null;

    public double Level(int station, double depth) =>
        IsHung ? Fits[station].Location!.Elevation.GetValueOrDefault() - depth : depth;

    public void Draw(Panel panel, ColourScale colours)
    {
        List<(double, double, double, double)> target = [];
        foreach (List<(int Station, double From, double To)> run in Runs(panel.Frame.Width))
        {
            if (IsJoined)
            {
                Joined(panel, colours, run);
            }
            else
            {
                run.ForEach(column => Column(panel, colours, column.Station, column.From, column.To));
            }

            target.AddRange(TargetHeights(run));
            target.Add((0, double.NaN, double.NaN, double.NaN));
        }

        TargetLine.Draw(panel, target);
    }

    private static double Reach(LayeredFit fit) => fit.Ranges?.DepthReached ?? fit.DepthLimit;

    private double ResistivityAt(LayeredFit fit, double depth) =>
        showsMedians ? fit.Ranges!.BandAt(depth).Median : fit.Earth.ResistivityAt(depth);

    /// <summary>The stations in order, in groups of neighbours.</summary>
    private List<List<(int Station, double From, double To)>> Runs(double pixels)
    {
        (int Station, double From, double To)[] drawn = [.. line.Drawn(pixels).OrderBy(column => column.From)];
        double widest = drawn.Max(column => column.To - column.From);
        List<List<(int Station, double From, double To)>> runs = [];
        foreach ((int Station, double From, double To) column in drawn)
        {
            if (!line.IsPlaced || runs is [] || column.From - runs[^1][^1].To > WidestGap * widest)
            {
                runs.Add([]);
            }

            runs[^1].Add(column);
        }

        return runs;
    }

    /// <summary>Each depth below the ground is interpolated along the line, so every station keeps its own values.</summary>
    private void Joined(Panel panel, ColourScale colours, List<(int Station, double From, double To)> run)
    {
        double[] places = [.. run.Select(column => line.Middles[column.Station])];
        double[] xs = GroundRaster.Positions(run[0].From, run[^1].To, run.Count > 1 ? Columns : 1, places);
        double[] Along(Func<int, double> value) =>
            [.. xs.Select(Contouring.Through(places, [.. run.Select(column => value(column.Station))]))];
        (double[] ground, double[] reached) = (Along(i => Level(i, 0)), Along(i => Reach(Fits[i])));
        GroundRaster raster = new(xs, Depth, (column, depth) => IsHung ? ground[column] - depth : depth);
        Dictionary<int, Func<double, double>> curves = run.ToDictionary(
            column => column.Station,
            column => LogCurve(Fits[column.Station])
        );
        raster.Fill(panel, raster.Sample(depth => Array.ConvertAll(Along(i => curves[i](depth)), Math.Exp)), colours);
        raster.Hatch(panel, raster.Sample((column, depth) => depth - reached[column]));
        panel.Line(xs.Zip(ground), new(Palette.Ink, 0.8));
    }

    /// <summary>ln ρ against the depth. The band is known at some depths only.</summary>
    private Func<double, double> LogCurve(LayeredFit fit) =>
        showsMedians
            ? Contouring.Through(
                [.. fit.Ranges!.Band.Select(point => point.Depth)],
                [.. fit.Ranges.Band.Select(point => Math.Log(point.Median))]
            )
            : depth => Math.Log(fit.Earth.ResistivityAt(depth));

    private void Column(Panel panel, ColourScale colours, int i, double from, double to)
    {
        LayeredFit fit = Fits[i];
        double[] tops = showsMedians
            ?
            [
                0,
                .. fit.Ranges!.Band.Zip(fit.Ranges.Band.Skip(1), (upper, lower) =>
                    Math.Sqrt(upper.Depth * lower.Depth)
                ),
            ]
            : [0, .. fit.Earth.Depths];
        string[] fills =
        [
            .. (showsMedians ? fit.Ranges!.Band.Select(point => point.Median) : fit.Earth.Resistivities).Select(
                colours.Of
            ),
        ];
        for (int k = 0; k < tops.Length && tops[k] < Depth; k++)
        {
            if (k == 0 || fills[k] != fills[k - 1])
            {
                panel.Box((from, Level(i, tops[k])), (to, Level(i, Depth)), fills[k]);
            }
        }

        if (Reach(fit) < Depth)
        {
            (double top, double bottom) = (Level(i, Reach(fit)), Level(i, Depth));
            panel.Hatch([
                [(from, top), (to, top), (to, bottom), (from, bottom)],
            ]);
        }
    }

    /// <summary>The line is level over a part of each station's column, and breaks where a station does not find the target.</summary>
    private IEnumerable<(double, double, double, double)> TargetHeights(
        List<(int Station, double From, double To)> run
    ) =>
        from column in run
        let top = Top(Fits[column.Station])
        let middle = line.Middles[column.Station]
        from side in new[] { column.From, column.To }
        let share = !IsJoined ? 0.6
        : side == run[0].From || side == run[^1].To ? 1
        : 0.2
        select (
            double.Lerp(middle, side, share),
            Level(column.Station, top?.Low ?? double.NaN),
            Level(column.Station, top?.Median ?? double.NaN),
            Level(column.Station, top is { IsHighOpen: false } ? top.High : double.NaN)
        );
}
