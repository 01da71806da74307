namespace Rhoa.Benchmarks;

/// <summary>Measures how often the 90 % ranges and the band hold the truth. The noise level and the segment factors are left unknown.</summary>
internal static class Coverage
{
    private static readonly (double HalfMn, double[] HalfAb)[] Segments =
    [
        (0.5, [1.5, 2, 3, 4, 5, 7, 10, 15]),
        (2.5, [10, 15, 20, 30, 40, 50, 70]),
        (10, [50, 70, 100, 150, 200]),
        (40, [200, 300, 400, 500]),
    ];

    public static void Measure(int soundings)
    {
        Survey survey = new(
            Segments.SelectMany(segment => segment.HalfAb.Select(s => ElectrodeArray.Schlumberger(s, segment.HalfMn)))
        );
        Console.WriteLine("layers  resistivities  depths  settled  band  band's median width");
        foreach (int layers in Enumerable.Range(2, 5))
        {
            Random random = new(layers);
            (List<bool> resistivities, List<bool> depths, List<bool> settled, List<bool> band, List<double> widths) = (
                [],
                [],
                [],
                [],
                []
            );
            for (int i = 0; i < soundings; i++)
            {
                LayeredEarth truth = Synthetic.Earth(layers, random);
                Sounding sounding = Synthetic.Sounding(survey, truth, random);
                PosteriorRanges told = sounding.Invert(new() { Layers = layers }).Ranges!;
                resistivities.AddRange(
                    told.Layers.Zip(truth.Resistivities, (layer, rho) => Holds(layer.Resistivity, rho))
                );
                depths.AddRange(told.Layers.Zip(truth.Depths, (layer, depth) => Holds(layer.Depth!, depth)));
                settled.Add(told.Settled);

                // The band is judged as it is used: with the number of layers left to the data.
                PosteriorRanges free =
                    sounding.Invert(new() { Quick = true }).Earth.LayerCount == layers
                        ? told
                        : sounding.Invert().Ranges!;
                BandPoint[] points = [.. free.Band.Where(point => point.Depth is >= 1 and <= 120)];
                band.AddRange(
                    points.Select(point =>
                        truth.ResistivityAt(point.Depth) is var rho && rho >= point.Low && rho <= point.High
                    )
                );
                widths.AddRange(points.Select(point => point.High / point.Low));
            }

            Console.WriteLine(
                $"{layers, 6}  {Share(resistivities), 13:P0}  {Share(depths), 6:P0}  {Share(settled), 7:P0}  {Share(band), 4:P0}  {widths.Order().ElementAt(widths.Count / 2):F2}"
            );
        }
    }

    private static bool Holds(LikelyRange range, double truth) => truth >= range.Low && truth <= range.High;

    private static double Share(List<bool> outcomes) => outcomes.Average(held => held ? 1.0 : 0);
}
