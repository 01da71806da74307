using Rhoa.Formats;

namespace Rhoa.Reports;

/// <summary>The members of each kind of result, for <see cref="JsonOutput"/>. Later versions add members, but rename and remove none.</summary>
internal static class ResultJson
{
    /// <summary>The positions of an array's electrodes.</summary>
    public static Members Of(ElectrodeArray array)
    {
        Electrode?[] Electrodes() => [array.A, array.B, array.M, array.N];
        return new Members(capacity: 7)
        {
            ["a"] = array.A?.X,
            ["b"] = array.B?.X,
            ["m"] = array.M?.X,
            ["n"] = array.N?.X,
        }
            .Maybe("depths", array.IsBuried ? Electrodes().Select(electrode => electrode?.Depth) : null)
            .Maybe("y", array.IsOffLine ? Electrodes().Select(electrode => electrode?.Y) : null)
            .Maybe("ideal", array.IsIdeal ? true : null);
    }

    /// <summary>Those, and what the array reads in Ω·m.</summary>
    public static Members Of(ElectrodeArray array, double apparentResistivity) =>
        Of(array).With("apparentResistivity", apparentResistivity);

    /// <summary>Layered fits, of direct-current or loop soundings.</summary>
    public static Members Of(IEnumerable<LayeredFit> fits) => new() { ["soundings"] = fits.Select(FitJson.Of) };

    /// <summary>The fits of a site, and what follows from them together.</summary>
    public static Members Of(Site site)
    {
        Members Placed(string name, Location? location, MapPoint? position) =>
            new()
            {
                ["name"] = name,
                ["x"] = position?.East,
                ["y"] = position?.North,
                ["z"] = location?.Elevation,
                ["longitude"] = SiteTables.Degrees(site.Plan, location, position)?.Longitude,
                ["latitude"] = SiteTables.Degrees(site.Plan, location, position)?.Latitude,
            };
        return Of(site.Fits)
            .Maybe(
                "traverses",
                site.Traverses.IsEmpty ? null : TraverseResults.Json(site.Traverses, site.Plan)["traverses"]
            )
            .Maybe("calibration", site.Calibration is { } calibration ? FitJson.Of(calibration) : null)
            .With(
                "survey",
                new Members
                {
                    ["crs"] = site.Plan.System?.ToString(),
                    ["datumShift"] = Of(site.Plan.Shift),
                    ["tied"] = site.Options.Tie,
                    ["ranking"] = !site.IsRanked ? null : Words.Spelled(site.Options.Ranking),
                    ["stations"] = site.Stations.Select(station =>
                        Placed(station.Name, station.Location, station.Position)
                            .With("rank", station.Rank)
                            .With("leader", station.IsLeader)
                            .With("expectedDepth", station.Found?.Top.Median)
                            .With("budgetDepth", station.BudgetDepth)
                            .With("drilling", Of(station.Drilling))
                    ),
                    ["boreholes"] = site.Boreholes.Select(hole =>
                        Placed(hole.Borehole.Name, hole.Location, hole.Position)
                            .With("station", hole.Station)
                            .With("distance", hole.Distance)
                            .With("top", hole.Top)
                            .With("foretold", FitJson.Points(hole.Predicted))
                            .With("inside", hole.IsInside)
                            .With("contradicted", hole.IsContradicted)
                    ),
                }
            );
    }

    public static Members? Of(DatumShift? shift) =>
        shift is null
            ? null
            : new()
            {
                ["name"] = shift.Name,
                ["area"] = shift.Area,
                ["accuracy"] = shift.Accuracy,
            };

    /// <summary>A deep end that the data do not set is null.</summary>
    private static Members? Of(DrillingPlan? plan)
    {
        static double?[] Ends(LikelyRange range) => [range.Low, range.Median, range.IsHighOpen ? null : range.High];
        return plan is null
            ? null
            : new()
            {
                ["depth"] = Ends(plan.Depth),
                ["casing"] = Ends(plan.Casing),
                ["passesThrough"] = plan.PassesThrough,
                ["protection"] = new[] { plan.LeastProtection, plan.Protection, plan.GreatestProtection }.Select(one =>
                    Words.Spelled(one)
                ),
            };
    }

    /// <summary>Direct interpretations.</summary>
    public static Members Of(IEnumerable<DirectInterpretation> results) => new() { ["soundings"] = results.Select(Of) };

