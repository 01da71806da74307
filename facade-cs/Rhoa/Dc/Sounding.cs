using System.Collections.Immutable;

namespace Rhoa;

/// <summary>The readings at one station, with growing spacings. Immutable and thread-safe.</summary>
public sealed class Sounding
{
    private int[]? segments;

    /// <summary>Makes a sounding from readings in the order that they were taken.</summary>
    /// <exception cref="ArgumentException">There is no reading, or one is not positive or is beyond the <see cref="Limits"/>.</exception>
    public Sounding(string name, IEnumerable<Reading> readings)
    {
        ArgumentNullException.ThrowIfNull(name);
        Name = name;
        Readings = [.. Guard.Items(readings, "reading")];
        foreach (Reading reading in Readings)
        {
            Guard.Resistivity(reading.ApparentResistivity, "An apparent resistivity", nameof(readings));
        }
    }

    /// <summary>The station's name. It need not be unique.</summary>
    public string Name { get; }

    /// <summary>The readings, excluded ones too.</summary>
    public ImmutableArray<Reading> Readings { get; }

    /// <summary>Where the station is.</summary>
    public Location? Location { get; init; }

    /// <summary>The day of the sounding, as its source wrote it.</summary>
    public string? Date { get; init; }

    /// <summary>The unit of the readings' chargeabilities, where the source states it.</summary>
    public string? ChargeabilityUnit { get; init; }

    /// <summary>
    /// Whether the apparent resistivities were worked out from resistances with each array's own geometric factor. If not,
    /// they are as their source lists them.
    /// </summary>
    public bool IsFromResistances { get; init; }

    /// <summary>What was assumed, left out or changed on the way from the source to these readings.</summary>
    public ImmutableArray<Notice> Notices { get; init; } = [];

    /// <summary>
    /// For each reading, its segment, counted from 0: the readings that share an MN, in order of growing MN. Where MN is
    /// not known, a repeated AB/2 starts a new segment. Arrays other than Schlumberger's make one segment.
    /// </summary>
    public IReadOnlyList<int> Segments => Array.AsReadOnly(segments ??= Segmentation.Of(Readings));

    /// <summary>The same station with other readings.</summary>
    public Sounding WithReadings(IEnumerable<Reading> readings) => With(readings);

    /// <summary>The same readings, taken with buried electrodes.</summary>
    /// <param name="depths">In m: one for all electrodes, or four for A, B, M and N.</param>
    /// <param name="alreadyCorrected">
    /// Whether the apparent resistivities were made with the buried geometric factor. If not, each goes back to its
    /// resistance and gets that factor, as it always does where <see cref="IsFromResistances"/> holds.
    /// </param>
    public Sounding WithBurial(IReadOnlyList<double> depths, bool alreadyCorrected = false)
    {
        ArgumentNullException.ThrowIfNull(depths);
        Guard.That(
            depths.Count is 1 or 4,
            $"Give one depth for all electrodes or four for A, B, M and N, not {depths.Count}.",
            nameof(depths)
        );
        alreadyCorrected &= !IsFromResistances;
        Dictionary<ElectrodeArray, ElectrodeArray> buried = Readings
            .Select(reading => reading.Array)
            .Distinct()
            .ToDictionary(
                array => array,
                array => depths is [var a, var b, var m, var n] ? array.BuriedAt(a, b, m, n) : array.BuriedAt(depths[0])
            );
        double Change(ElectrodeArray array) =>
            alreadyCorrected ? 1 : buried[array].GeometricFactor / array.GeometricFactor;

        string how = alreadyCorrected
            ? "The listed resistivities are taken to allow for that already."
            : "The resistivities were taken back to resistances and given the buried geometric factor, "
                + $"which multiplies them by {Words.Fixed(buried.Keys.Min(Change), 3)} to {Words.Fixed(buried.Keys.Max(Change), 3)}.";
        return With(
            Readings.Select(reading =>
                reading with
                {
                    Array = buried[reading.Array],
                    ApparentResistivity = reading.ApparentResistivity * Change(reading.Array),
                }
            ),
            new Notice(
                NoticeKind.Assumption,
                $"The electrodes are points {Words.List(depths.Select(depth => Words.Rounded(depth)))} m deep. {how}"
            )
        );
    }

    /// <summary>The readings divided by their terrain factors. The spacings are taken to be measured along the ground.</summary>
    /// <param name="ground">The ground along the sounding's line.</param>
    /// <param name="centre">The horizontal distance on that line at which the arrays' position 0 lies, in m.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public Sounding CorrectedForTerrain(GroundLine ground, double centre, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(ground);
        TerrainFactors factors = ground
            .AnchoredAt(centre, 0)
            .Factors(Readings.Select(reading => reading.Array), TerrainMethod.Exact, cancellationToken);
        Guard.That(
            factors.Values.Min() > 0,
            "The terrain reverses the sign of a reading, so it cannot be divided out. Check the ground line and the centre.",
            nameof(ground)
        );
        return With(
            Readings.Zip(factors.Values, (reading, factor) =>
                reading with
                {
                    ApparentResistivity = reading.ApparentResistivity / factor,
                }
            ),
            [
                .. factors.Notices,
                new(
                    NoticeKind.Assumption,
                    $"With the centre at x = {Words.Plain(centre)} m and spacings along the ground, the readings were divided by terrain factors of "
                        + $"{Words.Fixed(factors.Values.Min(), 3)} to {Words.Fixed(factors.Values.Max(), 3)}. Over layers that is approximate, and the ranges do not allow for it."
                ),
            ]
        );
    }

    /// <summary>Looks for steep rises, jumps at overlaps and weak voltages.</summary>
    public IReadOnlyList<Notice> Check(CheckThresholds? thresholds = null) =>
        ReadingChecks.Run(this, thresholds ?? new());

    /// <summary>Finds the layers and their likely ranges, with no starting model.</summary>
    /// <param name="options">What is known and what is wanted; null for the defaults.</param>
    /// <param name="progress">Is told the share of the work done, from 0 to 1, on any thread.</param>
    /// <param name="cancellationToken">Stops the work within milliseconds.</param>
    /// <exception cref="ArgumentException">There are too few or too many readings, or the options contradict each other.</exception>
    public Interpretation Invert(
        InversionOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) => new SoundingInversion(this, options ?? new()).Run(progress, cancellationToken);

    /// <summary>Every reading beside a given model, with the segment factors that suit that model best. Nothing else is fitted.</summary>
    public IReadOnlyList<FittedReading> Compare(LayeredEarth earth, InversionOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(earth);
        return new SoundingInversion(this, options ?? new()).Against(earth);
    }

    /// <summary>Koefoed's direct interpretation: the resistivity transform from the curve, and layers stripped from that.</summary>
    /// <param name="options">Only the errors and <see cref="InversionOptions.FitSegments"/> count.</param>
    /// <exception cref="ArgumentException">There are too few readings, some are buried, or all of the transform is lost in the noise.</exception>
    public DirectInterpretation InterpretDirectly(InversionOptions? options = null)
    {
        Guard.That(
            !Readings.Any(reading => reading.Array.IsBuried),
            "Direct interpretation needs electrodes on the surface. Fit layers instead.",
            nameof(Readings)
        );
        return new SoundingInversion(this, options ?? new()).Direct();
    }

    private Sounding With(IEnumerable<Reading> readings, params Notice[] notices) =>
        new(Name, readings)
        {
            Location = Location,
            Date = Date,
            ChargeabilityUnit = ChargeabilityUnit,
            IsFromResistances = IsFromResistances,
            Notices = Notices.AddRange(notices),
        };
}
