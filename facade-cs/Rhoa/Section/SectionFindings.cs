using System.Collections.Immutable;
using Rhoa.Core.Inversion;
using Rhoa.Core.Section;

namespace Rhoa;

/// <summary>Turns what the core found into a section.</summary>
/// <param name="profile">What was fitted.</param>
/// <param name="options">How.</param>
/// <param name="ground">Its ground, even if that is level.</param>
/// <param name="kept">The profile's index of each reading that the core was given.</param>
/// <param name="found">The core's answer.</param>
internal sealed class SectionFindings(
    Profile profile,
    SectionOptions options,
    GroundLine ground,
    int[] kept,
    ImagingResult found
)
{
    /// <summary>Fewer sections have no 5 % point.</summary>
    private const int FewMembers = 20;

    public static CellValue WaterOf(ImagingResult found) =>
        ValueOf(found.Resistivity, Core.Section.Cells.ofKind(found.Grid, CellKind.Water)[0]);

    public ResistivitySection ToSection(
        Top[] tops,
        IEnumerable<(Borehole, GroundPoint)> boreholes,
        List<Notice> notices,
        Host host
    )
    {
        ResistivitySection section = new(profile, options)
        {
            Cells =
            [
                .. Core
                    .Section.Cells.ofKind(found.Grid, CellKind.Shown)
                    .OrderBy(c => found.Grid.Cells[c].Top)
                    .Select(c => CellOf(c)),
            ],
            Readings = Readings(host),
            Electrodes =
            [
                .. LineModule
                    .positions(found.Grid.Line)
                    .Select(
                        (at, e) =>
                            new SectionElectrode(ground.At(at.Distance), found.Resistivity.BadElectrodes.Contains(e))
                            {
                                Depth = at.Depth,
                            }
                    ),
            ],
            Tops =
            [
                .. tops.Select(top => new SectionTop(
                    ground.At(top.Distance),
                    top.Depth.Median,
                    top.Depth.Low,
                    top.Depth.High,
                    top.Seen
                )
                {
                    Chance = top.Chance,
                }),
            ],
            Fit = FitOf(found.Resistivity),
            ChargeabilityFit = found.Chargeability?.Value is { } charged ? FitOf(charged) : null,
            WaterResistivity = profile.Water switch
            {
                null => null,
                { Resistivity: { } held } => new(held, null, null),
                _ => WaterOf(found),
            },
            Boreholes = [.. boreholes],
            ReciprocalPairs = found.Reciprocity.Pairs,
        };
        Judge(section, notices);
        section.Notices = [.. SectionNotices.Of(section, notices)];
        return section;
    }

    private static SectionFit FitOf(CellModel model) => new(model.Steps, model.IsConverged, model.Members.Length);

    private static CellValue ValueOf(CellModel model, int c) =>
        model.Ranges is []
            ? new(Math.Exp(model.Values[c]), null, null)
            : new(Math.Exp(model.Values[c]), Math.Exp(model.Ranges[c].Low), Math.Exp(model.Ranges[c].High));

    private void Judge(ResistivitySection section, List<Notice> notices)
    {
        if (!found.Resistivity.Judgement.IsPassed || section.DepthReached == 0)
        {
            int rejected = section.Readings.Count(SectionNotices.IsRejected);
            section.Verdict = Verdict.Failed(
                rejected >= section.Used.Count()
                    ? Say("section-rejected", ("rejected", rejected), ("count", kept.Length))
                    : Say("section-failed", ("misfit", section.RmsPercent))
            );
            return;
        }

        if (!found.Resistivity.IsConverged)
        {
            notices.Add(new(NoticeKind.Accuracy, Say("section-unsettled")));
        }

        if (found.Resistivity.Members.Length is > 0 and < FewMembers)
        {
            notices.Add(
                new(NoticeKind.Accuracy, Say("section-few-members", ("count", found.Resistivity.Members.Length)))
            );
        }

        if (found.Chargeability?.Value is { } charged)
        {
            section.ChargeabilityVerdict = charged.Judgement.IsPassed
                ? Verdict.Passed
                : Verdict.Failed(Say("chargeability-failed", ("misfit", section.ChargeabilityMisfitPercent)));
            if (charged is { Judgement.IsPassed: true, IsConverged: false })
            {
                notices.Add(new(NoticeKind.Accuracy, Say("section-chargeability-unsettled")));
            }
        }
        else if (kept.Any(i => profile.Readings[i].ApparentChargeability is not (null or 0)))
        {
            notices.Add(new(NoticeKind.LeftOut, Say("section-without-chargeability")));
        }
    }

    /// <summary>An excluded reading is shown beside what the section gives, where the section has all of its electrodes.</summary>
    private ImmutableArray<SectionReading> Readings(Host host)
    {
        double AsListed(int i, double fitted) =>
            profile.ApparentAlongGround(i) == 0
                ? fitted
                : fitted * Math.Abs(profile.Readings[i].ApparentResistivity / profile.ApparentAlongGround(i));
        SectionReading[] all =
        [
            .. profile.Readings.Select(reading => new SectionReading(
                reading,
                ReadingVerdict.Excluded,
                double.NaN,
                double.NaN,
                null
            )),
        ];
        foreach ((int k, int i) in kept.Index())
        {
            all[i] = new(
                profile.Readings[i],
                (ReadingVerdict)found.Resistivity.States[k],
                AsListed(i, found.Resistivity.Fitted[k]),
                100 * found.Resistivity.Errors[k],
                found.Chargeability?.Value.Fitted[k]
            )
            {
                ChargeabilityError = found.Chargeability?.Value.Errors[k],
                ChargeabilityVerdict = found.Chargeability?.Value.States[k] is { } state and not ReadingState.Excluded
                    ? (ReadingVerdict)state
                    : null,
            };
        }

        (int Index, IndexedQuadrupole Electrodes)[] excluded =
        [
            .. from i in Enumerable.Range(0, all.Length).Except(kept)
            let array = profile.AlongGround(profile.Readings[i].Array)
            where array is { IsIdeal: false, IsOffLine: false }
            let four = LineModule.tryPlace(found.Grid.Line, array.Core)
            where four is not null
            select (i, four.Value),
        ];
        if (excluded.Length > 0)
        {
            double[] fitted = Imaging.predict([.. excluded.Select(one => one.Electrodes)], found, host);
            foreach (((int i, _), double value) in excluded.Zip(fitted))
            {
                all[i] = all[i] with { Fitted = AsListed(i, value) };
            }
        }

        return [.. all];
    }

    private SectionCell CellOf(int c)
    {
        Cell cell = found.Grid.Cells[c];
        return new()
        {
            Left = ground.At(cell.Along.Low),
            Above = ground.At(Core.Section.Cells.middle(cell.Along)),
            Right = ground.At(cell.Along.High),
            Top = cell.Depths.Low,
            Bottom = cell.Depths.High,
            Resistivity = ValueOf(found.Resistivity, c),
            Chargeability = found.Chargeability?.Value is { Judgement.IsPassed: true } charged
                ? ValueOf(charged, c)
                : null,
            Visibility = found.Resistivity.Visibility[c],
            ChargeabilityVisibility = Math.Min(
                found.Resistivity.Visibility[c],
                found.Chargeability?.Value.Visibility[c] ?? 0
            ),
        };
    }
}
