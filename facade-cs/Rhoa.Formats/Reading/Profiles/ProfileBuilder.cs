using Rhoa.Formats.Soundings;
using Rhoa.Formats.Weighing;

namespace Rhoa.Formats.Profiles;

/// <summary>Gathers a profile's readings and ground from any format, has them weighed, and says what was assumed.</summary>
/// <param name="name">The profile's name.</param>
/// <param name="options">The user's options.</param>
internal sealed class ProfileBuilder(string name, ReadOptions options)
{
    private readonly List<Reading> readings = [];
    private readonly List<double> resistances = [];
    private bool listsResistivities;

    public List<Notice> Notices { get; } = [];

    public RowNotices Rows { get; } = new();

    public string? ChargeabilityUnit { get; set; }

    public (double Delay, double Length)? ChargeabilityWindow { get; set; }

    public DecayWindow[] DecayWindows { get; set; } = [];

    public Water? Water { get; set; }

    /// <summary>Whether the listed ρa of electrodes on the bed were made with the factor of their depth under the water.</summary>
    public bool HasSubmergedFactors { get; set; }

    /// <summary>How the format measures positions. If null, horizontally where the electrodes have elevations.</summary>
    public DistanceKind? Distances { get; set; }

    /// <summary>Whether the file says so, or it is assumed.</summary>
    public bool StatesDistances { get; set; }

    /// <summary>Whether the resistances stand under a name that is used for resistivities too.</summary>
    public bool NamesValuesLoosely { get; set; }

    /// <summary>Makes the ground from a list of its own, given how positions are measured and the least of them.</summary>
    public Func<DistanceKind, double, GroundLine>? Ground { get; set; }

    /// <summary>In place of those of the electrodes.</summary>
    public List<MappedElectrode> Coordinates { get; } = [];

    /// <param name="reading">With its row.</param>
    /// <param name="resistance">V/I, where the file gives it beside ρa.</param>
    /// <param name="isListed">Whether the file lists the ρa, or it is K·R.</param>
    public void Add(Reading reading, double? resistance, bool isListed)
    {
        readings.Add(reading);
        resistances.Add(
            resistance is { } ohms && double.IsFinite(ohms)
                ? ohms
                : reading.ApparentResistivity / reading.Array.GeometricFactor
        );
        listsResistivities |= isListed;
    }

    public Profile Build(LineElectrodes spread)
    {
        if (readings.Count == 0)
        {
            throw new FieldFileException(Rows.NothingUsable(null));
        }

        Notices.AddRange(spread.Notices);
        Weigh();
        DistanceKind distances = options.Distances
            ?? Distances
            ?? (spread.HasRelief ? DistanceKind.Horizontal : DistanceKind.AlongGround);
        GroundLine? surface;
        try
        {
            surface = Ground?.Invoke(distances, spread.Elevations.FirstOrDefault().At)
                ?? FromElectrodes(spread, distances);
        }
        catch (ArgumentException error) when (Refusal.Of(error) is { } why)
        {
            throw new FieldFileException(Say("terrain-unusable", ("reason", why)));
        }

        if (surface is not null && !StatesDistances && options.Distances is null)
        {
            Notices.Add(
                new(
                    NoticeKind.Assumption,
                    distances == DistanceKind.Horizontal ? Say("taken-as-horizontal") : Say("taken-along-ground")
                )
            );
        }

        bool hasDecays = readings.Exists(reading => !reading.Decay.IsEmpty);
        Profile dry = new(name, readings, resistances)
        {
            Surface = surface,
            Elevation = surface is null ? spread.Elevations.FirstOrDefault().Z : 0,
            Distances = distances,
            ChargeabilityUnit = readings.Exists(reading => reading.ApparentChargeability is not null)
                ? ChargeabilityUnit
                : null,
            ChargeabilityWindow = ChargeabilityWindow
                ?? (
                    hasDecays ? (DecayWindows[0].Start, Math.Round(DecayWindows.Sum(window => window.Length), 9)) : null
                ),
            DecayWindows = hasDecays ? [.. DecayWindows] : [],
            Coordinates = [.. Coordinates.Count > 0 ? Coordinates : spread.Coordinates],
            Notices = [.. Notices, .. Rows.ToNotices()],
        };
        return Water is null
            ? dry
            : (HasSubmergedFactors && listsResistivities ? Submerged(dry, Water) : dry).WithWater(Water);
    }

    private static Profile Submerged(Profile line, Water water)
    {
        Electrode? Sunk(Electrode at)
        {
            GroundPoint ground = line.GroundAt(at.X);
            return at with { X = ground.X, Depth = water.DepthAt(ground) };
        }

        double Resistance(Reading reading) => reading.ApparentResistivity / reading.Array.Moved(Sunk).GeometricFactor;
        return line with { Resistances = [.. line.Readings.Select(Resistance)] };
    }

    private static GroundLine? FromElectrodes(LineElectrodes spread, DistanceKind distances)
    {
        List<(double At, double Z)> points = spread.Elevations;
        double[] twice =
        [
            .. points.Zip(points.Skip(1)).Where(pair => pair.First.At == pair.Second.At).Select(pair => pair.First.At),
        ];
        // Level ground needs no line, but the elevations of buried electrodes do.
        return !spread.HasRelief && !(spread.HasBuried && points is [{ Z: not 0 }, _, ..]) ? null
            : twice.Length > 0 ? throw new FieldFileException(Say("two-elevations", ("position", twice[0])))
            : GroundLine.From(distances, points);
    }

    private void Weigh()
    {
        Func<Reading, double>? value = listsResistivities
            ? null
            : ProfileWeighing.Resistances(readings, NamesValuesLoosely, Notices);

        // Programs fill a column that was not measured with zeros.
        bool IsFiller(Func<Reading, double?> cell) =>
            readings.Exists(reading => cell(reading) is 0)
            && readings.TrueForAll(reading => cell(reading) is 0 or null);
        (bool noErrors, bool noCharge, bool noChargeErrors) = (
            IsFiller(reading => reading.ErrorPercent),
            IsFiller(reading => reading.ApparentChargeability),
            IsFiller(reading => reading.ChargeabilityError)
        );
        for (int i = 0; i < readings.Count; i++)
        {
            Reading reading = readings[i];
            if (value is not null || noErrors || noCharge || noChargeErrors)
            {
                readings[i] = reading = reading with
                {
                    ApparentResistivity = value?.Invoke(reading) ?? reading.ApparentResistivity,
                    ErrorPercent = noErrors ? null : reading.ErrorPercent,
                    ApparentChargeability = noCharge ? null : reading.ApparentChargeability,
                    Decay = noCharge ? [] : reading.Decay,
                    ChargeabilityError = noCharge || noChargeErrors ? null : reading.ChargeabilityError,
                };
            }

            resistances[i] = value is null
                ? resistances[i]
                : reading.ApparentResistivity / reading.Array.GeometricFactor;
            if (reading.ApparentResistivity <= 0)
            {
                Rows.Add(NoticeKind.Outlier, reading.Row ?? 0, Say("negative-kept"));
            }
        }

        Notices.InsertRange(
            0,
            Notices.Exists(notice => notice.Code == "factors-differ")
                ? []
                : ProfileWeighing.Scale(readings, resistances)
        );
    }
}
