using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;

namespace Rhoa;

/// <summary>How positions along a line are measured.</summary>
public enum DistanceKind
{
    /// <summary>Along the ground, as a cable or a tape lies.</summary>
    AlongGround,

    /// <summary>Horizontally, as on a map.</summary>
    Horizontal,
}

/// <summary>Where a point of a line lies on the map, in the coordinates of its source.</summary>
/// <param name="Position">Along the line in m, measured as the readings' positions are.</param>
/// <param name="East">The easting or the longitude.</param>
/// <param name="North">The northing or the latitude.</param>
public readonly record struct MappedElectrode(double Position, double East, double North);

/// <summary>Readings of arrays that move along a line. Immutable and thread-safe.</summary>
public sealed record Profile
{
    private static readonly Comparer<MappedElectrode> ByPosition = Comparer<MappedElectrode>.Create(
        (one, other) => one.Position.CompareTo(other.Position)
    );

    /// <summary>Makes a profile.</summary>
    /// <param name="name">The line's name.</param>
    /// <param name="readings">With the positions as their source lists them.</param>
    /// <param name="resistances">
    /// Each reading's V/I in Ω. If null, the apparent resistivities are taken to be made with the flat-surface factor of
    /// the listed positions.
    /// </param>
    public Profile(string name, IEnumerable<Reading> readings, IEnumerable<double>? resistances = null)
    {
        (Name, Readings) = (name, [.. Guard.Items(readings)]);
        resistances ??= Readings.Select(reading => reading.ApparentResistivity / reading.Array.GeometricFactor);
        Resistances = [.. resistances.Select(ohms => Guard.Finite(ohms, Say("resistance-value"), nameof(resistances)))];
        Guard.That(Resistances.Length == Readings.Length, Say("resistance-count"), nameof(resistances));
    }

