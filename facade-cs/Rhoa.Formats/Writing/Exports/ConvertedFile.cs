using Rhoa.Formats.Tables;
using Rhoa.Formats.Writing;

namespace Rhoa.Formats;

/// <summary>Writes readings for other programs, so that Rhoa reads the same back.</summary>
internal static class ConvertedFile
{
    /// <summary>What a format has no place for, of all that a profile holds.</summary>
    /// <param name="profile">The readings.</param>
    /// <param name="format">RES2DINV, the unified format, or a table.</param>
    /// <exception cref="NotSupportedException">The format cannot hold the readings themselves.</exception>
    public static IReadOnlyList<Notice> Losses(Profile profile, FieldFormat format)
    {
        LineToWrite line = new(profile);
        bool isSection = format == FieldFormat.Res2Dinv;
        Notice[] water =
            profile.Water is not null
            && format != FieldFormat.Unified
            && !(isSection && Res2DinvWriter.Holds(profile.Water))
                ? [new(NoticeKind.LeftOut, Say("water-not-written"))]
                : [];
        if (format == FieldFormat.Table)
        {
            return line.IsGroundAtElectrodes ? water : [new(NoticeKind.LeftOut, Say("ground-written-apart")), .. water];
        }

        bool isIdeal = profile.Readings.Any(reading => reading.Array.IsIdeal);
        if (isIdeal || (line.HasBuried && (isSection || line.Electrodes.Any(at => at.Y != 0))))
        {
            throw Refusal.NotSupported(
                Say(isIdeal ? "ideal-not-written" : "buried-not-written").At(new() { Station = profile.Name })
            );
        }

        if (
            isSection
            && profile.Readings.Any(reading =>
                reading.Array is { A: not { Y: 0 }, B: not { Y: 0 } } or { M: not { Y: 0 }, N: not { Y: 0 } }
            )
        )
        {
            throw Refusal.NotSupported(Say("off-line-not-written"));
        }

        int gaps = profile.Readings.Count(reading =>
            (line.HasErrors && reading.ErrorPercent is null)
            || (line.HasChargeabilities && reading.ApparentChargeability is null)
        );
        int flat = profile.Readings.Count(reading =>
            reading.ApparentChargeability is not null && reading.Decay.Length < profile.DecayWindows.Length
        );
        Statement?[] losses =
        [
            flat > 0 ? Say("decays-written-flat", ("readings", flat)) : null,
            gaps > 0 ? Say("gaps-written-as-zero", ("readings", gaps)) : null,
            isSection && line.Electrodes.Any(at => at.Y != 0) ? Say("poles-written-as-remote") : null,
            isSection && line is { HasOwnFactors: true, NeedsResistances: false }
                ? Say("resistances-not-written")
                : null,
            isSection && (line.HasErrors || line.HasChargeabilityErrors)
                ? Say(profile.DecayWindows.IsEmpty ? "errors-stop-other-readers" : "errors-not-written")
                : null,
            isSection && line.HasChargeabilities && profile.ChargeabilityUnit is null
                ? Say("chargeability-unit-assumed")
                : null,
        ];
        return [.. losses.OfType<Statement>().Select(loss => new Notice(NoticeKind.LeftOut, loss)), .. water];
    }

    /// <summary>Writes RES2DINV's general array.</summary>
    /// <exception cref="NotSupportedException">As for <see cref="Losses"/>.</exception>
    public static void WriteRes2Dinv(TextWriter writer, Profile profile)
    {
        Losses(profile, FieldFormat.Res2Dinv);
        Res2DinvWriter.Write(writer, profile);
    }

    /// <summary>Writes the unified data format.</summary>
    /// <exception cref="NotSupportedException">As for <see cref="Losses"/>.</exception>
    public static void WriteUnified(TextWriter writer, Profile profile)
    {
        Losses(profile, FieldFormat.Unified);
        UnifiedWriter.Write(writer, profile);
    }

