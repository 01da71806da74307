namespace Rhoa.Reports;

/// <summary>What a driller is told, as data.</summary>
internal static class DrillingAnswers
{
    /// <summary>The hole at a ranked station.</summary>
    public static Statement Plan(SiteStation station)
    {
        if (station.Drilling is not { } plan)
        {
            return Say("drill-plan-beyond", ("name", station.Name), ("depth", station.Fit.Ranges!.DepthReached));
        }

        return Say(
            plan.Depth.IsHighOpen || plan.Casing.IsHighOpen ? "drill-plan-open" : "drill-plan",
            ("name", station.Name),
            ("depth", Math.Round(plan.Depth.Median)),
            ("least", Math.Floor(plan.Depth.Low)),
            ("greatest", plan.Depth.IsHighOpen ? 0 : Answers.Budgeted(plan.Depth)),
            ("casing", plan.Casing.IsHighOpen ? Math.Round(plan.Casing.Median) : Answers.Budgeted(plan.Casing))
        );
    }

    /// <summary>The rules that made a site's depths, casings and classes of protection.</summary>
    public static IReadOnlyList<Statement> Rules(Site site)
    {
        (DrillingRule rule, Target target) = (site.Options.Drilling, site.Target!);
        return
        [
            Say(
                site.Stations.Any(station => station.Drilling is { PassesThrough: true })
                    ? "rule-through"
                    : "rule-into",
                ("into", rule.DrillInto ?? DrillingRule.UsualPenetration),
                ("beyond", DrillingRule.Seat)
            ),
            Say(
                rule.CasingInto is not null ? "rule-casing"
                    : target.High is null ? "rule-casing-in-rock"
                    : "rule-lined",
                ("into", rule.CasingInto ?? DrillingRule.Seat)
            ),
            Say("rule-protection", ("limits", rule.ProtectionLimits)),
        ];
    }

    /// <summary>Why a ranked station stands where it does.</summary>
    public static Statement Reason(Site site, SiteStation station, SiteStation first)
    {
        if (station.Found is not { } found)
        {
            return Say("reason-beyond", ("depth", station.Fit.Ranges!.DepthReached));
        }

        if (site.Options.Ranking != Ranking.Chance)
        {
            return Say(
                station == first ? "reason-best" : "reason-behind",
                ("value", Measured(site, station)),
                ("best", Measured(site, first)),
                ("first", first.Name)
            );
        }

        return Say(
            station == first && first.BudgetDepth is null ? "reason-surest-open"
                : station == first ? "reason-surest"
                : station.ChanceStep < first.ChanceStep ? "reason-less-likely"
                : station.BudgetDepth is null ? "reason-no-budget"
                : "reason-deeper",
            ("chance", Answers.Percent(found.ProbabilityWithinReach)),
            ("best", Answers.Percent(first.Found!.ProbabilityWithinReach)),
            ("first", first.Name),
            ("budget", station.BudgetDepth is null ? 0 : Answers.Budgeted(found.Top)),
            ("least", first.BudgetDepth is null ? 0 : Answers.Budgeted(first.Found.Top))
        );
    }

    /// <summary>"moderate", or "moderate (weak–good)" where its range crosses a limit.</summary>
    public static string Protection(DrillingPlan plan)
    {
        static string Name(Protection protection) =>
            protection switch
            {
                Rhoa.Protection.Poor => Tr("poor"),
                Rhoa.Protection.Weak => Tr("weak"),
                Rhoa.Protection.Moderate => Tr("moderate"),
                Rhoa.Protection.Good => Tr("good"),
                _ => Tr("very good"),
            };
        return plan.LeastProtection == plan.GreatestProtection
            ? Name(plan.Protection)
            : $"{Name(plan.Protection)} ({Name(plan.LeastProtection)}–{Name(plan.GreatestProtection)})";
    }

    private static Statement Measured(Site site, SiteStation station) =>
        (site.Options.Ranking, station.Found) switch
        {
            (_, null) => Say("measured-beyond"),
            (Ranking.Conductance, var found) => Say("measured-cover", ("value", found.CoverConductance!.MedianText)),
            (Ranking.Thickness, { Thickness: { } thickness }) => Say(
                "measured-thickness",
                ("value", thickness.MedianText)
            ),
            (Ranking.Thickness, var found) => Say(
                "measured-open-thickness",
                ("value", Math.Max(0, station.Fit.Ranges!.DepthReached - found.Top.Median))
            ),
            (_, var found) => Say("measured-top", ("value", found.Top.MedianText)),
        };
}
