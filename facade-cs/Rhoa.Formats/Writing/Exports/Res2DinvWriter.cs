using static Rhoa.Formats.Writing.LineToWrite;

namespace Rhoa.Formats.Writing;

/// <summary>Writes a profile as RES2DINV's general array.</summary>
internal static class Res2DinvWriter
{
    public static void Write(TextWriter writer, Profile profile)
    {
        LineToWrite line = new(profile);
        double[] positions = [.. line.Electrodes.Where(at => at.Y == 0).Select(at => at.X).Distinct()];

        // pyGIMLi and ResIPy take elevations from the rows, and pass over a list of horizontal distances.
        bool isInRows =
            profile is { Distances: DistanceKind.Horizontal, Surface: not null } && line.IsGroundAtElectrodes;
        string[] header =
        [
            Words.Printable(profile.Name).TrimStart(';', '#', '!', ' ') is [_, ..] title ? title : "Profile",
            Row(positions.Zip(positions.Skip(1), (a, b) => Math.Round(b - a, 6)).DefaultIfEmpty(1).Min()),
            "11",
            "0",
            "Type of measurement (0=app. resistivity,1=resistance)",
            line.NeedsResistances ? "1" : "0",
            Row(profile.Readings.Length),
            profile.Distances == DistanceKind.Horizontal ? "1" : "2",
            .. line.HasChargeabilities ? Chargeability(profile) : ["0"],
            .. HasErrors(line, profile)
                ? ["Error estimate for data present", "Type of error estimate (0=same unit as data)", "0"]
                : Array.Empty<string>(),
        ];
        foreach (
            string text in header
                .Concat(
                    profile.Readings.Zip(profile.Resistances, (reading, ohms) =>
                        Reading(line, profile, reading, ohms, isInRows)
                    )
                )
                .Concat(Topography(profile, isInRows ? null : line.GroundAt(positions[0])))
                .Concat(WaterLayer(profile.Water))
                .Concat(Coordinates(profile))
                .Concat(["0", "0", "0", "0"])
        )
        {
            writer.WriteLine(text);
        }
    }

    /// <summary>The format has a place for water of a known resistivity, over electrodes on its bed.</summary>
    public static bool Holds(Water? water) => water is { Resistivity: not null, ElectrodesFloat: false };

    /// <summary>How errors go with windows is not known, and the windows matter more.</summary>
    private static bool HasErrors(LineToWrite line, Profile profile) =>
        (line.HasErrors || line.HasChargeabilityErrors) && profile.DecayWindows.IsEmpty;

    /// <summary>With windows, the last line ends in the times that the current is on and off. Both are taken as the end of the decay.</summary>
    private static string[] Chargeability(Profile profile) =>
        [
            profile.DecayWindows.IsEmpty ? "1" : "11",
            "Chargeability",
            Words.Printable(profile.ChargeabilityUnit ?? "mV/V"),
            profile.DecayWindows is [var first, ..] windows && windows[^1].Start + windows[^1].Length is var end
                ? Row([windows.Length, first.Start, .. windows.Select(window => window.Length), end, end])
                : Row(profile.ChargeabilityWindow?.Delay, profile.ChargeabilityWindow?.Length),
        ];

    /// <summary>After a count of no fixed regions.</summary>
    private static string[] WaterLayer(Water? water) =>
        Holds(water)
            ?
            [
                "0",
                "1",
                Reals(
                    water!.Resistivity,
                    water.Banks?.From ?? -Limits.LongestLength,
                    water.Banks?.To ?? Limits.LongestLength,
                    water.Level
                ) + " 0",
            ]
            : [];

    /// <summary>The format can omit only B, and then N. Exchanging either pair, or both pairs with each other, reads the same.</summary>
    private static string Reading(LineToWrite line, Profile profile, Reading reading, double ohms, bool hasElevations)
    {
        static double[] OnLine(params Electrode?[] pair) =>
            [.. pair.OfType<Electrode>().Where(at => at.Y == 0).Select(at => at.X)];
        (double[] current, double[] potential) = (
            OnLine(reading.Array.A, reading.Array.B),
            OnLine(reading.Array.M, reading.Array.N)
        );
        double[] at = current.Length > potential.Length ? [.. potential, .. current] : [.. current, .. potential];
        bool errors = HasErrors(line, profile);
        double?[] charges = profile.DecayWindows.IsEmpty
            ? [reading.ApparentChargeability]
            : [.. profile.DecayWindows.Select((_, w) => InWindow(reading, w))];

        // A remote A or M that is left out changes the sign of the resistance, which is that of K for a positive ρa.
        double value = line.NeedsResistances
            ? ohms * Math.Sign(reading.Array.GeometricFactor) * Math.Sign(Written(at).GeometricFactor)
            : reading.ApparentResistivity;
        string values = Reals([
            .. at.SelectMany(x => new[] { x, hasElevations ? line.GroundAt(x)?.Z : 0 }),
            value,
            .. errors ? [Math.Abs(value) * reading.ErrorPercent / 100] : Array.Empty<double?>(),
            .. line.HasChargeabilities ? charges : [],
            .. line.HasChargeabilities && errors ? [reading.ChargeabilityError] : Array.Empty<double?>(),
        ]);
        return $"{Row(at.Length)} {values}";
    }

    private static ElectrodeArray Written(double[] at) =>
        at switch
        {
            [var a, var m] => ElectrodeArray.InLine(a, null, m, null),
            [var a, var m, var n] => ElectrodeArray.InLine(a, null, m, n),
            _ => ElectrodeArray.InLine(at[0], at[1], at[2], at[3]),
        };

    /// <summary>The list must have a point at the first electrode, and says which it is.</summary>
    private static IEnumerable<string> Topography(Profile profile, GroundPoint? firstElectrode)
    {
        if (firstElectrode is not { } first)
        {
            return ["0"];
        }

        bool isHorizontal =
            profile.Distances == DistanceKind.Horizontal
            || (
                profile.Surface!.Points[0] is var start
                && start.X != start.Distance
                && Math.Abs(first.X - first.Distance) < 1e-6
            );
        GroundPoint[] points =
        [
            .. profile
                .Surface!.Points.Where(point => Math.Abs(point.Distance - first.Distance) > 1e-6)
                .Append(first)
                .OrderBy(point => point.Distance),
        ];
        return
        [
            "Topography in separate list",
            isHorizontal ? "1" : "2",
            Row(points.Length),
            .. points.Select(point => Reals(isHorizontal ? point.X : point.Distance, point.Z)),
            Row(1 + Array.IndexOf(points, first)),
        ];
    }

    private static IEnumerable<string> Coordinates(Profile profile) =>
        profile.Coordinates.IsEmpty
            ? []
            :
            [
                "Global Coordinates present",
                "Number of coordinate points",
                Row(profile.Coordinates.Length),
                "Local Longitude Latitude",
                .. profile.Coordinates.Select(point => Row(point.Position, point.East, point.North)),
            ];
}
