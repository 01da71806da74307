using Rhoa.Formats;

namespace Rhoa.Jobs;

public sealed partial class Job
{
    /// <summary>Fits layers to each loop sounding, with its own options. Small coils of no height lie on the ground, with a notice.</summary>
    public IReadOnlyList<LoopInterpretation> InvertLoops(IReadOnlyList<Station<LoopSounding>> stations) =>
        EachJudged(
            stations,
            (station, progress) => WithHeightNoted(station.Data).Invert(station.Options, progress, Cancellation),
            FailureOf
        );

    /// <summary>The stations, each with the calibration that they share.</summary>
    /// <param name="stations">Of small coils, at their heights.</param>
    /// <param name="site">Its boreholes pin the calibration.</param>
    public IReadOnlyList<Station<LoopSounding>> Calibrate(
        IReadOnlyList<Station<LoopSounding>> stations,
        SiteOptions? site = null
    )
    {
        LoopCalibration calibration = Calibration(stations, station => new(station.Data, station.Options), site);
        return [.. stations.Select(station => station with { Data = station.Data with { Calibration = calibration } })];
    }

    /// <summary>Gives each sounding the loop station of its name or at its place, so that both are fitted together.</summary>
    /// <param name="soundings">Those that find none stay as they are, with a notice.</param>
    /// <param name="loops">The loop stations.</param>
    /// <param name="site">Its coordinate system, and its boreholes for the calibration.</param>
    /// <param name="calibrates">Whether to calibrate the coils first, over all loop stations and pinned by the soundings.</param>
    /// <exception cref="FieldFileException">No sounding finds one.</exception>
    public IReadOnlyList<Station<Sounding>> Pair(
        IReadOnlyList<Station<Sounding>> soundings,
        IReadOnlyList<Station<LoopSounding>> loops,
        SiteOptions? site = null,
        bool calibrates = false
    )
    {
        ArgumentNullException.ThrowIfNull(soundings);
        ArgumentNullException.ThrowIfNull(loops);

        // Both must stand on the ground that the smaller of them sees.
        double size = loops
            .SelectMany(loop => loop.Data.Readings)
            .Max(reading => reading.IsExcluded ? 0 : Math.Max(reading.Radius, reading.Offset));
        double Reach(Sounding sounding) =>
            Math.Max(
                10,
                Math.Min(size, sounding.Readings.Max(reading => reading.IsExcluded ? 0 : reading.Array.MeanDistance))
            );
        int[] partners = StationPairing.Partners(
            [.. soundings.Select(station => (station.Name, station.Data.Location, Reach(station.Data)))],
            [.. loops.Select(station => (station.Name, station.Data.Location))],
            site?.CoordinateSystem
        );
        if (partners.All(k => k < 0))
        {
            throw new FieldFileException(
                Say(
                        "nothing-pairs",
                        ("names", soundings.Select(station => station.Name)),
                        ("loops", loops.Select(station => station.Name))
                    )
                    .At(loops.Origin())
            );
        }

        int unpaired = loops.Count - partners.Where(k => k >= 0).Distinct().Count();
        if (unpaired > 0)
        {
            Note([new(NoticeKind.LeftOut, Say("loops-unpaired", ("count", unpaired)))], loops.Origin());
        }

        var pinning = soundings
            .Zip(partners)
            .Where(pair => pair.Second >= 0)
            .DistinctBy(pair => pair.Second)
            .ToDictionary(pair => loops[pair.Second], pair => pair.First);
        LoopCalibration? calibration = calibrates
            ? Calibration(
                loops,
                loop =>
                    pinning.GetValueOrDefault(loop) is { } own
                        ? new(loop.Data, own.Options, own.Data)
                        : new(loop.Data, new()),
                site
            )
            : null;

        Sounding Joined(Sounding sounding, int k) =>
            k < 0
                ? sounding with
                {
                    Notices = sounding.Notices.Add(
                        new(NoticeKind.LeftOut, Say("no-loop-station", ("reach", Reach(sounding))))
                    ),
                }
                : sounding with
                {
                    Loop = WithHeightNoted(loops[k].Data) with
                    {
                        Calibration = calibration ?? loops[k].Data.Calibration,
                    },
                    Notices =
                        loops.Count == 1 || loops[k].Name == sounding.Name
                            ? sounding.Notices
                            : sounding.Notices.Add(
                                new(NoticeKind.Assumption, Say("loop-partner", ("name", loops[k].Name)))
                            ),
                };
        return [.. soundings.Zip(partners, (station, k) => station with { Data = Joined(station.Data, k) })];
    }

    /// <summary>Joins the stations of several files, such as a meter's two orientations, that share a name or a place.</summary>
    /// <param name="stations">Each of a later file joins at most one before it.</param>
    /// <param name="reach">How far apart they may be, in m.</param>
    internal IReadOnlyList<Station<LoopSounding>> Merge(IReadOnlyList<Station<LoopSounding>> stations, double reach)
    {
        int[] Partners(IEnumerable<Station<LoopSounding>> some, IEnumerable<Station<LoopSounding>> others) =>
            StationPairing.Partners(
                [.. some.Select(one => (one.Name, one.Data.Location, reach))],
                [.. others.Select(one => (one.Name, one.Data.Location))]
            );
        List<Station<LoopSounding>> merged = [];
        foreach (
            Station<LoopSounding>[] file in stations.GroupBy(station => station.Place.File, (_, same) => same.ToArray())
        )
        {
            (int[] forth, int[] back) = (Partners(file, merged), Partners(merged, file));
            foreach ((int i, Station<LoopSounding> station) in file.Index())
            {
                if (forth[i] >= 0 && back[forth[i]] == i && merged[forth[i]] is { Data: var first } earlier)
                {
                    merged[forth[i]] = earlier with
                    {
                        Data = first with
                        {
                            Readings = [.. first.Readings, .. station.Data.Readings],
                            Notices = [.. first.Notices, .. station.Data.Notices],
                        },
                    };
                }
                else
                {
                    merged.Add(station);
                }
            }
        }

        string[] alone = [.. merged.Intersect(stations).Select(station => station.Name)];
        if (alone.Length > 0)
        {
            Note(
                [new(NoticeKind.LeftOut, Say("merged-without-partner", ("names", alone), ("reach", reach)))],
                Place.Anywhere
            );
        }

        return merged;
    }

    private static LoopSounding WithHeightNoted(LoopSounding loop) =>
        loop is { HasSmallCoils: true, Height: 0, Readings: [{ Height: null }, ..] }
            ? loop with
            {
                Notices = loop.Notices.Add(new(NoticeKind.Assumption, Say("coils-on-ground"))),
            }
            : loop;

    private LoopCalibration Calibration(
        IReadOnlyList<Station<LoopSounding>> loops,
        Func<Station<LoopSounding>, CalibrationStation> posed,
        SiteOptions? site
    ) => Once(loops.Origin(), progress => new LoopCalibration([.. loops.Select(posed)], site, progress, Cancellation));
}
