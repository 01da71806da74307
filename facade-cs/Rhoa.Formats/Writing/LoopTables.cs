namespace Rhoa.Formats;

/// <summary>Tables and sentences of loop readings: their fit, their calibration, and what they add to direct current.</summary>
internal static class LoopTables
{
    /// <summary>Each loop reading of some fits, of either kind, beside its fitted values.</summary>
    public static ResultTable Readings(IReadOnlyList<LayeredFit> fits)
    {
        static (ResultColumn, Func<(LayeredFit Fit, FittedLoopReading Point), object?>) Column(
            string header,
            bool isMetered,
            Func<FittedLoopReading, double?> value
        ) => (new(header, digits: 4), row => row.Point.Reading.IsMetered == isMetered ? value(row.Point) : null);
        return ResultTable.Of(
            fits.Any(fit => fit is Interpretation) ? "Loop readings" : "Readings",
            fits.SelectMany(fit => (fit.Loop?.Readings ?? []).Select(reading => (Fit: fit, Point: reading))),
            FitTables.Station<(LayeredFit Fit, FittedLoopReading Point)>(fits, row => row.Fit, evenAlone: false),
            (new("Offset (m)"), row => row.Point.Reading.Offset),
            (new("Frequency (Hz)"), row => row.Point.Reading.Frequency),
            Column(Term("In-phase"), false, point => point.Reading.InPhase),
            Column(Term("Fitted in-phase"), false, point => point.FittedInPhase),
            Column(Term("Quadrature"), false, point => point.Reading.Quadrature),
            Column(Term("Fitted quadrature"), false, point => point.FittedQuadrature),
            Column(Term("Conductivity"), true, point => point.Reading.ApparentConductivity),
            Column(Term("Fitted conductivity"), true, point => point.FittedConductivity),
            (new("Unit"), row => row.Point.Reading switch
                {
                    { IsMetered: true } => "mS/m",
                    { Radius: 0 } => "%",
                    _ => "A/m",
                }),
            (new("Coils"), row => CoilsOf(row.Point.Reading)),
            (new("Height (m)"), row => row.Point.Reading.Height ?? row.Fit.Loop!.Sounding.Height),
            (new("Remark"), row => row.Point.Reading.IsExcluded ? Tr("excluded")
                : row.Point.SlipProbability > 0.5 ? Tr("slip")
                : null)
        );
    }

    /// <summary>The gain and the offsets of each pair of coils, with their standard errors.</summary>
    public static ResultTable Calibration(LoopCalibration calibration)
    {
        ArgumentNullException.ThrowIfNull(calibration);
        string unit = Words.Symbol(calibration.Unit);
        static (ResultColumn, Func<PairCalibration, object?>)[] Columns(
            string name,
            string header,
            Func<PairCalibration, Estimated?> of
        ) =>
            [
                (new(header, digits: 3), pair => of(pair)?.Value),
                (new($"{name} ±", digits: 2), pair => of(pair)?.StandardError),
            ];
        return ResultTable.Of(
            "Calibration",
            calibration.Pairs,
            [
                (new("Coils"), one => Name(one.Pair.Orientation)),
                (new("Separation (m)"), one => one.Pair.Separation),
                (new("Frequency (Hz)"), one => one.Pair.Frequency),
                .. Columns("Gain", Term("Gain"), one => one.Gain),
                .. Columns("In-phase", $"{Term("In-phase offset")} ({unit})", one => one.InPhaseOffset),
                .. calibration.Unit == MisfitUnit.MillisiemensPerMetre
                    ? Columns("Offset", $"{Term("Offset")} ({unit})", one => one.Offset)
                    : Columns("Quadrature", $"{Term("Quadrature offset")} ({unit})", one => one.Offset),
            ]
        );
    }

    /// <summary>What a calibration rests on, and what it gains.</summary>
    public static IReadOnlyList<Statement> Summary(LoopCalibration calibration)
    {
        ArgumentNullException.ThrowIfNull(calibration);
        return
        [
            Say(
                "calibration-result",
                ("stations", calibration.Stations),
                ("pins", calibration.Pins),
                ("compared", calibration.Compared),
                ("before", calibration.MisfitBefore),
                ("after", calibration.MisfitAfter),
                ("unit", Words.Symbol(calibration.Unit))
            ),
            .. calibration.SeparationErrors.Select(one =>
                Say(
                    "separation-error",
                    ("length", one.Separation + one.Error.Value),
                    ("error", one.Error.StandardError),
                    ("listed", one.Separation)
                )
            ),
        ];
    }

    /// <summary>The 90 % range of each value by each kind of data alone, and by both. Null unless the fit has both, and ranges.</summary>
    public static ResultTable? Contributions(LayeredFit fit, Wording wording) =>
        Contribution.Of(fit) is [_, ..] rows
            ? ResultTable.Of(
                "What each kind of data gives",
                rows,
                (new("90 % range of"), row => wording.Of(row.What)),
                (new("Sounding alone"), row => wording.Of(row.Current)),
                (new("Loop readings alone"), row => wording.Of(row.Loop)),
                (new("Both"), row => wording.Of(row.Both))
            )
            : null;

    /// <summary>The same in a few sentences.</summary>
    internal static IEnumerable<Statement> Contributed(LayeredFit fit)
    {
        if (fit is not Interpretation { Separately: { } apart, Loop: { } loop })
        {
            yield break;
        }

        yield return Say(
            "joint-misfits",
            ("together", fit.Rms),
            ("alone", apart.DirectCurrent.Rms),
            ("loopTogether", loop.Rms),
            ("loopAlone", apart.Loop.Rms),
            ("unit", Words.Symbol(loop.Sounding.Unit))
        );
        if (!apart.AreAtOdds && Contribution.Of(fit).MaxBy(row => row.Narrowing) is { } most)
        {
            yield return most.Narrowing < 1.15
                ? Say("joint-no-gain")
                : Say(
                    "joint-gain",
                    ("what", most.What),
                    ("current", most.Current),
                    ("loop", most.Loop),
                    ("both", most.Both)
                );
        }
    }

    internal static string? CoilsOf(LoopReading reading) => reading.Radius == 0 ? Name(reading.Orientation) : null;

    private static string Name(CoilOrientation orientation) => Words.Spelled(orientation).ToUpperInvariant();
}
