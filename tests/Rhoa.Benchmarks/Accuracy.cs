using System.Globalization;

namespace Rhoa.Benchmarks;

/// <summary>Measures each method against the 40-digit table, by contrast, and the interpretations against known earths.</summary>
internal static class Accuracy
{
    public static void Measure()
    {
        Case[] cases =
        [
            .. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "dc-forward.csv")).Skip(1).Select(Parse),
        ];
        Console.WriteLine(
            "contrast  method        cases  finest tolerance that all meet  worst error there  worst error / stated, at any tolerance"
        );
        foreach (double contrast in new[] { 1e2, 1e4, 1e6 })
        {
            Case[] inBand = Array.FindAll(cases, one =>
                one.Earth.Contrast < 2 * contrast && one.Earth.Contrast > contrast / 50
            );
            Console.WriteLine(
                $"{contrast, 8:0e0}  {"Filter", -12}  {inBand.Length, 5}  {"", 30}  {inBand.Max(one => Math.Abs((one.Survey.ApparentResistivities(one.Earth)[0] / one.Exact) - 1)), 17:0.0e0}"
            );
            foreach (CurveMethod method in Enum.GetValues<CurveMethod>())
            {
                Report(
                    contrast,
                    method,
                    Array.FindAll(inBand, one => method == CurveMethod.Quadrature || one.Earth.LayerCount == 2)
                );
            }
        }

        Interpretations();
    }

    /// <summary>The search against a fit that starts from the truth, and against direct interpretation.</summary>
    private static void Interpretations()
    {
        Random random = new(0);
        Survey survey = Survey.Schlumberger(Enumerable.Range(0, 25).Select(i => Math.Pow(500, i / 24.0)));
        (double Searched, double FromTruth, double Direct)[] misfits =
        [
            .. from i in Enumerable.Range(0, 100)
            let truth = Synthetic.Earth(2 + (i % 5), random)
            let sounding = Synthetic.Sounding(survey, truth, random)
            select (
                sounding.Invert(new() { Layers = truth.LayerCount, Quick = true }).RmsPercent,
                sounding.Invert(new() { StartingModel = truth, Quick = true }).RmsPercent,
                sounding.InterpretDirectly().RmsPercent
            ),
        ];
        static string Spread(IEnumerable<double> values) =>
            $"median {values.Order().ElementAt(50):F1} %, worst {values.Max():F1} %";
        Console.WriteLine($"\n{misfits.Length} curves of 2 to 6 layers, with 2 % noise");
        Console.WriteLine(
            $"search within 2 % of the misfit from the truth: {misfits.Count(fit => fit.Searched <= 1.02 * fit.FromTruth)}"
        );
        Console.WriteLine($"misfit of invert: {Spread(misfits.Select(fit => fit.Searched))}");
        Console.WriteLine($"misfit of direct: {Spread(misfits.Select(fit => fit.Direct))}");
    }

    private static void Report(double contrast, CurveMethod method, Case[] cases)
    {
        (double finest, double error, double ratio) = (double.NaN, double.NaN, 0);
        for (double tolerance = 1e-2; tolerance > 5e-13; tolerance /= 10)
        {
            (double Off, double Stated, double Exact)[] met =
            [
                .. cases.AsParallel().Select(one => Try(one, method, tolerance)).Where(result => result.Off >= 0),
            ];
            (finest, error) =
                met.Length == cases.Length
                    ? (tolerance, met.Max(result => result.Off / result.Exact))
                    : (finest, error);
            ratio = met.Select(result => result.Off / result.Stated).Append(ratio).Max();
        }

        Console.WriteLine(
            $"{contrast, 8:0e0}  {method, -12}  {cases.Length, 5}  {finest, 30:0e0}  {error, 17:0.0e0}  {ratio, 10:F2}"
        );
    }

    private static (double Off, double Stated, double Exact) Try(Case one, CurveMethod method, double tolerance)
    {
        try
        {
            StatedValue value = one.Survey.StatedResistivities(one.Earth, method, tolerance)[0];
            return (Math.Abs(value.Value - one.Exact), value.AbsoluteError, one.Exact);
        }
        catch (NotSupportedException)
        {
            return (-1, 0, 0);
        }
    }

    private static Case Parse(string line)
    {
        double[][] cells =
        [
            .. line.Split(',')
                .Skip(1)
                .Select(cell =>
                    cell.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                        .Select(text => double.Parse(text, CultureInfo.InvariantCulture))
                        .ToArray()
                ),
        ];
        double? At(int i) => cells[i] is [var x] ? x : null;
        return new(new([ElectrodeArray.InLine(At(0), At(1), At(2), At(3))]), new(cells[4], cells[5]), cells[6][0]);
    }

    private sealed record Case(Survey Survey, LayeredEarth Earth, double Exact);
}
