namespace Rhoa.Reports;

/// <summary>What a section answers, as data, for the terminal and the report to lead with.</summary>
internal static class SectionAnswers
{
    /// <summary>A smaller chance lies outside a 90 % range.</summary>
    private const double Possible = 0.05;

    /// <summary>Three sentences: the answer, how well it is known, and the main caveat.</summary>
    public static IReadOnlyList<Statement> Lead(ResistivitySection section)
    {
        if (section.Verdict.Failure is { } why)
        {
            return Answers.Failed(why, section.Notices);
        }

        CellValue[] seen =
        [
            .. section.Cells.Where(cell => cell.IsSeen).Select(cell => cell.Resistivity).OrderBy(rho => rho.Value),
        ];
        SectionTop[] found = [.. section.Tops.Where(top => double.IsFinite(top.Depth)).OrderBy(top => top.Depth)];
        Statement answer = (section.Options.Target, found) switch
        {
            (null, _) => Say(
                "section-answer",
                ("low", seen[seen.Length / 50].Value),
                ("high", seen[^(1 + (seen.Length / 50))].Value),
                ("length", section.Electrodes[^1].At.Distance - section.Electrodes[0].At.Distance),
                ("depth", section.DepthReached)
            ),
            (var target, []) when section.Tops.MaxBy(top => top.Chance) is { Chance: >= Possible } best => Say(
                "section-target-unlikely",
                ("ground", target.Description),
                ("depth", section.DepthReached),
                ("chance", 100 * best.Chance),
                ("x", best.Above.X)
            ),
            (var target, []) => Say(
                "section-target-nowhere",
                ("ground", target.Description),
                ("depth", section.DepthReached)
            ),
            (var target, _) => Say(
                "section-target",
                ("ground", target.Description),
                ("share", 100.0 * found.Length / section.Tops.Length),
                ("least", found[0].Depth),
                ("greatest", found[^1].Depth),
                ("shallowest", Middle(found, found[0].Depth)),
                ("deepest", Middle(found, found[^1].Depth))
            ),
        };
        Statement certainty = found is [] ? FitOf(section, seen) : TypicalRange(section, found);
        return [answer, certainty, Answers.MainCaveat(section.Notices) ?? Say("section-no-doubt")];
    }

    /// <summary>The errors, and the misfit as other programs give it.</summary>
    public static IEnumerable<Statement> Details(ResistivitySection section)
    {
        yield return Say(
            section.Options.ErrorPercent is not null ? "section-noise-given"
                : section.ReciprocalPairs >= 10 ? "section-noise-paired"
                : "section-noise-learnt",
            ("noise", section.NoisePercent),
            ("pairs", section.ReciprocalPairs)
        );
        yield return Say(
            "section-misfits",
            ("rms", section.RmsPercent),
            ("absolute", section.AbsolutePercent),
            ("relative", section.RelativeRmsPercent),
            ("chi", section.ChiSquared)
        );
        if (section is { ChargeabilityVerdict.IsPassed: true, ChargeabilityMisfitPercent: { } missed })
        {
            yield return Say("section-chargeability-fit", ("misfit", missed));
        }

        if (section.Profile.Water is { } over)
        {
            yield return Say(
                over.ElectrodesFloat ? "section-afloat" : "section-on-bed",
                ("depth", section.Electrodes.Max(one => over.DepthAt(one.At)))
            );
        }

        if (section is { Verdict.IsPassed: true, Profile.Water.Resistivity: null, WaterResistivity: { } water })
        {
            yield return water.Low is null
                ? Say("section-water", ("rho", water.Value))
                : Say("section-water-range", ("rho", water.Value), ("low", water.Low), ("high", water.High));
        }

        foreach (SpreadOverlap overlap in section.Profile.Overlaps.Where(overlap => overlap.Readings > 0))
        {
            yield return Say(
                "section-overlap",
                ("first", overlap.First),
                ("second", overlap.Second),
                ("from", overlap.From),
                ("to", overlap.To),
                ("count", overlap.Readings),
                ("difference", overlap.DifferencePercent),
                ("bias", overlap.BiasPercent)
            );
        }
    }

    private static Statement FitOf(ResistivitySection section, CellValue[] seen) =>
        Say(
            section.Options.Quick ? "section-fit" : "section-ranges",
            ("used", section.Used.Count()),
            ("count", section.Readings.Length),
            ("misfit", section.RmsPercent),
            ("factor", seen.Select(rho => Math.Sqrt(rho.High / rho.Low ?? 1)).Order().ElementAt(seen.Length / 2))
        );

    /// <summary>At the place whose range is of the median width.</summary>
    private static Statement TypicalRange(ResistivitySection section, SectionTop[] found)
    {
        SectionTop typical = found.OrderBy(top => top.Greatest / top.Least).ElementAt(found.Length / 2);
        return Say(
            double.IsFinite(typical.Greatest) ? "section-target-range" : "section-target-unbounded",
            ("x", typical.Above.X),
            ("depth", typical.Depth),
            ("least", typical.Least),
            ("greatest", typical.Greatest),
            ("misfit", section.RmsPercent)
        );
    }

    /// <summary>Where the target starts at the least depth that counts, several places share the least and the greatest.</summary>
    private static double Middle(SectionTop[] tops, double depth) =>
        tops.Where(top => top.Depth == depth).ElementAt(tops.Count(top => top.Depth == depth) / 2).Above.X;
}
