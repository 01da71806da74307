using Rhoa.Formats;
using Rhoa.Reports.Drawing;

namespace Rhoa.Reports;

/// <summary>
/// How one kind of <see cref="FittedData"/> is shown: its JSON, its table and its panel. Nothing else in the results asks
/// what was measured, so a new physics needs only one more of these.
/// </summary>
internal abstract class DataView
{
    /// <summary>Its member in the JSON of a fit that it does not lead, and the end of its file's name there.</summary>
    public abstract string Key { get; }

    /// <summary>The name of a misfit in JSON.</summary>
    public abstract string RmsName { get; }

    /// <summary>"Sounding alone", in English.</summary>
    public abstract string AloneLabel { get; }

    /// <summary>What a report says under its table.</summary>
    public abstract string Remark { get; }

    /// <summary>What it adds to the sentences that compare the fits that it leads.</summary>
    public virtual IEnumerable<string> Comparisons => [];

    public static DataView Of(FittedData data) =>
        data switch
        {
            CurrentFit current => new CurrentView(current),
            LoopFit loop => new LoopView(loop),
            _ => throw new NotSupportedException($"{data.GetType().Name} has no view."),
        };

    /// <summary>That of the data set which leads a fit.</summary>
    public static DataView Of(LayeredFit fit) => Of(fit.DataSets[0]);

    /// <summary>One view of each kind among some fits, the leading kind first.</summary>
    public static DataView[] Kinds(IEnumerable<LayeredFit> fits) =>
        [.. fits.SelectMany(fit => fit.DataSets).Select(Of).DistinctBy(view => view.Key)];

    /// <summary>What was measured of its kind in some fits, for the method of a report.</summary>
    public abstract string FieldWork(IReadOnlyList<LayeredFit> fits);

    /// <summary>Adds its readings and all that goes with them.</summary>
    public abstract Members AddTo(Members json, LayeredFit fit);

    /// <summary>The readings of its kind in some fits, beside their fitted values.</summary>
    public abstract ResultTable Table(IReadOnlyList<LayeredFit> fits);

    /// <summary>Draws its readings and their fit, and returns the entries for the legend.</summary>
    public abstract List<(string, object)> Panel(Canvas canvas, Frame frame, LayeredFit fit);

    /// <summary>The least and the greatest depth in m to draw beside that panel.</summary>
    public virtual (double Least, double Greatest) Depths(LayeredFit fit) =>
        (fit.DepthLimit / 100, 1.5 * fit.DepthLimit);

    /// <summary>Its chargeabilities beside their fit, if it has any.</summary>
    public virtual Figure? Chargeability(LayeredFit fit) => null;

    /// <summary>Draws the readings of its kind along a section, if they make such a picture.</summary>
    public virtual Func<SiteSection, FigureStyle, Figure>? PseudoSection => null;

    /// <summary>The data sets of one kind among some fits.</summary>
    public static IEnumerable<(LayeredFit Fit, T Data)> Sets<T>(IEnumerable<LayeredFit> fits) =>
        fits.SelectMany(fit => fit.DataSets.OfType<T>(), (fit, data) => (fit, data));
}
