using Rhoa.Formats;

namespace Rhoa.Reports;

/// <summary>The table and the sentences of a survey's calibration.</summary>
internal static class CalibrationTables
{
    /// <summary>The gain and the offsets of each pair of coils, with their standard errors.</summary>
    public static ResultTable Calibration(LoopCalibration calibration)
    {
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
                (new("Coils"), one => Words.Spelled(one.Pair.Orientation).ToUpperInvariant()),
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
    public static IReadOnlyList<Statement> Summary(LoopCalibration calibration) =>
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
