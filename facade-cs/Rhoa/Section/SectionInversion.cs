using Rhoa.Core.Section;

namespace Rhoa;

/// <summary>Poses a profile and what else is known of it to the core, and turns the answer into a section.</summary>
internal sealed class SectionInversion(Profile profile, SectionOptions options)
{
    private readonly GroundLine ground = profile.Surface ?? GroundLine.FromHorizontal([(0, 0), (1, 0)]);
    private readonly List<Notice> notices = [];

    public ResistivitySection Run(IProgress<double>? progress, CancellationToken cancellationToken)
    {
        Guard.That(options is not { Quick: true, Target: not null }, Say("target-needs-ranges"), nameof(options));
        ElectrodeArray[] arrays = [.. profile.Readings.Select(reading => profile.AlongGround(reading.Array))];
        double[] apparent = [.. arrays.Zip(profile.Resistances, (array, ohms) => array.GeometricFactor * ohms)];
        Line line = SectionLine.Of(SectionLine.WithPolesInLine(arrays, notices), profile.Surface, notices);
        (Borehole Hole, GroundPoint At)[] holes = [.. options.Boreholes.SelectMany(hole => Placed(hole, line))];
        bool isCharged = profile.Readings.Any(reading => reading.ApparentChargeability is not (null or 0));
        Measured measured = new(
            line,
            apparent,
            [.. profile.Readings.Select(reading => (options.ErrorPercent ?? reading.ErrorPercent ?? 0) / 100)],
            options.ErrorPercent is not null,
            isCharged ? [.. profile.Readings.Select(reading => reading.ApparentChargeability ?? double.NaN)] : [],
            [.. profile.Readings.Select(reading => reading.ChargeabilityError ?? double.NaN)]
        );
        Wanted wanted = new(
            [.. profile.Readings.Select(reading => reading.IsExcluded)],
            (i, verdict) =>
                options.Keep.Contains((ReadingVerdict)verdict)
                || (profile.Readings[i].Row is { } row && options.KeepRows.Contains(row)),
            [
                .. options
                    .Boundaries.Select(points => points.OrderBy(point => point.X))
                    .Select(points => new Contact(
                        [.. points.Select(point => ground.DistanceAt(point.X))],
                        [.. points.Select(point => point.Depth)]
                    )),
                .. holes.SelectMany(Contacts),
            ],
            [.. holes.SelectMany(Logs)],
            options.Blocky,
            !options.Quick
        );
        Imaged found = Imaging.invert(measured, wanted, LayeredInversion.HostOf(progress, cancellationToken))?.Value
            ?? throw Refusal.Argument(
                Say("section-too-few-readings", ("least", Picturing.FewestReadings)),
                nameof(profile)
            );

        Picture picture = found.Resistivity;
        ResistivitySection section = new(profile, options)
        {
            Cells =
            [
                .. found
                    .Grid.Cells.Index()
                    .Where(one => !one.Item.IsRim)
                    .OrderBy(one => one.Item.Top)
                    .Select(one => CellOf(found, one.Index)),
            ],
            Readings =
            [
                .. profile.Readings.Select(
                    (reading, i) =>
                        new SectionReading(
                            reading,
                            (ReadingVerdict)found.Verdicts[i],
                            picture.Fitted[i]
                                * (apparent[i] == 0 ? 1 : Math.Abs(reading.ApparentResistivity / apparent[i])),
                            100 * picture.Errors[i],
                            found.Chargeability?.Value.Fitted[i]
                        )
                ),
            ],
            Electrodes = [.. line.Electrodes.Select((at, e) => (ground.At(at), found.BadElectrodes.Contains(e)))],
            Tops = options.Target is null
                ? []
                :
                [
                    .. Certainty
                        .tops(found.Grid, options.Target.Core, picture.Values, picture.Ranges, picture.Visibility)
                        .Select(top => new SectionTop(
                            ground.At(top.Distance),
                            top.Depth.Median,
                            top.Depth.Low,
                            top.Depth.High,
                            top.Seen
                        )),
                ],
            Boreholes = [.. holes],
            ReciprocalPairs = found.Reciprocity.Pairs,
        };
        notices.AddRange(picture.IsConverged ? [] : [new(NoticeKind.Accuracy, Say("section-unsettled"))]);
        notices.AddRange(
            isCharged && found.Chargeability is null
                ? [new(NoticeKind.LeftOut, Say("section-without-chargeability"))]
                : []
        );
        section.Notices = [.. SectionNotices.Of(section, notices)];
        progress?.Report(1);
        return section;
    }

    private static IEnumerable<Contact> Contacts((Borehole Hole, GroundPoint At) placed) =>
        placed.Hole.CoreBeds.Where(bed => bed.IsContact).Select(bed => new Contact([placed.At.Distance], [bed.Top]));

    /// <summary>A bed that is marked as the target has the target's resistivity.</summary>
    private IEnumerable<Logged> Logs((Borehole Hole, GroundPoint At) placed) =>
        from bed in placed.Hole.Beds
        where bed.Resistivity is not null || (bed.IsTarget == true && options.Target is not null)
        select new Logged(
            placed.At.Distance,
            new(bed.From, bed.To),
            bed.Resistivity is { } rho ? new(rho, rho) : options.Target!.Core.Resistivity
        );

    private IEnumerable<(Borehole, GroundPoint)> Placed(Borehole hole, Line line)
    {
        (double distance, double off) = (hole.Location?.X is { } x ? ground.DistanceAt(x) : double.NaN, 0);
        if (hole.Location is { X: { } east, Y: { } north } && profile.OnMap(0) is not null)
        {
            GroundPoint[] electrodes = [.. line.Electrodes.Select(ground.At)];
            MapPoint[] corners =
            [
                .. electrodes
                    .Select(at =>
                        profile.OnMap(profile.Distances == DistanceKind.Horizontal ? at.X : at.Distance)!.Value
                    )
                    .Select(at => new MapPoint(at.East, at.North))
                    .Distinct(),
            ];
            (double along, off) = SitePlan.AlongAndOff([.. corners], new(east, north));
            distance = ground.DistanceAt(electrodes[0].X + along);
        }

        bool isOn =
            distance >= line.Electrodes[0] && distance <= line.Electrodes[^1] && off <= 2 * LineModule.gap(line);
        notices.AddRange(
            isOn
                ? []
                :
                [
                    new(
                        NoticeKind.LeftOut,
                        Say(
                            "section-log-off-line",
                            ("name", hole.Name),
                            ("from", ground.At(line.Electrodes[0]).X),
                            ("to", ground.At(line.Electrodes[^1]).X)
                        )
                    ),
                ]
        );
        return isOn ? [(hole, ground.At(distance))] : [];
    }

    private SectionCell CellOf(Imaged found, int c)
    {
        CellValue Of(Picture picture) =>
            picture.Ranges is []
                ? new(Math.Exp(picture.Values[c]), null, null)
                : new(Math.Exp(picture.Values[c]), Math.Exp(picture.Ranges[c].Low), Math.Exp(picture.Ranges[c].High));
        Cell cell = found.Grid.Cells[c];
        return new()
        {
            Left = ground.At(cell.Along.Low),
            Above = ground.At(Core.Section.Cells.middle(cell.Along)),
            Right = ground.At(cell.Along.High),
            Top = cell.Depths.Low,
            Bottom = cell.Depths.High,
            Resistivity = Of(found.Resistivity),
            Chargeability = found.Chargeability is { } charged ? Of(charged.Value) : null,
            Visibility = found.Resistivity.Visibility[c],
        };
    }
}
