namespace Rhoa.Reports.Pages;

/// <summary>What reports say of their method and its limits, for a reader who is no geophysicist.</summary>
internal static class Methods
{
    public static string NoRock => Tr("Resistivity alone does not name a rock, nor tell clay from water.");

    /// <summary>Both chapters of a site's report.</summary>
    public static void Write(Document page, Site site)
    {
        List<object> steps = [.. OfLayers(site.Fits)];
        List<object> limits = [.. LimitsOfLayers(site.Fits)];
        if (site.Target is { } target)
        {
            steps.Add(
                Tr(
                    "The target is {description}, below {below} m. It counts where it lasts down to 1.5 times the depth at which it begins.",
                    ("description", target.Description),
                    ("below", target.Below)
                )
            );
        }

        if (!site.Maps.IsEmpty || site.Sections.Any(section => !section.Line.IsEmpty))
        {
            limits.Add(
                Tr(
                    "Maps and sections are only interpolated between the stations, and cannot show a narrow feature between two. Their ranges are those of the stations."
                )
            );
        }

        if (!site.Traverses.IsEmpty)
        {
            steps.Add(OfTraverses());
            limits.Add(LimitOfTraverses());
        }

        if (site.Stations.Any(station => station.Drilling is not null))
        {
            limits.Add(
                Tr(
                    "The survey says nothing of a borehole's yield or of the water's quality. Only drilling and a pumping test do."
                )
            );
        }

        page.Method([.. steps, .. OfPlaces(site.Plan)], limits);
    }

    public static IEnumerable<object> OfLayers(IReadOnlyList<LayeredFit> fits)
    {
        foreach (DataView view in DataView.Kinds(fits))
        {
            yield return view.FieldWork(fits);
        }

        yield return Tr(
            "The ground under each station is taken as level layers, which are adjusted until they give the readings. The misfit says how far the two still differ."
        );
        if (fits.Any(fit => fit.Ranges is not null))
        {
            yield return Tr(
                "Many different grounds explain the same readings. About a thousand of them were drawn for each station, each as often as it is likely. A 90 % range holds nine in ten of them, and a chance is the share of them in which something is so. \"<\" and \">\" mark a range whose other end the data do not set."
            );
        }
    }

    public static IEnumerable<object> LimitsOfLayers(IReadOnlyList<LayeredFit> fits) =>
        [
            fits.Any(fit => fit.Ranges is not null)
                ? Tr(
                    "The ranges allow for thin beds, field noise, slips and some unevenness, but not for ground that changes sharply to the side, as at a fault, a fence or a steep slope."
                )
                : Tr("No ranges were worked out. Other layers may explain the readings as well as those shown."),
            Tr("A thin bed at depth can go unseen, and nothing is known below the depth reached."),
            NoRock,
        ];

    public static IEnumerable<object> OfSections(IReadOnlyList<ResistivitySection> sections)
    {
        foreach (ResistivitySection section in sections)
        {
            yield return Tr(
                "{name} has {electrodes:n} electrodes over {length:r3} m. Of its {count:n} readings, {used:n} were fitted.",
                ("name", section.Profile.Name),
                ("electrodes", section.Electrodes.Length),
                ("length", section.Electrodes[^1].At.Distance - section.Electrodes[0].At.Distance),
                ("count", section.Readings.Length),
                ("used", section.Used.Count())
            );
        }

        yield return Tr(
            "The ground under a line is divided into cells that follow its terrain. Their resistivities are adjusted until the readings that they give, by finite elements, agree with those measured to within the noise. Of the many sections that do so, the simplest is shown. Ground that has too little effect on the readings is hatched."
        );
        if (sections.Any(section => !section.Options.Quick))
        {
            yield return Tr(
                "The ranges are those of many other sections that fit, both smooth and sharp. A 90 % range holds nine in ten of them."
            );
        }
    }

    public static IEnumerable<object> LimitsOfSections() =>
        [
            Tr("Small and deep bodies look larger and weaker than they are."),
            Tr(
                "The ground is taken to be the same on both sides of the line, and to have no anisotropy. A body beside the line can appear under it."
            ),
            NoRock,
        ];

    public static string OfTraverses() =>
        Tr(
            "A traverse moves one array along a line at one spacing. A low is a stretch that reads less than the ground on both sides. Its contrast is the lower of its two flanks over its lowest reading, and its width is taken at half that depth. It stands out if the scatter of the line would seldom make it."
        );

    public static string LimitOfTraverses() =>
        Tr(
            "A low may be deep weathering or a fracture, but also clay, a pipe or a wet patch at one electrode. It gives no depth: sound it before you drill."
        );

    /// <summary>The grid, and how it was brought to longitude and latitude. Empty for a local grid.</summary>
    public static IEnumerable<object> OfPlaces(SitePlan plan)
    {
        if (plan.System is { } system)
        {
            yield return Tr(
                "Maps are in {name} ({code}). Longitudes and latitudes are in WGS 84.",
                ("name", system.Name),
                ("code", system.ToString())
            );
        }

        if (SiteAnswers.Shift(plan) is { } shift)
        {
            yield return shift;
        }
    }
}
