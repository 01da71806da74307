using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Cli;

/// <summary>
/// Most of a run on one sheet is the runtime compiling code. Fitting a tiny made-up sounding on an idle core, while the
/// sheet is read, gets the second half of that done during the first.
/// </summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(() => Batch.Try(Place.Anywhere, Fit)) { IsBackground = true }.Start();
        }
    }

    private static string Fit()
    {
        (double HalfAb, double HalfMn, double Rho)[] rows =
        [
            (2, 0.5, 100),
            (4, 0.5, 80),
            (8, 0.5, 50),
            (8, 2, 52),
            (16, 2, 30),
            (32, 2, 25),
        ];
        Sounding sounding = new(
            "",
            Array.ConvertAll(rows, row => new Reading(ElectrodeArray.Schlumberger(row.HalfAb, row.HalfMn), row.Rho))
        );
        Interpretation fit = sounding.Invert(new() { Layers = 2, Quick = true });
        return string.Concat(Answers.Lead(new Site([fit]).Fits[0]))
            + FitTables.Layers(fit)
            + string.Concat(Sentences.Comparisons(fit));
    }
}
