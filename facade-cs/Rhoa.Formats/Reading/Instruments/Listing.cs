using System.Collections.Immutable;
using Rhoa.Formats.Cells;
using Rhoa.Formats.Profiles;
using Rhoa.Formats.Weighing;

namespace Rhoa.Formats.Instruments;

/// <summary>What a row of an instrument's file says was measured. NaN is a value that it does not give.</summary>
internal readonly record struct Measured()
{
    public double Resistivity { get; init; } = double.NaN;

    public double Resistance { get; init; } = double.NaN;

    /// <summary>As a share of the reading.</summary>
    public double Error { get; init; } = double.NaN;

    public double Chargeability { get; init; } = double.NaN;

    public double ChargeabilityError { get; init; } = double.NaN;

    public ImmutableArray<double> Decay { get; init; } = [];
}

/// <summary>A row's electrodes, of which null is remote, and its values.</summary>
internal readonly record struct Listed(Point? A, Point? B, Point? M, Point? N, Measured Values);

/// <summary>An instrument's rows as they are listed. They become readings only when all the electrodes are known, and have been weighed together.</summary>
internal sealed class Listing(string name, ReadOptions options)
{
    private const int BlockRows = 1024;

    private readonly LineElectrodes spread = new();

    /// <summary>In blocks, which are let go as they become readings: one list of a million would double the memory.</summary>
    private readonly Queue<List<Pending>> blocks = [];
    private List<Pending> rows = [];
    private bool isNumbered;

    public ReadOptions Options { get; } = options;

    public ProfileBuilder Profile { get; } = new(name, options);

    /// <summary>The rows so far, usable or not.</summary>
    public int Count { get; private set; }

    /// <summary>Adds a row. One whose electrodes or values are impossible is left out by its number.</summary>
    public void Add(int row, Func<Listed> read) => Attempt(Counted(row), () =>
        {
            Listed listed = read();
            if (rows.Count == BlockRows)
            {
                blocks.Enqueue(rows);
                rows = new(BlockRows);
            }

            rows.Add(new(row, spread.Add(listed.A, listed.B, listed.M, listed.N), listed.Values));
        });

    /// <summary>Passes over a row that the file itself marks as bad.</summary>
    public void Withhold(int row, Statement why) => Profile.Rows.Add(NoticeKind.LeftOut, Counted(row), why);

    /// <summary>Adds an electrode that shapes the ground even if no reading uses it.</summary>
    public void AddElectrode(Point point) => spread.Add(point);

    /// <summary>Places the electrodes of some rows by the user's spacing or list, or else by <paramref name="own"/>.</summary>
    public Numbering Number(ReadOptions? own, IEnumerable<(double, double, double, double)> numbers)
    {
        isNumbered = true;
        return new(Numbering.Over(Options, own), numbers, Profile.Notices);
    }

    public void Note(NoticeKind kind, Statement what) => Profile.Notices.Add(new(kind, what));

    /// <summary>A file with fewer rows than it announces may have been cut short, and is refused unless its format allows that.</summary>
    public void CheckCount(int stated, int found, Statement what, bool mayFallShort = false)
    {
        if (found < stated && !mayFallShort)
        {
            throw new FieldFileException(Say("file-cut-short", ("stated", stated), ("what", what), ("found", found)));
        }

        if (stated != found)
        {
            Note(NoticeKind.Inconsistent, Say("count-differs", ("stated", stated), ("what", what), ("found", found)));
        }
    }

    public Profile Build()
    {
        if (!isNumbered)
        {
            Numbering.RefuseIfGiven(Options);
        }

        spread.Settle(Options.Array, isNumbered);
        bool isPlacedByUser = Numbering.IsGiven(Options) || spread.HasMovedElectrode,
            keptListed = false;
        foreach ((int row, Four four, Measured values) in Drained())
        {
            Attempt(row, () =>
            {
                ElectrodeArray array = spread.ArrayOf(four);

                // Programs write zeros for what was not measured. A ρa that was made with other positions does not hold for the user's.
                double? resistance = double.IsNormal(values.Resistance) ? values.Resistance : null;
                bool isListed =
                    double.IsFinite(values.Resistivity)
                    && (resistance is null || (values.Resistivity != 0 && !isPlacedByUser));
                keptListed |= isListed && isPlacedByUser;
                Profile.Add(
                    new(
                        array,
                        isListed
                            ? values.Resistivity
                            : Given(values.Resistance) * array.GeometricFactor
                                ?? throw Refusal.Argument(Say("no-value-in-row"))
                    )
                    {
                        Row = row,
                        ErrorPercent = Given(values.Error) is { } error
                            ? Math.Min(1e6, Math.Round(100 * Math.Abs(error), 12))
                            : null,
                        ApparentChargeability = Given(values.Chargeability),
                        ChargeabilityError = Given(values.ChargeabilityError),
                        Decay = values.Decay.All(double.IsFinite) ? values.Decay : [],
                    },
                    resistance,
                    isListed
                );
            });
        }

        if (keptListed)
        {
            Profile.Notices.Add(new(NoticeKind.Assumption, Say("listed-kept-with-new-places")));
        }
        return Profile.Build(spread);
    }

    private static double? Given(double value) => double.IsFinite(value) ? value : null;

    private IEnumerable<Pending> Drained()
    {
        for (blocks.Enqueue(rows); blocks.TryDequeue(out var block); )
        {
            foreach (var row in block)
            {
                yield return row;
            }
        }
    }

    private int Counted(int row) => ++Count <= FileLimits.Readings ? row : throw FileLimits.TooManyReadings();

    private void Attempt(int row, Action step)
    {
        try
        {
            step();
        }
        catch (ArgumentException error) when (Refusal.Of(error) is { } why)
        {
            Profile.Rows.LeaveOut(row, why);
        }
    }

    private readonly record struct Pending(int Row, Four Electrodes, Measured Values);
}
