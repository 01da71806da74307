namespace Rhoa.Reports;

/// <summary>The headlines of surveys whose stations are not ranked: a meter's, and any with no target.</summary>
internal static class SurveyAnswers
{
    /// <summary>The answer and its range, from the stations whose fit passed.</summary>
    public static Statement[] Lead(Site site, SiteStation[] passed)
    {
        if (site.Target is not null)
        {
            return OfTarget(site, passed);
        }

        Statement boundary = Boundary(site, passed);
        return site.MeterCoils.IsEmpty
            ? [boundary, Say(site.Fits.Any(fit => fit.Ranges is not null) ? "not-ranked" : "not-ranked-quick")]
            : [Conductivities(site), boundary];
    }

    private static Statement Conductivities(Site site)
    {
        CoilPair coils = site.MeterCoils[^1];
        (string Name, double Value)[] read =
        [
            .. from station in site.Stations
            let value = station.ConductivityOn(coils)
            where value is not null
            orderby value
            select (station.Name, value.Value),
        ];
        return Say(
            "meter-survey",
            ("count", read.Length),
            ("low", read[0].Value),
            ("high", read[^1].Value),
            ("median", read[read.Length / 2].Value),
            ("coils", coils.ToString()),
            ("name", read[^1].Name)
        );
    }

    private static Statement Boundary(Site site, SiteStation[] passed)
    {
        double[] depths =
        [
            .. passed
                .Select(station => station.Fit.Ranges?.Boundaries.LastOrDefault()?.Depth.Median)
                .OfType<double>()
                .Order(),
        ];
        if (depths.Length > 0)
        {
            return Say(
                "survey-boundaries",
                ("found", depths.Length),
                ("count", site.Stations.Length),
                ("least", depths[0]),
                ("greatest", depths[^1])
            );
        }

        double[] bases = [.. passed.Select(station => station.Fit.Earth.Resistivities[^1]).Order()];
        return Say("survey-bases", ("count", passed.Length), ("low", bases[0]), ("high", bases[^1]));
    }

    private static Statement[] OfTarget(Site site, SiteStation[] passed)
    {
        SiteStation[] found =
        [
            .. passed.Where(station => station.Found is not null).OrderBy(station => station.Found!.Top.Median),
        ];
        if (found.Length == 0)
        {
            return [Say("target-nowhere", ("ground", site.Target!.Description)), Conductivities(site)];
        }

        SiteStation typical = found[found.Length / 2];
        return
        [
            Say(
                "survey-target",
                ("ground", site.Target!.Description),
                ("found", found.Length),
                ("count", site.Stations.Length),
                ("least", found[0].Found!.Top.MedianText),
                ("shallowest", found[0].Name),
                ("greatest", found[^1].Found!.Top.MedianText),
                ("deepest", found[^1].Name)
            ),
            Say(
                "survey-target-range",
                ("name", typical.Name),
                ("depth", typical.Found!.Top.MedianText),
                ("span", typical.Found.Top.Span)
            ),
        ];
    }
}
