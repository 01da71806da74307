using Rhoa.Formats.Work;
using Rhoa.Reports;

namespace Rhoa.Workbench.Routes;

/// <summary>Asks for the plot of a sounding over its present layers, and perhaps for what each reading sees.</summary>
internal sealed record CurveRequest(SavedSounding Sounding, bool Weights = false);

/// <summary>What follows the pointer during a drag, so nothing here searches.</summary>
internal static class Curves
{
    public static object Of(CurveRequest request)
    {
        (Sounding sounding, InversionOptions options) = (request.Sounding.ToSounding(), request.Sounding.ToOptions());
        SoundingPlot plot = new(sounding);

        // With no model or no reading in use, the readings are still drawn, so that they can be clicked.
        LayeredEarth? earth = sounding.Readings.All(reading => reading.IsExcluded) ? null : options.StartingModel;
        IReadOnlyList<FittedReading>? fitted = earth is null ? null : sounding.Compare(earth, options);
        IReadOnlyList<WeightedReading>? seen =
            earth is not null && request.Weights
                ? new Survey(sounding.Readings.Select(reading => reading.Array)).Weights(earth)
                : null;
        IReadOnlyList<int> segments = sounding.Segments;
        return new
        {
            AxisTitle = Language.Current.Translate(sounding.Scale.Title),
            Misfit = fitted is null ? (double?)null : FittedReading.RmsPercentOf(fitted),
            CurveType = earth is null ? null : Language.Current.Translate(earth.CurveType),
            Readings = sounding
                .Readings.Select(
                    (reading, i) =>
                        new
                        {
                            Position = sounding.Scale.SpacingOf(reading.Array),
                            Label = Api.Wording.Of(sounding.NameOf(reading.Array)),
                            Segment = segments[i],
                            fitted?[i].Fitted,
                            fitted?[i].ResidualPercent,
                            fitted?[i].Weight,
                            Sees = seen?[i].Weights,
                        }
                )
                .ToArray(),
            Segments = segments
                .Index()
                .DistinctBy(first => first.Item)
                .OrderBy(first => first.Item)
                .Select(first => new
                {
                    Number = first.Item,
                    Name = plot.SegmentName(first.Item),
                    Factor = fitted?[first.Index].SegmentFactor,
                    Curve = (
                        earth is null ? [] : plot.Curve(earth, first.Item, fitted![first.Index].SegmentFactor)
                    ).Select(point => new[] { point.Spacing, point.Value }),
                })
                .ToArray(),
        };
    }
}