    /// <summary>Profiles, corrected for terrain.</summary>
    public static Members Of(IEnumerable<TerrainCorrection> corrections) =>
        new() { ["profiles"] = corrections.Select(Of) };

    /// <summary>The soils of an earthing site.</summary>
    public static Members Of(SiteSoil site)
    {
        Members soils = new()
        {
            ["verdict"] = site.Verdict.ToString(),
            ["traverses"] = site.Traverses.Select(Of),
            ["site"] = Of(site.Site),
            ["lower"] = Of(site.Lower),
            ["upper"] = Of(site.Upper),
        };
        if (site.Rods is not { } rods)
        {
            return soils;
        }

        return soils
            .With(
                "electrode",
                Of(rods.Rods)
                    .With("depthReached", rods.DepthReached)
                    .With("limitedLength", rods.LimitedLength)
                    .With("goal", rods.Goal)
                    .With("likelyLength", rods.LikelyLength)
                    .With("safeLength", rods.SafeLength)
            )
            .With("rods", rods.Asked.Select(Of))
            .With("rodCurve", rods.Points.Select(Of));
    }

    /// <summary>An electrode.</summary>
    public static Members Of(RodGroup rods) =>
        new()
        {
            ["diameter"] = rods.Diameter,
            ["count"] = rods.Count,
            ["spacing"] = rods.Spacing,
            ["layout"] = Words.Spelled(rods.Layout),
        };

    /// <summary>Its resistance at one length.</summary>
    public static Members Of(RodPoint point) =>
        new Members { ["length"] = point.Length, ["resistance"] = point.Resistance }
            .Maybe("low", point.Low)
            .Maybe("high", point.High)
            .Maybe("nineInTen", point.NineInTen);

    /// <summary>What a field file holds, with its soundings as they stand after any checks.</summary>
    public static Members Of(FieldFile file, IEnumerable<Sounding> soundings) =>
        new()
        {
            ["kind"] = Words.Spelled(file.Kind),
            ["boreholes"] = file.Boreholes.Select(Of),
            ["places"] = file.Places.Select(place => new Members
            {
                ["name"] = place.Name,
                ["location"] = Of(place.Location),
            }),
            ["ground"] = (file.Ground?.Points ?? []).Select(point => new[] { point.X, point.Z }),
            ["soundings"] = soundings.Select(sounding =>
                new Members { ["name"] = sounding.Name }
                    .Maybe("location", Of(sounding.Location))
                    .Maybe("date", sounding.Date)
                    .Maybe("chargeabilityUnit", sounding.ChargeabilityUnit)
                    .With("readings", sounding.Readings.Select(Of))
                    .WithNotices(sounding.Notices)
            ),
            ["profiles"] = file.Profiles.Select(Of),
            ["loops"] = file.Loops.Select(loop =>
                new Members { ["name"] = loop.Name }
                    .Maybe("location", Of(loop.Location))
                    .With("unit", loop.HasSmallCoils ? "%" : "A/m")
                    .With(
                        "readings",
                        loop.Readings.Select(reading =>
                            LoopView
                                .WithCoils(
                                    new()
                                    {
                                        ["frequency"] = reading.Frequency,
                                        ["offset"] = reading.Offset,
                                        ["radius"] = reading.Radius,
                                        ["inphase"] = reading.InPhase,
                                        ["quadrature"] = reading.Quadrature,
                                    },
                                    reading
                                )
                                .Maybe("row", reading.Row)
                        )
                    )
                    .WithNotices(loop.Notices)
            ),
            ["tables"] = file.Layouts.Select(Of),
        };

    internal static Members Of(Reading reading) =>
        Of(reading.Array, reading.ApparentResistivity)
            .Maybe("errorPercent", reading.ErrorPercent)
            .Maybe("apparentChargeability", reading.ApparentChargeability)
            .Maybe("chargeabilityError", reading.ChargeabilityError)
            .Maybe("decay", reading.Decay.IsEmpty ? null : reading.Decay)
            .Maybe("spread", reading.Spread)
            .Maybe("time", reading.Time)
            .Maybe("row", reading.Row);

    internal static Members Of(LayeredEarth earth) =>
        new Members { ["resistivities"] = earth.Resistivities, ["thicknesses"] = earth.Thicknesses }.Maybe(
            "anisotropies",
            earth.IsIsotropic ? null : earth.Anisotropies
        );

