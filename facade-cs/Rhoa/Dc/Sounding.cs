using System.Collections.Immutable;

namespace Rhoa;

/// <summary>Which geometric factor a source's apparent resistivities were made with.</summary>
public enum ListedFactor
{
    /// <summary>That of electrodes on the surface.</summary>
    Surface,

    /// <summary>That of the electrodes as they were buried.</summary>
    Buried,
}

/// <summary>The readings at one station, with growing spacings. Immutable and thread-safe; use <c>with</c> to change it.</summary>
public sealed record Sounding : ILocated<Sounding>
{
    private readonly Lazy<(ImmutableArray<int> Segments, SpacingScale Scale)> layout = null!;

    /// <summary>Makes a sounding from readings in the order that they were taken.</summary>
    /// <exception cref="ArgumentException">There is no reading, or one is not positive or is beyond the <see cref="Limits"/>.</exception>
    public Sounding(string name, IEnumerable<Reading> readings) =>
        (Name, Readings) = (name, [.. readings ?? throw new ArgumentNullException(nameof(readings))]);

    /// <summary>The station's name. It need not be unique.</summary>
    public string Name
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Name));
    }

    /// <summary>The readings, excluded ones too.</summary>
    public ImmutableArray<Reading> Readings
    {
        get;
        init
        {
            field = Guard.NoNulls(value, nameof(Readings));
            Guard.That(!field.IsEmpty, Say("no-readings"), nameof(Readings));
            foreach (Reading reading in field)
            {
                Guard.Resistivity(reading.ApparentResistivity, Say("apparent-resistivity-value"), nameof(Readings));
            }

            layout = new(() =>
                (
                    [.. Segmentation.Of(value).Select(index => index + 1)],
                    SpacingScale.Of(value.Select(reading => reading.Array))
                )
            );
        }
    }

    /// <summary>
    /// Whether the curve as a whole could be one of apparent resistivities. One that climbs far past 45°, or jumps with K where
    /// MN changes, cannot: its values have a geometric factor too many or too few.
    /// </summary>
    internal Plausibility Weigh() =>
        (Plausibility)
            Core.Dc.CurveShape.judge(
                [.. Readings.Select(reading => reading.Array.Core)],
                [.. Readings.Select(reading => reading.ApparentResistivity)]
            );

    /// <summary>Loop readings of the same ground. A fit then explains both kinds at once, each with its own noise.</summary>
    public LoopSounding? Loop { get; init; }

    /// <summary>Where the station is.</summary>
    public Location? Location { get; init; }

    /// <summary>The day of the sounding, as its source wrote it.</summary>
    public string? Date { get; init; }

    /// <summary>The worksheet that it was read from, if its source has several.</summary>
    public string? Worksheet { get; init; }

    /// <summary>The unit that its source gives the spacings in, if that is not the metre. The readings are in m all the same.</summary>
    public ListedUnit? LengthUnit { get; init; }

    /// <summary>The unit of the readings' chargeabilities, where the source states it.</summary>
    public string? ChargeabilityUnit { get; init; }

    /// <summary>
    /// Whether the apparent resistivities were worked out from resistances with each array's own geometric factor. If not,
    /// they are as their source lists them.
    /// </summary>
    public bool IsFromResistances { get; init; }

    /// <summary>What was assumed, left out or changed on the way from the source to these readings.</summary>
    public ImmutableArray<Notice> Notices
    {
        get;
        init => field = Guard.NoNulls(value, nameof(Notices));
    } = [];

    /// <summary>
    /// For each reading, its segment, counted from 1: the readings that share an MN, in order of growing MN. Where MN is
    /// not known, a repeated AB/2 starts a new segment. Arrays other than Schlumberger's make one segment.
    /// </summary>
    public ImmutableArray<int> Segments => layout.Value.Segments;

    /// <summary>The length by which its readings are named and plotted.</summary>
    public SpacingScale Scale => layout.Value.Scale;

    /// <summary>The same readings, taken with every electrode at one depth in m.</summary>
    /// <inheritdoc cref="WithBurial(double, double, double, double, ListedFactor)" path="/remarks"/>
    public Sounding WithBurial(double depth, ListedFactor listed = ListedFactor.Surface) =>
        WithBurial(depth, depth, depth, depth, listed);

    /// <summary>The same readings, taken with A, B, M and N each at its own depth in m.</summary>
    /// <remarks>
    /// Each reading goes back to its resistance and gets the buried geometric factor, unless it is <c>listed</c> with that
    /// already. Where <see cref="IsFromResistances"/> holds, it cannot be.
    /// </remarks>
    public Sounding WithBurial(double a, double b, double m, double n, ListedFactor listed = ListedFactor.Surface) =>
        WithBurial(reading => reading.Array.BuriedAt(a, b, m, n), listed);

    /// <summary>The same where the depths differ from reading to reading, by their <see cref="Reading.ProbeDepth"/>.</summary>
    internal Sounding WithBurial(Func<Reading, ElectrodeArray> bury, ListedFactor listed)
    {
        Guard.That(!Readings.Any(reading => reading.Array.IsBuried), Say("buried-twice"), nameof(Readings));
        bool isConverted = Guard.Defined(listed) == ListedFactor.Surface || IsFromResistances;
        Dictionary<(ElectrodeArray Array, double?), ElectrodeArray> buried = Readings
            .DistinctBy(reading => (reading.Array, reading.ProbeDepth))
            .ToDictionary(reading => (reading.Array, reading.ProbeDepth), bury);
        double Change((ElectrodeArray Array, double?) key) =>
            isConverted ? buried[key].GeometricFactor / key.Array.GeometricFactor : 1;
        double[] depths =
        [
            .. buried
                .Values.SelectMany(array => new[] { array.A?.Depth, array.B?.Depth, array.M?.Depth, array.N?.Depth })
                .OfType<double>()
                .Distinct(),
        ];

        return With(
            Readings.Select(reading =>
                reading with
                {
                    Array = buried[(reading.Array, reading.ProbeDepth)],
                    ApparentResistivity = reading.ApparentResistivity * Change((reading.Array, reading.ProbeDepth)),
                }
            ),
            new Notice(
                NoticeKind.Assumption,
                isConverted
                    ? Say(
                        "burial-applied",
                        ("depths", depths),
                        ("least", buried.Keys.Min(Change)),
                        ("most", buried.Keys.Max(Change))
                    )
                    : Say("burial-listed", ("depths", depths))
            )
        );
    }

    /// <summary>The readings divided by their terrain factors. The spacings are taken to be measured along the ground. Excluded ones stay as they are.</summary>
    /// <param name="ground">The ground along the sounding's line.</param>
    /// <param name="centre">The horizontal distance on that line, in m, of the point about which the arrays grow.</param>
    /// <param name="method">How the factors are worked out.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The arrays share no centre, or the terrain reverses the sign of a reading.</exception>
    public Sounding WithTerrainCorrection(
        GroundLine ground,
        double centre,
        TerrainMethod method = TerrainMethod.Exact,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(ground);
        Reading[] used = [.. Readings.Where(reading => !reading.IsExcluded)];
        Guard.That(used.Length > 0, Say("all-excluded"), nameof(Readings));
        TerrainFactors factors = ground
            .AnchoredAt(centre, OwnCentre(used))
            .Factors(used.Select(reading => reading.Array), method, cancellationToken);
        Guard.That(factors.Values.Min() > 0, Say("terrain-reverses-sign"), nameof(ground));
        Queue<double> inTurn = new(factors.Values);
        return With(
            Readings.Select(reading =>
                reading.IsExcluded
                    ? reading
                    : reading with
                    {
                        ApparentResistivity = reading.ApparentResistivity / inTurn.Dequeue(),
                    }
            ),
            [
                .. factors.Notices,
                new(
                    NoticeKind.Assumption,
                    Say(
                        "terrain-divided-out",
                        ("centre", centre),
                        ("least", factors.Values.Min()),
                        ("most", factors.Values.Max())
                    )
                ),
            ]
        );
    }

    /// <summary>Looks for steep rises, jumps at overlaps and weak voltages.</summary>
    public IReadOnlyList<Notice> Check(CheckThresholds? thresholds = null) =>
        ReadingChecks.Run(this, thresholds ?? new());

    /// <inheritdoc/>
    public Sounding At(Location location) => this with { Location = location };

    /// <summary>Finds the layers and their likely ranges, with no starting model.</summary>
    /// <param name="options">What is known and what is wanted; null for the defaults.</param>
    /// <param name="progress">Is told the share of the work done, from 0 to 1, on any thread.</param>
    /// <param name="cancellationToken">Stops the work within milliseconds.</param>
    /// <exception cref="ArgumentException">There are too few or too many readings, or the options contradict each other.</exception>
    public Interpretation Invert(
        InversionOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) => (Interpretation)LayeredInversion.Run(Pose, options ?? new(), null, progress, cancellationToken);

    /// <summary>Every reading beside a given model, with the segment factors that suit that model best. Nothing else is fitted.</summary>
    public IReadOnlyList<FittedReading> Compare(LayeredEarth earth, InversionOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(earth);
        return new CurrentBlock(this, options ?? new()).Against(earth);
    }

    /// <summary>Koefoed's direct interpretation: the resistivity transform from the curve, and layers stripped from that.</summary>
    /// <param name="options">Only the errors and <see cref="InversionOptions.FitSegments"/> count.</param>
    /// <exception cref="ArgumentException">There are too few readings, some are buried, or the layers that it finds do not explain them.</exception>
    public DirectInterpretation InterpretDirectly(InversionOptions? options = null)
    {
        Guard.That(!Readings.Any(reading => reading.Array.IsBuried), Say("direct-needs-surface"), nameof(Readings));
        return new CurrentBlock(this, options ?? new()).Direct();
    }

    /// <summary>One of its arrays as the crew would name it, in their own unit.</summary>
    public Statement NameOf(ElectrodeArray array) => Scale.Name(array, LengthUnit);

    internal DataBlock[] Pose(InversionOptions options) =>
        [
            new CurrentBlock(this, options),
            .. Loop?.Pose(options with { ErrorPercent = options.LoopErrorPercent }) ?? [],
        ];

    /// <summary>How a message names one of the readings.</summary>
    internal Place PlaceOf(Reading reading) =>
        new() { Rows = reading.Row is { } row ? [row] : [], Reading = NameOf(reading.Array) };

    /// <summary>The position that stays put as the arrays grow: their middle, that of MN, or A.</summary>
    private static double OwnCentre(Reading[] readings)
    {
        Func<ElectrodeArray, double?>[] points =
        [
            array => array.Centre,
            array => (array.M?.X + array.N?.X) / 2,
            array => array.A?.X,
        ];
        ElectrodeArray first = readings.MinBy(reading => reading.Array.MeanDistance)!.Array;
        return Array
            .Find(points, point =>
                readings.All(reading =>
                    Math.Abs(point(reading.Array) - point(first) ?? double.NaN) <= 0.05 * reading.Array.MeanDistance
                )
            )
            ?.Invoke(first)
            ?? throw Refusal.Argument(Say("no-common-centre"));
    }

    private Sounding With(IEnumerable<Reading> readings, params Notice[] notices) =>
        this with
        {
            Readings = [.. readings],
            Notices = Notices.AddRange(notices),
        };
}
