using System.Globalization;
using Rhoa;
using Rhoa.Formats;
using Rhoa.Reports;

namespace Desktop;

/// <summary>One fitted sounding, as the window shows it.</summary>
public sealed class SoundingView(Interpretation fit, IEnumerable<Notice> ofFile)
{
    private const string OnlySoundings =
        "This window fits only resistivity soundings. Open that file in the Rhoa workbench.";

    /// <summary>The station's name.</summary>
    public string Name => fit.Sounding.Name;

    /// <summary>The readings, the curve and the layers.</summary>
    public string Svg => field ??= Figures.Fit(fit).Svg;

    /// <summary>The layers with their ranges, in the user's culture.</summary>
    public string Layers => fit.GivesLayers ? FitTables.Layers(fit).ShowIn(CultureInfo.CurrentCulture) : "";

    /// <summary>The answer, its range and the main caveat.</summary>
    public string Answer => string.Join(' ', Answers.Lead(fit).Select(InWords));

    /// <summary>What the layers mean.</summary>
    public string Findings => string.Join(Environment.NewLine, Sentences.Findings(fit));

    /// <summary>What the user should know of the file and the fit.</summary>
    public IReadOnlyList<string> Notices => [.. ofFile.Concat(fit.Notices).Select(notice => InWords(notice.Statement))];

    /// <summary>A program may word any code its own way. The rest get Rhoa's words, without remedies for which this window has no control.</summary>
    internal static string InWords(Statement statement) =>
        statement.Code switch
        {
            "no-such-file" => $"{statement.Place.File} is not there. Choose another with Open a sheet.",
            "profile-not-sounding" =>
                $"{Path.GetFileName(statement.Place.File)} holds a line of electrodes. {OnlySoundings}",
            "other-kind-of-data" when statement.Values["kind"] is Statement { Code: "loop-data" } =>
                $"{Path.GetFileName(statement.Place.File)} holds the readings of a loop or a meter. {OnlySoundings}",
            _ => Wording.Library.ForReaders.Of(statement),
        };
}
