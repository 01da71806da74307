using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Rhoa.Formats;

namespace Rhoa.Benchmarks;

/// <summary>
/// Makes the tables of grids and datum shifts from the EPSG dataset that comes with PROJ. It measures Rhoa's projection library
/// against PROJ on every grid, and keeps only those on which the two agree.
/// </summary>
internal static class GridTables
{
    /// <summary>In m: less than any datum shift is known to.</summary>
    private const double Agreement = 0.25;

    /// <summary>
    /// Each datum's Helmert shifts to WGS 84, or to ETRS89, which lies within a metre of it. Rotations are in seconds, as position
    /// vectors. A datum with a prime meridian of its own takes those of its twin at Greenwich. Shifts for use at sea are left out.
    /// </summary>
    private const string ShiftsQuery = """
        with twins(datum, twin) as (
          select code, code from geodetic_crs where auth_name = 'EPSG'
          union select source_crs_code, target_crs_code from other_transformation where auth_name = 'EPSG' and method_code = 9601),
        shifts as (
          select datum, accuracy + (target_crs_code <> 4326) as accuracy, west_lon, south_lat, east_lon, north_lat, tx, ty, tz, rx, ry, rz, h.name,
            iif(method_code = 9607, -1, 1) * turn.conv_factor * 206264.80624709636 as seconds,
            scale_difference * scale.conv_factor * 1e6 as ppm, move.conv_factor as metres, extent.name as area
          from helmert_transformation h join twins on twin = source_crs_code
          join usage on object_table_name = 'helmert_transformation' and object_auth_name = 'EPSG' and object_code = h.code
          join extent on extent.auth_name = extent_auth_name and extent.code = extent_code
          join unit_of_measure move on move.code = translation_uom_code
          left join unit_of_measure turn on turn.code = rotation_uom_code
          left join unit_of_measure scale on scale.code = scale_difference_uom_code
          where h.auth_name = 'EPSG' and not h.deprecated and method_code in (9603, 9606, 9607) and target_crs_code in (4326, 4258)
            and accuracy < 100 and (area not like '%offshore%' or area like '%onshore%') and area not like '%North Sea%')
        select distinct datum, accuracy, west_lon, south_lat, east_lon, north_lat,
          printf('%g,%g,%g,%g,%g,%g,%g', round(tx * metres, 3), round(ty * metres, 3), round(tz * metres, 3),
            rx * seconds + 0, ry * seconds + 0, rz * seconds + 0, ppm), name, area
        from shifts order by 1, 2, name
        """;

    /// <summary>Withdrawn codes are left out: many were wrong, and a GIS silently takes their replacements.</summary>
    private const string GridsQuery = """
        select grid.code, geodetic_crs_code, min(west_lon), min(south_lat), max(east_lon), max(north_lat), grid.name
        from projected_crs grid
        join usage on object_table_name = 'projected_crs' and object_auth_name = 'EPSG' and object_code = grid.code
        join extent on extent.auth_name = extent_auth_name and extent.code = extent_code
        where grid.auth_name = 'EPSG' and not grid.deprecated and west_lon is not null group by grid.code order by grid.code + 0
        """;

    /// <summary>The dataset has no shift for these. CGCS2000 is ITRF97 at 2000.0, which has moved by a metre or so since.</summary>
    private static readonly string[][] Geocentric =
    [
        ["4326", "0", "-180", "-90", "180", "90", "", "", ""],
        ["4490", "2", "73.62", "16.7", "134.77", "53.56", "0,0,0,0,0,0,0", "CGCS2000 taken as WGS 84", "China"],
    ];

    /// <summary>Rewrites the tables. <paramref name="prefix"/> holds PROJ and SQLite as conda-forge installs them.</summary>
    public static void Write(string prefix)
    {
        string[][] shifts = [.. Geocentric, .. Query(prefix, ShiftsQuery)];
        ILookup<string, string[]> byDatum = shifts.ToLookup(shift => shift[0]);
        string[][] all = Query(prefix, GridsQuery);
        string[][] shifted = [.. all.Where(grid => byDatum.Contains(grid[1]))];
        string[][] kept =
        [
            .. shifted
                .AsParallel()
                .AsOrdered()
                .Select(string[] (grid) => [.. grid, WithAxes(Definition(prefix, grid[0]))])
                .Where(grid => Miss(prefix, grid, byDatum[grid[1]].MaxBy(shift => shift[6].Length)![6]) <= Agreement),
        ];
        string version = Query(prefix, "select value from metadata where key = 'EPSG.VERSION'")[0][0];
        void Save(string name, string columns, IEnumerable<string[]> rows) =>
            File.WriteAllLines(
                $"facade-cs/Rhoa.Formats/Grids/{name}.tsv",
                [
                    $"# {columns}. From the EPSG Geodetic Parameter Dataset {version}, © IOGP, by {nameof(GridTables)}.cs.",
                    .. rows.Select(row => string.Join('\t', row)),
                ]
            );

        Console.WriteLine(
            $"Left out: {string.Join(' ', shifted.Select(grid => grid[0]).Except(kept.Select(grid => grid[0])))}"
        );
        Save("grids", "Code, datum, west, south, east, north, name, definition", kept);
        Save(
            "shifts",
            "Datum, accuracy in m, west, south, east, north, Helmert parameters, name, area",
            shifts.IntersectBy(kept.Select(grid => grid[1]), shift => shift[0]).SelectMany(first => byDatum[first[0]])
        );
        Console.WriteLine($"{all.Length} grids, {shifted.Length} with a shift, {kept.Length} within {Agreement} m.");
    }