    internal static Members? Of(Location? location) =>
        location is null
            ? null
            : new Members()
                .Maybe(location.IsGeographic ? "longitude" : "x", location.X)
                .Maybe(location.IsGeographic ? "latitude" : "y", location.Y)
                .Maybe("z", location.Elevation);

    internal static Members Of(Profile profile) =>
        new Members
        {
            ["name"] = profile.Name,
            ["distance"] = profile.Distances == DistanceKind.Horizontal ? "horizontal" : "along",
            ["surface"] = (profile.Surface?.Points ?? []).Select(point => new[] { point.X, point.Z }),
            ["readings"] = profile.Readings.Select(Of),
        }
            .WithNotices(profile.Notices)
            .Maybe("chargeabilityUnit", profile.ChargeabilityUnit)
            .Maybe(
                "decayWindows",
                profile.DecayWindows.IsEmpty
                    ? null
                    : profile.DecayWindows.Select(window => new[] { window.Start, window.Length })
            )
            .Maybe(
                "water",
                profile.Water is { } water
                    ? new Members
                    {
                        ["level"] = water.Level,
                        ["resistivity"] = water.Resistivity,
                        ["floating"] = water.ElectrodesFloat,
                    }
                    : null
            )
            .Maybe("overlaps", profile.Overlaps.IsEmpty ? null : profile.Overlaps.Select(Of))
            .Maybe(
                "coordinates",
                profile.Coordinates.IsEmpty
                    ? null
                    : profile.Coordinates.Select(point => new[] { point.Position, point.East, point.North })
            );

    internal static Members Of(SpreadOverlap overlap) =>
        new()
        {
            ["spreads"] = new[] { overlap.First, overlap.Second },
            ["from"] = overlap.From,
            ["to"] = overlap.To,
            ["readings"] = overlap.Readings,
            ["differencePercent"] = overlap.DifferencePercent,
            ["biasPercent"] = overlap.BiasPercent,
        };

    internal static Members Of(TableLayout layout) =>
        new()
        {
            ["source"] = layout.Source,
            ["columns"] = layout.Columns.Select(column => new Members
            {
                ["header"] = column.Header,
                ["role"] = Words.Spelled(column.Role),
                ["meaning"] = column.Meaning,
                ["firstValues"] = column.FirstValues,
            }),
            ["method"] = layout.Method,
        };

    private static Members Of(Borehole hole) =>
        new()
        {
            ["name"] = hole.Name,
            ["station"] = hole.Station,
            ["location"] = Of(hole.Location),
            ["beds"] = hole.Beds.Select(bed => new Members
            {
                ["from"] = bed.From,
                ["to"] = bed.To,
                ["lithology"] = bed.Lithology,
                ["resistivity"] = bed.Resistivity,
                ["target"] = bed.IsTarget,
            }),
        };

    private static Members Of(DirectInterpretation result) =>
        Of(result.Earth)
            .With("name", result.Sounding.Name)
            .With("rmsPercent", result.RmsPercent)
            .WithNotices(result.Notices)
            .With(
                "transform",
                result.Transform.Select(point => new Members
                {
                    ["wavenumber"] = point.Wavenumber,
                    ["value"] = point.Value,
                    ["standardError"] = point.StandardError,
                })
            );

    private static Members? Of(SoilModel? soil) =>
        soil is null
            ? null
            : FitJson.Of(soil.Fit).With("uniformResistivity", soil.UniformResistivity).WithNotices(soil.Notices);

    private static Members Of(TerrainCorrection correction)
    {
        static Members Crossed(Crossing crossing) =>
            new()
            {
                ["position"] = crossing.Position,
                ["spacing"] = crossing.Spacing,
                ["conductive"] = crossing.IsConductive,
            };
        return Of(correction.Profile)
            .WithNotices(correction.Notices)
            .With("relativeError", correction.RelativeError)
            .With("crossingsBefore", correction.CrossingsBefore.Select(Crossed))
            .With("crossingsAfter", correction.CrossingsAfter.Select(Crossed))
            .With(
                "readings",
                correction.Readings.Select(row =>
                    Of(row.Reading)
                        .With("alongGround", Of(row.AlongGround, row.Uncorrected))
                        .With("terrainFactor", row.TerrainFactor)
                        .With("corrected", row.Corrected)
                )
            );
    }
}
