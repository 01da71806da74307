using Microsoft.FSharp.Core;
using Rhoa.Core.Inversion;
using Rhoa.Core.Loop;

namespace Rhoa;

/// <summary>Poses the stations of a survey for its calibration, each with the sounding or the borehole beside it.</summary>
internal sealed class CalibrationPosing
{
    public CalibrationPosing(IReadOnlyList<CalibrationStation> stations, SiteOptions site)
    {
        // A station that cannot be fitted is named when its turn comes.
        (CalibrationStation Station, CoilCalibration.Station? Posed)[] tried =
        [
            .. stations.Select(one => (one, Posed(one))),
        ];
        Usable = [.. tried.Where(one => one.Posed is not null).Select(one => one.Station)];
        Stations = [.. tried.Select(one => one.Posed).OfType<CoilCalibration.Station>()];
        if (Stations.Length == 0)
        {
            _ = stations[0].Loop.Invert(stations[0].Options with { Quick = true, Target = null });
        }

        SitePlan plan = new(
            [
                .. Usable.Select(one =>
                    (one.Sounding?.Name ?? one.Loop.Name, one.Loop.Location ?? one.Sounding?.Location)
                ),
            ],
            site.CoordinateSystem
        );
        List<string> idle = [];
        foreach (Borehole hole in site.Boreholes)
        {
            if (
                plan.Nearest(hole) is var (i, distance)
                && distance <= CoilCalibration.reach(Stations[i].Layout.Size)
                && Stations[i] is var plain
                && new CoilCalibration.Station(
                    plain.Layout,
                    plain.Problem,
                    plain.Layers,
                    Tuple.Create(hole.CoreBeds, distance)
                )
                    is var logged
                && CoilCalibration.isPinned(logged)
            )
            {
                Stations[i] = distance >= plain.Log?.Value.Item2 ? plain : logged;
            }
            else
            {
                idle.Add(hole.Name);
            }
        }

        Notices =
            idle.Count == 0
                ? []
                :
                [
                    new(
                        NoticeKind.LeftOut,
                        Say(
                            "logs-pin-nothing",
                            ("names", idle),
                            ("reach", CoilCalibration.reach(Stations[0].Layout.Size))
                        )
                    ),
                ];
    }

    public CalibrationStation[] Usable { get; }

    /// <summary>One for each of the <see cref="Usable"/>.</summary>
    public CoilCalibration.Station[] Stations { get; }

    public Notice[] Notices { get; }

    private static CoilCalibration.Station? Posed(CalibrationStation station)
    {
        try
        {
            LoopBlock loop = new(station.Loop, station.Options with { ErrorPercent = null });
            Problem data = station.Sounding is { } sounding
                ? ProblemModule.join(loop.Measured, new CurrentBlock(sounding, station.Options).Problem)
                : loop.Measured;
            (Problem problem, int? layers) = LayeredInversion.Constrained(data, station.Options, Redundancy.None);
            return new(loop.Layout, problem, OptionModule.OfNullable(layers), null);
        }
        catch (ArgumentException error) when (Refusal.Of(error) is not null)
        {
            return null;
        }
    }
}
