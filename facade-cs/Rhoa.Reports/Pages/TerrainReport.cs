using Rhoa.Reports.Pages;

namespace Rhoa.Reports;

/// <summary>The self-contained HTML report on a terrain correction.</summary>
public static class TerrainReport
{
    /// <summary>What a reader should take away: the size of the correction, what was assumed, and any crossings.</summary>
    public static IEnumerable<string> Summary(TerrainCorrection correction)
    {
        ArgumentNullException.ThrowIfNull(correction);
        static string Say(IEnumerable<Crossing> crossings) =>
            Words.List(
                crossings.Select(crossing =>
                    $"{Words.Rounded(crossing.Position)} m ({(crossing.IsConductive ? "as over a conductor" : "reversed")})"
                )
            )
                is { Length: > 0 } list
                ? $"at {list}"
                : "nowhere";
        return
        [
            $"{Words.Count(correction.Readings.Length, "reading")}, with terrain factors from {Words.Fixed(correction.Readings.Min(own => own.TerrainFactor), 3)} to "
                + $"{Words.Fixed(correction.Readings.Max(own => own.TerrainFactor), 3)}, "
                + (
                    correction.EstimatedError is { } error
                        ? $"by boundary elements with an estimated error of {Words.Rounded(Math.Max(error, 1e-6) * 100, 2)} %."
                        : "by the product of wedges."
                ),
            $"The listed positions are taken as {(correction.Profile.Distances == DistanceKind.Horizontal ? "horizontal distances, and brought onto" : "distances along")} the ground.",
            .. correction.Readings.Any(own => own.Side > 0) && correction.Readings.Any(own => own.Side < 0)
                ?
                [
                    $"AMN and MNB cross {Say(correction.CrossingsBefore)} before the correction, and {Say(correction.CrossingsAfter)} after it.",
                ]
                : Array.Empty<string>(),
            "Dividing by the factor is exact for uniform ground, and approximate where the resistivity is uneven.",
        ];
    }

    /// <summary>Writes the report on one or more profiles.</summary>
    public static void Write(
        TextWriter writer,
        IReadOnlyList<TerrainCorrection> corrections,
        ReportContext? context = null
    )
    {
        ArgumentNullException.ThrowIfNull(corrections);
        context ??= new();
        Page page = new(writer, context.Title ?? "Terrain correction");
        page.List(context.Failures, warnings: true);
        foreach ((int i, TerrainCorrection correction) in corrections.Index())
        {
            page.Chapter(correction.Profile.Name, i > 0 ? i + 1 : null);
            page.List(Summary(correction));
            page.List(correction.Notices, warnings: true);
            page.Figure(TerrainFigures.Of(correction));
            page.Aside(
                "The ground is taken to be the same all along strike, and level beyond the ends of its line. In a pseudo-section, a cross is a negative value."
            );
        }

        Report.Sources(page, context);
        page.Close(context, []);
    }
}
