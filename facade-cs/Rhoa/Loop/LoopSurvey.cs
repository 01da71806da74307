using System.Collections.Immutable;
using System.Numerics;
using Rhoa.Core.Loop;
using Rhoa.Core.Numerics;

namespace Rhoa;

/// <summary>
/// The secondary fields of a loop that carries 1 A, with e^{+iωt}. z and the loop's moment point up, Hr outward, and
/// Eφ along the current.
/// </summary>
/// <param name="Offset">From the loop's centre, in m.</param>
/// <param name="Frequency">In Hz.</param>
/// <param name="Hz">In A/m.</param>
/// <param name="Hr">In A/m.</param>
/// <param name="Ephi">In V/m.</param>
public readonly record struct LoopField(double Offset, double Frequency, Complex Hz, Complex Hr, Complex Ephi);

/// <summary>How a loop's fields are integrated.</summary>
public enum LoopMethod
{
    /// <summary>By Hankel weights, within 1e-5.</summary>
    Filter,

    /// <summary>By Su's piecewise Simpson method, which owes nothing to the filter.</summary>
    Simpson,
}

/// <summary>
/// A horizontal loop on the ground, with receivers at some offsets and frequencies. Its geometry is compiled on first use.
/// Results run through the frequencies of the first offset, then of the next. Immutable and thread-safe.
/// </summary>
public sealed class LoopSurvey
{
    private const int MostOffsets = 1000;
    private static readonly double[] NonMagnetic = [.. Enumerable.Repeat(1.0, Limits.ModelLayers)];

    [ThreadStatic]
    private static Scratch? threadScratch;

    private readonly Lazy<Weights.Compiled>[] compiled;

    /// <summary>Makes a survey from a radius and offsets in m, and frequencies in Hz.</summary>
    public LoopSurvey(double radius, IEnumerable<double> offsets, IEnumerable<double> frequencies)
    {
        Radius = Guard.Length(radius, "The loop's radius");
        Offsets = [.. Guard.Items(offsets, "offset").Select(offset => LoopReading.CheckedOffset(offset, radius))];
        Frequencies = [.. Guard.Items(frequencies, "frequency").Select(LoopReading.CheckedFrequency)];
        Guard.Within(Offsets.Length, 1, MostOffsets, "The number of offsets", "", nameof(offsets));
        compiled =
        [
            .. new[] { Weights.Quantity.Vertical, Weights.Quantity.Radial, Weights.Quantity.Electric }.Select(
                quantity => new Lazy<Weights.Compiled>(() =>
                    Weights.compile(
                        Weights.fine,
                        [.. Offsets.Select(offset => new Weights.Receiver(quantity, Radius, offset, 0))]
                    )
                )
            ),
        ];
    }

    /// <summary>In m.</summary>
    public double Radius { get; }

    /// <summary>In m, from the loop's centre.</summary>
    public ImmutableArray<double> Offsets { get; }

    /// <summary>In Hz.</summary>
    public ImmutableArray<double> Frequencies { get; }

    /// <summary>The number of results: offsets times frequencies.</summary>
    public int Count => Offsets.Length * Frequencies.Length;

