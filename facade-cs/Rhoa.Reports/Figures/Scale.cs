namespace Rhoa.Reports;

/// <summary>The length against which a set of arrays is customarily plotted.</summary>
/// <param name="Title">Its name.</param>
/// <param name="Factor">Its ratio to <see cref="ElectrodeArray.Spacing"/>.</param>
internal sealed record Scale(string Title, double Factor)
{
    public static Scale Of(IEnumerable<ElectrodeArray> arrays) =>
        arrays.Select(array => array.Kind).Distinct().Order().ToArray() switch
        {
            [ArrayKind.Wenner] => new("Wenner spacing a", 2.0 / 3),
            [ArrayKind.Schlumberger] or [ArrayKind.Schlumberger, ArrayKind.Wenner] => new("AB/2", 1),
            [ArrayKind.PolePole] => new("Distance AM", 1),
            _ => new("Mean distance from A and B to M and N", 1),
        };

    public double Position(ElectrodeArray array) => Factor * array.Spacing;
}
