using Rhoa.Formats;

namespace Rhoa.Reports;

/// <summary>What an earthing site answers, as data, for the terminal and the report to lead with.</summary>
internal static class SoilAnswers
{
    /// <summary>The length that the electrode needs or its resistance, the range of that, and the main caveat.</summary>
    public static IReadOnlyList<Statement> Lead(SiteSoil soil, DisplayUnits units)
    {
        if (soil.Rods is not { } curve)
        {
            return Answers.Failed(
                soil.Verdict.Failure!,
                soil.Site.Notices.Concat(soil.Traverses.SelectMany(one => one.Notices))
                    .Where(notice => notice.Kind != NoticeKind.PoorFit),
                soil.GivesLayers
            );
        }

        (Statement rods, string unit) = (Describe(curve.Rods, units), units.LengthSymbol);
        double? needed = curve.SafeLength;
        RodPoint shown = needed is null
            ? curve.Asked.MinBy(point => Math.Abs(Math.Log(point.Length / 3)))
            : curve.Points[^1];
        Statement answer = needed switch
        {
            null => Say(
                "rod-resistance",
                ("length", units.Length(shown.Length)),
                ("unit", unit),
                ("resistance", shown.Resistance),
                ("rods", rods)
            ),
            double.PositiveInfinity => Say(
                "rod-misses-goal",
                ("length", units.Length(shown.Length)),
                ("unit", unit),
                ("goal", curve.Goal),
                ("rods", rods)
            ),
            var length => Say(
                "rod-for-goal",
                ("goal", curve.Goal),
                ("rods", rods),
                ("length", RoundedUp(units.Length(length.Value))),
                ("unit", unit)
            ),
        };
        Statement range =
            needed is null ? Say("rod-range", ("low", shown.Low), ("high", shown.High))
            : double.IsFinite(curve.LikelyLength ?? 0)
                ? Say("rod-even-odds", ("length", units.Length(curve.LikelyLength ?? 0)), ("unit", unit))
            : Say("rod-at-longest", ("resistance", shown.Resistance), ("low", shown.Low), ("high", shown.High));
        Statement? doubt =
            Math.Min(needed ?? shown.Length, shown.Length) > curve.DepthReached
                ? Say("rod-beyond-reach", ("depth", units.Length(curve.DepthReached)), ("unit", unit))
                : soil
                    .Site.Notices.Concat(soil.Traverses.SelectMany(traverse => traverse.Notices))
                    .FirstOrDefault()
                    ?.Statement;
        return [answer, range, doubt is null ? Say("no-doubt") : Say("gravest-doubt", ("doubt", doubt))];
    }

    /// <summary>The soil to type into a design program, what limits it, and what is not computed.</summary>
    public static IReadOnlyList<Statement> Details(SiteSoil soil, DisplayUnits units)
    {
        if (!soil.GivesLayers)
        {
            return [];
        }

        return
        [
            Say(
                "soil-of-site",
                ("layers", Layers(soil.Site.Fit.Earth, units)),
                ("misfit", soil.Site.Fit.RmsPercent),
                ("uniform", units.Resistivity(soil.Site.UniformResistivity)),
                ("unit", units.ResistivitySymbol)
            ),
            .. soil is not { Rods: not null, Upper: not null }
                ? []
                : new[]
                {
                    Say("soil-limits", ("length", units.Length(soil.Rods.LimitedLength)), ("unit", units.LengthSymbol)),
                },
            Say("soil-scope"),
        ];
    }

    /// <summary>Such as "300 Ω·m for 2 m" and "60 Ω·m below".</summary>
    public static IEnumerable<Statement> Layers(LayeredEarth earth, DisplayUnits units) =>
        earth.Resistivities.Select(
            (rho, i) =>
                Say(
                    i < earth.Thicknesses.Length ? "soil-layer" : "soil-base",
                    ("resistivity", units.Resistivity(rho)),
                    ("ohms", units.ResistivitySymbol),
                    ("thickness", units.Length(earth.Thicknesses.ElementAtOrDefault(i))),
                    ("unit", units.LengthSymbol)
                )
        );

    /// <summary>Such as "4 rods of 16 mm in a row, 3 m apart".</summary>
    public static Statement Describe(RodGroup rods, DisplayUnits units) =>
        Say(
            rods.Count == 1 ? "one-rod"
                : rods.Layout == RodLayout.Row ? "rods-in-row"
                : "rods-in-ring",
            ("count", rods.Count),
            ("diameter", 1000 * rods.Diameter),
            ("spacing", units.Length(rods.Spacing)),
            ("unit", units.LengthSymbol)
        );

    /// <summary>To the three digits that are shown, so that no rod is cut short by its printing.</summary>
    private static double RoundedUp(double length)
    {
        double step = Math.Pow(10, Math.Floor(Math.Log10(length)) - 2);
        return step * Math.Ceiling(length / step);
    }
}