    /// <summary>All three secondary fields, to within 1e-5 of their modulus.</summary>
    /// <param name="earth">The layers.</param>
    /// <param name="permeabilities">Each layer's relative magnetic permeability; null for 1.</param>
    /// <exception cref="ArgumentException">A receiver is on the wire over a magnetic top layer, where the field is infinite.</exception>
    public IReadOnlyList<LoopField> Fields(LayeredEarth earth, IEnumerable<double>? permeabilities = null)
    {
        ArgumentNullException.ThrowIfNull(earth);
        double[] mus = permeabilities is null
            ? NonMagnetic
            :
            [
                .. permeabilities.Select(mu =>
                    Guard.Within(mu, 0.1, 1e4, "A relative permeability", "", nameof(permeabilities))
                ),
            ];
        Guard.That(
            permeabilities is null || mus.Length == earth.LayerCount,
            $"Give one permeability for each of the {earth.LayerCount} layers, not {mus.Length}.",
            nameof(permeabilities)
        );
        double limit = Reflection.limit(mus);
        Guard.That(
            limit == 0 || !Offsets.Contains(Radius),
            "On the wire, the field of a magnetic top layer is infinite. Move the receiver off it.",
            nameof(permeabilities)
        );
        Complex[][] integrals = [new Complex[Count], new Complex[Count], new Complex[Count]];
        for (int i = 0; i < integrals.Length; i++)
        {
            Integrate(compiled[i].Value, earth, mus, integrals[i]);
        }

        return
        [
            .. Pairs()
                .Select(
                    (pair, i) =>
                    {
                        (double vertical, double electric) =
                            limit == 0 ? (0, 0) : Core.Loop.Fields.primary(Radius, pair.Offset);
                        Complex induced = new(0, -Math.Tau * pair.Frequency * Reflection.mu0);
                        return new LoopField(
                            pair.Offset,
                            pair.Frequency,
                            integrals[0][i] + (limit * vertical),
                            integrals[1][i],
                            induced * (integrals[2][i] + (limit * electric))
                        );
                    }
                ),
        ];
    }

    /// <summary>Writes the secondary Hz over non-magnetic layers, in A/m. Allocates nothing after a thread's first call.</summary>
    public void VerticalFields(LayeredEarth earth, Span<Complex> fields)
    {
        ArgumentNullException.ThrowIfNull(earth);
        ArgumentOutOfRangeException.ThrowIfNotEqual(fields.Length, Count);
        Integrate(compiled[0].Value, earth, NonMagnetic, fields);
    }

    /// <summary>The apparent resistivities from each frequency and <paramref name="ratio"/> times it.</summary>
    /// <exception cref="NotSupportedException">The induction number is too high for Simpson's method.</exception>
    public IReadOnlyList<LoopApparentResistivity> ApparentResistivities(
        LayeredEarth earth,
        double ratio,
        LoopMethod method = LoopMethod.Filter,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(earth);
        LoopApparentResistivity.CheckRatio(ratio);
        Guard.Defined(method);
        return Cores.Map(
            [.. Pairs().Index()],
            item =>
            {
                (int receiver, (double offset, double first)) = (item.Index / Frequencies.Length, item.Item);
                (double q1, double q2) =
                    method == LoopMethod.Simpson
                        ? Simpson
                            .quadratures(earth.Core, Radius, offset, first, ratio * first, cancellationToken)
                            ?.Value.ToValueTuple()
                            ?? throw new NotSupportedException(
                                $"At {Words.Plain(first)} Hz the induction number is too high for Simpson's method. The filter can."
                            )
                        : (Quadrature(earth, receiver, first), Quadrature(earth, receiver, ratio * first));
                return LoopApparentResistivity.Of(
                    compiled[0].Value,
                    receiver,
                    new(Radius, offset, first, ratio * first, q1, q2)
                );
            },
            cancellationToken
        );
    }

    private IEnumerable<(double Offset, double Frequency)> Pairs() =>
        Offsets.SelectMany(_ => Frequencies, (offset, frequency) => (offset, frequency));

    private double Quadrature(LayeredEarth earth, int receiver, double frequency)
    {
        Span<Complex> values = stackalloc Complex[Offsets.Length];
        Core.Loop.Fields.evaluate(
            compiled[0].Value,
            earth.Core,
            NonMagnetic,
            frequency,
            threadScratch ??= new(),
            values
        );
        return values[receiver].Imaginary;
    }

    private void Integrate(Weights.Compiled weights, LayeredEarth earth, double[] permeabilities, Span<Complex> results)
    {
        Span<Complex> values = stackalloc Complex[Offsets.Length];
        for (int f = 0; f < Frequencies.Length; f++)
        {
            Core.Loop.Fields.evaluate(
                weights,
                earth.Core,
                permeabilities,
                Frequencies[f],
                threadScratch ??= new(),
                values
            );
            for (int r = 0; r < values.Length; r++)
            {
                results[(r * Frequencies.Length) + f] = values[r];
            }
        }
    }
}