    private static string Definition(string prefix, string code) =>
        string.Join(
            ' ',
            Run(prefix, "projinfo", "", $"EPSG:{code}", "-o", "PROJ", "-q", "--single-line")
                .Replace("+datum=NAD27", "+ellps=clrk66", StringComparison.Ordinal)
                .Replace("+datum=NAD83", "+ellps=GRS80", StringComparison.Ordinal)
                .Replace("+datum=", "+ellps=", StringComparison.Ordinal)
                .Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries)
                .Where(word =>
                    word.Split('=')[0] is not ("+no_defs" or "+type" or "+towgs84" or "+nadgrids" or "+wktext")
                )
                .Where(word => word != "+units=m")
        );

    /// <summary>
    /// The library misreads an ellipsoid that is given by its flattening, lacks Clarke's as the IGN has it, and drops the shift
    /// of any datum on that of WGS 84. So these are given by their axes.
    /// </summary>
    private static string WithAxes(string definition) =>
        Regex.Replace(
            definition
                .Replace("+ellps=clrk80ign", "+a=6378249.2 +b=6356515", StringComparison.Ordinal)
                .Replace("+ellps=WGS84", "+a=6378137 +rf=298.257223563", StringComparison.Ordinal),
            @"\+a=(\S+) \+rf=(\S+)",
            match =>
            {
                double major = Number(match.Groups[1].Value);
                return $"+a={major} +b={Math.Round(major * (1 - (1 / Number(match.Groups[2].Value))), 5)}";
            }
        );

    /// <summary>The greatest miss in m, both ways, at the middle of a grid's area and towards its corners.</summary>
    private static double Miss(string prefix, string[] grid, string helmert)
    {
        Extent area = Extent.Of(grid.AsSpan(2));
        (double Longitude, double Latitude)[] places =
        [
            .. new[] { (0.5, 0.5), (0.1, 0.1), (0.1, 0.9), (0.9, 0.1), (0.9, 0.9) }.Select(share =>
                (
                    Math.IEEERemainder(area.West + (share.Item1 * area.Width), 360),
                    double.Lerp(area.South, area.North, share.Item2)
                )
            ),
        ];
        string[] wanted = Run(
                prefix,
                "cs2cs",
                string.Concat(places.Select(place => $"{place.Longitude} {place.Latitude}\n")),
                $"-f %.4f +proj=longlat +datum=WGS84 +to {GridTransform.WithShift(grid[7], helmert)}".Split(' ')
            )
            .Split(['\t', ' ', '\n'], StringSplitOptions.RemoveEmptyEntries);
        try
        {
            GridTransform transform = new(grid[7], helmert);
            return places
                .Select(
                    (place, i) =>
                    {
                        MapPoint right = new(Number(wanted[3 * i]), Number(wanted[(3 * i) + 1]));
                        (double longitude, double latitude) = transform.ToDegrees(right);
                        double back = double.Hypot(
                            Math.IEEERemainder(longitude - place.Longitude, 360) * double.CosPi(latitude / 180),
                            latitude - place.Latitude
                        );
                        return Math.Max(
                            111_200 * back,
                            transform.ToGrid(place.Longitude, place.Latitude).DistanceTo(right)
                        );
                    }
                )
                .Aggregate(Math.Max);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The library lacks the projection, or PROJ cannot spell it.
            return double.NaN;
        }
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static string[][] Query(string prefix, string query) =>
        [
            .. Run(prefix, "sqlite3", "", "-separator", "\t", "-noheader", $"{prefix}/share/proj/proj.db", query)
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => line.Split('\t')),
        ];

    private static string Run(string prefix, string program, string input, params string[] arguments)
    {
        using Process process = Process.Start(
            new ProcessStartInfo($"{prefix}/bin/{program}", arguments)
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        return process.StandardOutput.ReadToEnd();
    }
}