    /// <summary>A row for each reading, with the positions as the profile measures them.</summary>
    public static ResultTable Table(Profile profile)
    {
        LineToWrite line = new(profile);
        IEnumerable<(ResultColumn, Func<int, object?>)> Four(
            string before,
            string after,
            Func<Electrode, double?> value
        )
        {
            Dictionary<Electrode, double?> values = line.Electrodes.ToDictionary(at => at, value);
            return "ABMN".Select(
                (letter, place) =>
                    (
                        new ResultColumn($"{before}{letter}{after}"),
                        new Func<int, object?>(i =>
                            profile.Readings[i].Array is var array
                            && new[] { array.A, array.B, array.M, array.N }[place] is { } at
                                ? values[at]
                                : null
                        )
                    )
            );
        }

        return ResultTable.Of(
            "Readings",
            Enumerable.Range(0, profile.Readings.Length),
            [
                (new("Line"), _ => profile.Name),
                (new("Date"), i => profile.Readings[i].Time),
                .. ArrayColumns.For(Enumerable.Range(0, profile.Readings.Length), i => profile.Readings[i].Array),
                .. Four("z", " (m)", at => line.GroundAt(at.X)?.Z),
                .. Four("Global x", "", at => at.Y == 0 ? profile.OnMap(at.X)?.East : null),
                .. Four("Global y", "", at => at.Y == 0 ? profile.OnMap(at.X)?.North : null),
                (new("Distances"), _ => profile.Distances == DistanceKind.Horizontal ? "horizontal" : "along"),
                (new("rho_a (ohm m)"), i => profile.Readings[i].ApparentResistivity),
                (new("K (m)"), i =>
                    line.HasOwnFactors ? profile.Readings[i].ApparentResistivity / profile.Resistances[i] : null
                ),
                (new("Error (%)"), i => profile.Readings[i].ErrorPercent),
                (new(profile.ChargeabilityUnit is { } unit ? $"Chargeability ({unit})" : "Chargeability"), i =>
                    profile.Readings[i].ApparentChargeability
                ),
                (new("Chargeability error"), i => profile.Readings[i].ChargeabilityError),
                .. profile.DecayWindows.Select(
                    (window, w) =>
                        (
                            new ResultColumn(DecayColumns.Heading(window)),
                            new Func<int, object?>(i =>
                                profile.Readings[i].Decay is { IsEmpty: false } decay ? decay[w] : null
                            )
                        )
                ),
            ]
        );
    }

    /// <summary>A row for each reading of some loop soundings.</summary>
    public static ResultTable Table(IReadOnlyList<LoopSounding> loops) =>
        ResultTable.Of(
            "Readings",
            loops.SelectMany(loop => loop.Readings, (loop, reading) => (Loop: loop, Reading: reading)),
            [
                (new("Station"), row => row.Loop.Name),
                .. FitTables.LocationColumns<(LoopSounding Loop, LoopReading Reading)>(row => row.Loop.Location),
                (new("Coils"), row => CoilsOf(row.Reading)),
                (new("Frequency (Hz)"), row => row.Reading.Frequency),
                (new("Coil height (m)"), row => row.Reading.Height),
                (new("Offset (m)"), row => row.Reading.Offset),
                (new("Radius (m)"), row => row.Loop.HasSmallCoils ? null : row.Reading.Radius),
                (new("hz_re (A/m)"), row => row.Loop.HasSmallCoils ? null : row.Reading.InPhase),
                (new("hz_im (A/m)"), row => row.Loop.HasSmallCoils ? null : row.Reading.Quadrature),
                (new("In-phase (%)"), row => row.Loop.HasSmallCoils ? row.Reading.InPhase : null),
                (new("Quadrature (%)"), row =>
                    row.Loop.Unit == MisfitUnit.PercentOfPrimary ? row.Reading.Quadrature : null
                ),
                (new("Conductivity (mS/m)"), row => row.Reading.IsMetered ? row.Reading.ApparentConductivity : null),
                (new("Factory scale"), row =>
                    row.Loop.Notices.Any(notice => notice.Code == "factory-scale-not-undone") ? "CMD" : null
                ),
            ]
        );

    public static string? CoilsOf(LoopReading reading) =>
        reading.Radius == 0 ? Words.Spelled(reading.Orientation).ToUpperInvariant() : null;

    /// <summary>A ground line, as <see cref="TerrainTables"/> reads it.</summary>
    public static ResultTable Table(GroundLine ground, DistanceKind distances) =>
        ResultTable.Of(
            "Surface",
            ground.Points,
            (new(distances == DistanceKind.Horizontal ? "x (m)" : "s (m)"), point =>
                distances == DistanceKind.Horizontal ? point.X : point.Distance
            ),
            (new("z (m)"), point => point.Z)
        );
}
