using System.Collections.Immutable;
using Rhoa.Core.Loop;

namespace Rhoa;

/// <summary>The loop readings at one station. Immutable and thread-safe; use <c>with</c> to change it.</summary>
public sealed record LoopSounding : ILocated<LoopSounding>
{
    /// <summary>Makes a sounding.</summary>
    /// <exception cref="ArgumentException">There is no reading, or those of small coils and of a large loop are mixed.</exception>
    public LoopSounding(string name, IEnumerable<LoopReading> readings) =>
        (Name, Readings) = (name, [.. readings ?? throw new ArgumentNullException(nameof(readings))]);

    /// <summary>The station's name. It need not be unique.</summary>
    public string Name
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Name));
    }

    /// <summary>The readings, excluded ones too: all of a large loop, all of small coils, or all of meters.</summary>
    public ImmutableArray<LoopReading> Readings
    {
        get;
        init
        {
            field = Guard.NoNulls(value, nameof(Readings));
            Guard.That(!field.IsEmpty, Say("no-readings"), nameof(Readings));
            Guard.That(
                field.DistinctBy(reading => reading.Radius == 0).Count() == 1,
                Say("coils-and-loop-mixed"),
                nameof(Readings)
            );
            Guard.That(
                field.DistinctBy(reading => reading.IsMetered).Count() == 1,
                Say("meter-and-coils-mixed"),
                nameof(Readings)
            );
        }
    }

    /// <summary>Where the station is.</summary>
    public Location? Location { get; init; }

    /// <summary>The height of each coil above the ground, in m, for readings that have none of their own.</summary>
    public double Height
    {
        get;
        init => field = CoilPair.CheckedHeight(value);
    }

    /// <summary>What was assumed or left out on the way from the source.</summary>
    public ImmutableArray<Notice> Notices
    {
        get;
        init => field = Guard.NoNulls(value, nameof(Notices));
    } = [];

    /// <summary>Whether the readings are those of small coils, in per cent.</summary>
    public bool HasSmallCoils => Readings[0].Radius == 0;

    /// <summary>What the readings, and so any misfit, are measured in.</summary>
    public MisfitUnit Unit =>
        Readings[0].IsMetered ? MisfitUnit.MillisiemensPerMetre
        : HasSmallCoils ? MisfitUnit.PercentOfPrimary
        : MisfitUnit.AmperesPerMetre;

    /// <summary>The gains and offsets of its survey, which a fit allows for. The readings stay as they were read.</summary>
    public LoopCalibration? Calibration { get; init; }

    /// <inheritdoc/>
    public LoopSounding At(Location location) => this with { Location = location };

    /// <summary>
    /// Finds the layers and their likely ranges, with no starting model. <see cref="InversionOptions.ErrorPercent"/> is of
    /// the primary field for small coils, and of each reading's modulus for a large loop or a meter.
    /// </summary>
    /// <exception cref="ArgumentException">There are too few or too many readings, or the options contradict each other.</exception>
    public LoopInterpretation Invert(
        InversionOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) => (LoopInterpretation)LayeredInversion.Run(Pose, options ?? new(), null, progress, cancellationToken);

    internal DataBlock[] Pose(InversionOptions options) => [new LoopBlock(this, options)];

    /// <summary>The apparent resistivities of a large loop, from each frequency and the next, or the one that is <paramref name="ratio"/> times it.</summary>
    /// <exception cref="ArgumentException">The coils are small or raised, or no two frequencies make a pair.</exception>
    public IReadOnlyList<LoopApparentResistivity> ApparentResistivities(double? ratio = null)
    {
        Guard.That(!HasSmallCoils && Height == 0, Say("apparent-needs-large-loop"), nameof(Readings));
        LoopApparentResistivity.CheckRatio(ratio ?? 2);
        RequireUsable();
        List<LoopApparentResistivity> results = [];
        foreach (
            IGrouping<LoopFilter.Receiver, LoopReading> receiver in Readings
                .Where(reading => !reading.IsExcluded)
                .GroupBy(reading => ReceiverOf(reading))
        )
        {
            LoopFilter.Compiled weights = LoopFilter.compile(LoopFilter.fine, [receiver.Key]);
            LoopReading[] ordered = [.. receiver.OrderBy(reading => reading.Frequency)];
            results.AddRange(
                from first in ordered
                let second = Array.Find(ordered, other =>
                    other.Frequency != first.Frequency
                    && (
                        ratio is { } wanted
                            ? Math.Abs((other.Frequency / first.Frequency / wanted) - 1) < 0.01
                            : other.Frequency > 1.001 * first.Frequency
                    )
                )
                where second is not null
                select LoopApparentResistivity.Of(
                    weights,
                    0,
                    new(
                        first.Radius,
                        first.Offset,
                        first.Frequency,
                        second.Frequency,
                        first.Quadrature,
                        second.Quadrature
                    )
                )
            );
        }

        Guard.That(results.Count > 0, Say("no-frequency-pair"), nameof(ratio));
        return results;
    }

    internal void RequireUsable()
    {
        int used = Readings.Count(reading => !reading.IsExcluded);
        Guard.That(
            used > 0 && Readings.Length <= Limits.SoundingReadings,
            Say("loop-reading-count", ("readings", used)),
            nameof(Readings)
        );
    }

    internal LoopFilter.Receiver ReceiverOf(LoopReading reading) =>
        reading.Pair?.At(reading.Height ?? Height)
        ?? new(LoopFilter.Quantity.Vertical, reading.Radius, reading.Offset, 2 * (reading.Height ?? Height));
}