    /// <summary>The line's name.</summary>
    public string Name
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Name));
    }

    /// <summary>Every reading, negative ones too.</summary>
    public ImmutableArray<Reading> Readings { get; private init; }

    /// <summary>Each reading's V/I, in Ω.</summary>
    public ImmutableArray<double> Resistances { get; internal init; }

    /// <summary>The shape of the ground, if it is known, with its distances counted as the readings' are. See <see cref="WithSurface"/>.</summary>
    public GroundLine? Surface { get; init; }

    /// <summary>The elevation of the ground where it is level, and so has no <see cref="Surface"/>, in m.</summary>
    public double Elevation { get; init; }

    /// <summary>The water that lies on the ground, if any. See <see cref="WithWater"/>.</summary>
    public Water? Water { get; init; }

    /// <summary>How the readings' positions are measured.</summary>
    public DistanceKind Distances
    {
        get;
        init => field = Guard.Defined(value);
    }

    /// <summary>The unit of the readings' chargeabilities, where the source states it.</summary>
    public string? ChargeabilityUnit { get; init; }

    /// <summary>When the chargeabilities' window opens after the current stops, and how long it lasts, in s, where the source states it.</summary>
    public (double Delay, double Length)? ChargeabilityWindow { get; init; }

    /// <summary>The windows of each <see cref="Reading.Decay"/>. Empty if the source has none.</summary>
    public ImmutableArray<DecayWindow> DecayWindows
    {
        get;
        init
        {
            field = value.IsDefault ? [] : value;
            Guard.That(
                field.All(window => window is { Start: >= 0, Length: > 0 }),
                Say("decay-window-empty"),
                nameof(DecayWindows)
            );
        }
    } = [];

    /// <summary>How its spreads agree, if it was made by <see cref="Join"/>.</summary>
    public ImmutableArray<SpreadOverlap> Overlaps { get; internal init; } = [];

    /// <summary>Points that place the line on a map, by their positions. Empty if the source gives none.</summary>
    public ImmutableArray<MappedElectrode> Coordinates
    {
        get;
        init =>
            field = value.IsDefault
                ? []
                : [.. value.DistinctBy(point => point.Position).OrderBy(point => point.Position)];
    } = [];

    /// <summary>What was assumed or found amiss on the way from the source.</summary>
    public ImmutableArray<Notice> Notices
    {
        get;
        init => field = Guard.NoNulls(value, nameof(Notices));
    } = [];

    /// <summary>Makes one line of overlapping spreads, such as those of a roll-along.</summary>
    /// <param name="spreads">If all have <see cref="Coordinates"/>, those place them. Otherwise their positions are taken to be on one line.</param>
    /// <param name="starts">Where the least position of each lies on the line, in m, in place of either.</param>
    /// <exception cref="ArgumentException">They disagree where they overlap, or were not measured alike.</exception>
    public static Profile Join(IEnumerable<Profile> spreads, IEnumerable<double>? starts = null) =>
        Spreads.Join(
            Guard.Items(spreads),
            starts?.Select(start => Guard.Finite(start, Say("distance-value"), nameof(starts))).ToArray()
        );

    /// <summary>The profile as counted from its other end, for a spread that was laid backwards.</summary>
    public Profile Reversed() => SpreadPlaces.Reversed(this);

    /// <summary>
    /// The profile under water. Some programs list the electrodes on a bed as buried under level ground. Such electrodes
    /// become the ground line, unless they stand under one another, or under more water than ground.
    /// </summary>
    public Profile WithWater(Water water) =>
        SectionWater.Flooded(this, water ?? throw new ArgumentNullException(nameof(water)));

    /// <summary>The profile without some of its <see cref="DecayWindows"/>, counted from 1. Each chargeability is then the mean of the rest.</summary>
    /// <exception cref="ArgumentException">It has no such window, or none would be left.</exception>
    public Profile WithoutWindows(IEnumerable<int> numbers) => DecayEditing.WithoutWindows(this, numbers);

    /// <summary>The profile on a ground line from elsewhere, with a notice of how the two are lined up: position 0 lies at x = 0.</summary>
    /// <exception cref="ArgumentException">The ground line misses most of the electrodes.</exception>
    public Profile WithSurface(GroundLine surface)
    {
        ArgumentNullException.ThrowIfNull(surface);

        // A line that was given along the ground has its own count; one given by x starts its count at 0.
        double origin = Math.Clamp(0, surface.Points[0].X, surface.Points[^1].X);
        bool isCounted = surface.Points[0].Distance != 0 || surface.Points[0].X == 0;
        Notice how = new(
            NoticeKind.Assumption,
            Distances == DistanceKind.Horizontal
                ? Say("positions-are-x")
                : Say("positions-along-line", ("origin", origin))
        );
        GroundLine placed = isCounted ? surface : surface.AnchoredAt(origin, origin);
        RequireCovered(placed);
        return this with
        {
            Surface = placed,
            Notices =
            [
                .. Notices,
                .. Surface is null ? [] : new Notice[] { new(NoticeKind.Assumption, Say("terrain-replaced")) },
                how,
            ],
        };
    }

    /// <summary>Takes each reading back to its resistance, forward again with distances along the ground, and divides by its terrain factor.</summary>
    /// <exception cref="InvalidOperationException">The profile has no ground line.</exception>
    /// <exception cref="NotSupportedException">As for <see cref="GroundLine.Factors(IEnumerable{ElectrodeArray}, TerrainMethod, CancellationToken)"/>.</exception>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "Released before the overload with progress.")]
    public TerrainCorrection CorrectForTerrain(
        TerrainMethod method = TerrainMethod.Exact,
        CancellationToken cancellationToken = default
    ) => CorrectForTerrain(method, null, cancellationToken);

    /// <summary>The same, telling the share of the work done.</summary>
    public TerrainCorrection CorrectForTerrain(
        TerrainMethod method,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    )
    {
        GroundLine ground = Surface
            ?? throw Refusal.Declare(new InvalidOperationException($"{Say("no-ground-line")}"), Say("no-ground-line"));
        if (Water is not null)
        {
            throw Refusal.NotSupported(Say("terrain-under-water"));
        }

        ElectrodeArray[] arrays = [.. Readings.Select(reading => AlongGround(reading.Array))];
        TerrainFactors factors = ground.Factors(arrays, method, progress, cancellationToken);
        return new(
            this,
            factors,
            Readings.Select(
                (reading, i) =>
                    new CorrectedReading(
                        reading,
                        arrays[i],
                        arrays[i].GeometricFactor * Resistances[i],
                        factors.Values[i]
                    )
            )
        );
    }

    /// <summary>The profile with some readings marked, so that a section shows them but does not fit them.</summary>
    public Profile Excluding(Func<Reading, bool> matches) =>
        WithReadings(reading => matches(reading) ? reading with { IsExcluded = true } : reading);

    /// <summary>Finds the section under the line, on its terrain. It needs no mesh, starting model or weight.</summary>
    /// <exception cref="NotSupportedException">An electrode is off the line, or the ground has a cliff.</exception>
    public ResistivitySection Invert(
        SectionOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) => new SectionInversion(this, options ?? new()).Run(progress, cancellationToken);

    /// <summary>Where a position lies on the map, in line with the two nearest <see cref="Coordinates"/>. Null if there are not two.</summary>
    public MappedElectrode? OnMap(double position)
    {
        if (Coordinates.Length < 2)
        {
            return null;
        }

        int found = Coordinates.BinarySearch(new(position, 0, 0), ByPosition);
        int next = Math.Clamp(found < 0 ? ~found : found, 1, Coordinates.Length - 1);
        (MappedElectrode from, MappedElectrode to) = (Coordinates[next - 1], Coordinates[next]);
        double share = (position - from.Position) / (to.Position - from.Position);
        return new(position, double.Lerp(from.East, to.East, share), double.Lerp(from.North, to.North, share));
    }

    /// <summary>One of this profile's arrays, with its positions as distances along the ground.</summary>
    public ElectrodeArray AlongGround(ElectrodeArray array)
    {
        ArgumentNullException.ThrowIfNull(array);
        return Distances == DistanceKind.Horizontal && Surface is not null
            ? array.Moved(at => at with { X = Surface.DistanceAt(at.X) })
            : array;
    }

    /// <summary>The ground at a position, however that is measured.</summary>
    internal GroundPoint GroundAt(double position) =>
        Surface?.At(Distances == DistanceKind.Horizontal ? Surface.DistanceAt(position) : position)
        ?? new(position, Elevation, position);

    /// <summary>A reading's ρa with the flat factor of the distances along the ground.</summary>
    internal double ApparentAlongGround(int reading) =>
        AlongGround(Readings[reading].Array).GeometricFactor * Resistances[reading];

    /// <summary>With the same resistances.</summary>
    internal Profile WithReadings(Func<Reading, Reading> change) =>
        this with
        {
            Readings = [.. Readings.Select(change)],
        };

    /// <summary>Beyond its ends a ground line is level, which passes for a few electrodes and for fixed poles.</summary>
    private void RequireCovered(GroundLine ground)
    {
        double Position(GroundPoint point) => Distances == DistanceKind.Horizontal ? point.X : point.Distance;
        (double from, double to) = (Position(ground.Points[0]), Position(ground.Points[^1]));
        double[] positions = [.. ArraySet.Electrodes(Readings.Select(reading => reading.Array)).Select(at => at.X)];
        Guard.That(
            2 * positions.Count(at => at >= from && at <= to) >= positions.Length,
            Say(
                "ground-misses-line",
                ("from", from),
                ("to", to),
                ("first", positions.Min()),
                ("last", positions.Max())
            ),
            nameof(ground)
        );
    }
}
