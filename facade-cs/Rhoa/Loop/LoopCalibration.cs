using System.Collections.Immutable;
using Rhoa.Core.Inversion;
using Rhoa.Core.Loop;
using Unknown = Rhoa.Core.Loop.CoilCalibration.Unknown;

namespace Rhoa;

/// <summary>A fitted number.</summary>
/// <param name="Value">The likeliest.</param>
/// <param name="StandardError">Its standard deviation.</param>
public readonly record struct Estimated(double Value, double StandardError);

/// <summary>How one pair of coils reads: the gain times the truth, plus an offset.</summary>
/// <param name="Pair">The coils.</param>
/// <param name="Gain">1 for a true instrument.</param>
/// <param name="Offset">Of a meter's reading in mS/m, or else of the quadrature part in per cent.</param>
/// <param name="InPhaseOffset">In per cent, if that part was measured.</param>
public sealed record PairCalibration(CoilPair Pair, Estimated Gain, Estimated Offset, Estimated? InPhaseOffset);

/// <summary>One station of a survey that is to be calibrated.</summary>
/// <param name="Loop">Its coils' readings.</param>
/// <param name="Options">Its layers and held values. A held depth pins the calibration.</param>
/// <param name="Sounding">A direct-current sounding of the same ground, which pins it too.</param>
public sealed record CalibrationStation(LoopSounding Loop, InversionOptions Options, Sounding? Sounding = null);

/// <summary>The gains and offsets of small coils, which a whole survey shares. Immutable and thread-safe.</summary>
public sealed class LoopCalibration
{
    private const int MostCompared = 40;

    private readonly CoilCalibration.Calibrated core;

    /// <summary>Fits the calibration together with the layers under some stations.</summary>
    /// <param name="stations">The survey.</param>
    /// <param name="site">Its boreholes pin the calibration at the stations beside them.</param>
    /// <param name="progress">Is told the share of the work done.</param>
    /// <param name="cancellationToken">Stops it.</param>
    /// <exception cref="ArgumentException">The readings are not those of one kind of small coils, or nothing pins the calibration.</exception>
    public LoopCalibration(
        IEnumerable<CalibrationStation> stations,
        SiteOptions? site = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        CalibrationStation[] all =
        [
            .. Guard.Items(stations).Select(one => one with { Loop = one.Loop with { Calibration = null } }),
        ];
        Unit = all[0].Loop.Unit;
        Guard.That(
            all.All(one => one.Loop.HasSmallCoils && one.Loop.Unit == Unit),
            Say("calibration-needs-coils"),
            nameof(stations)
        );
        CalibrationPosing posing = new(all, site ?? new());
        (Pins, Stations) = (posing.Stations.Count(CoilCalibration.isPinned), posing.Stations.Length);
        Guard.That(
            CoilCalibration.pinnedUnknowns(posing.Stations).Length > 0,
            posing.Notices is [var idle, ..] ? idle.Statement : Say("calibration-needs-pins"),
            nameof(stations)
        );
        core = CoilCalibration.fit(posing.Stations, LayeredInversion.HostOf(progress, cancellationToken));

        Estimated? Find(Unknown unknown) =>
            Array.IndexOf(core.Unknowns, unknown) is >= 0 and var k
                ? new(core.Estimate.Values[k], Math.Sqrt(core.Estimate.Covariance[k, k]))
                : null;
        Pairs =
        [
            .. from unknown in core.Unknowns.OfType<Unknown.Gain>()
            let gain = Find(unknown).GetValueOrDefault()
            select new PairCalibration(
                CoilPair.Of(unknown.pair),
                new(Math.Exp(gain.Value), Math.Exp(gain.Value) * gain.StandardError),
                Find(
                        Unknown.NewOffset(
                            unknown.pair,
                            Unit == MisfitUnit.MillisiemensPerMetre ? Part.Conductivity : Part.Quadrature
                        )
                    )
                    .GetValueOrDefault(),
                Find(Unknown.NewOffset(unknown.pair, Part.InPhase))
            ),
        ];
        SeparationErrors =
        [
            .. from unknown in core.Unknowns.OfType<Unknown.Primary>()
            let excess = Find(unknown).GetValueOrDefault()
            let length = unknown.separation * Math.Pow(1 + excess.Value, -1.0 / 3)
            select (unknown.separation, new Estimated(length - unknown.separation, length * excess.StandardError / 3)),
        ];

        CalibrationStation[] compared =
        [
            .. posing.Usable.Where((_, i) => i % (1 + ((Stations - 1) / MostCompared)) == 0),
        ];
        double Misfit(LoopCalibration? calibration) =>
            Core.Site.Plane.median(
                Cores.Map(compared, one => BestMisfit(one, calibration, cancellationToken), cancellationToken)
            );
        (MisfitBefore, MisfitAfter, Compared) = (Misfit(null), Misfit(this), compared.Length);
        Notices =
        [
            .. posing.Notices,
            .. Pins == 0 ? [new(NoticeKind.Unresolved, Say("calibration-unpinned"))] : Array.Empty<Notice>(),
        ];
    }

    /// <summary>Of the offsets and the misfits.</summary>
    public MisfitUnit Unit { get; }

    /// <summary>One for each pair of coils at each frequency. Empty if there are no <see cref="Pins"/>.</summary>
    public ImmutableArray<PairCalibration> Pairs { get; }

    /// <summary>For coplanar coils with an in-phase part: each listed separation, and what is to be added to it, in m.</summary>
    public ImmutableArray<(double Separation, Estimated Error)> SeparationErrors { get; }

    /// <summary>How many stations share it.</summary>
    public int Stations { get; }

    /// <summary>At how many of them a borehole, a sounding or a held depth pins it.</summary>
    public int Pins { get; }

    /// <summary>The median, over some stations spread through the survey, of the lowest misfit without it.</summary>
    public double MisfitBefore { get; }

    /// <summary>The same with it.</summary>
    public double MisfitAfter { get; }

    /// <summary>The number of those stations.</summary>
    public int Compared { get; }

    /// <summary>What it could not use, and what it leaves open.</summary>
    public ImmutableArray<Notice> Notices { get; }

    internal (double[] Values, Pattern Doubt) Corrected(Layout layout, double[] observed)
    {
        Calibration.Dependence dependence = CoilCalibration.dependence(core.Unknowns, layout.Data);
        double[] values = Calibration.corrected(dependence, core.Estimate.Values, observed);
        return (values, Calibration.doubt(dependence, core.Estimate, values));
    }

    internal double[] AsRead(Layout layout, double[] truth) =>
        Calibration.asRead(CoilCalibration.dependence(core.Unknowns, layout.Data), core.Estimate.Values, truth);

    private static double BestMisfit(
        CalibrationStation station,
        LoopCalibration? calibration,
        CancellationToken cancellationToken
    )
    {
        InversionOptions quick = new()
        {
            Layers = station.Options.Layers,
            Constraints = station.Options.Constraints,
            Quick = true,
        };
        return LayeredInversion
            .Run(
                (station.Loop with { Calibration = calibration }).Pose,
                quick,
                null,
                null,
                cancellationToken,
                Redundancy.Any
            )
            .Rms;
    }
}
