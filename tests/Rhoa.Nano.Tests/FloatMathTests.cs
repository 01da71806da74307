namespace Rhoa.Nano.Tests;

public sealed class FloatMathTests
{
    private static readonly float[] Positive =
    [
        .. Enumerable.Range(-3000, 6001).Select(i => (float)Math.Pow(10, i / 100.0)),
    ];

    [Fact]
    public void Exp_is_good_to_rounding() =>
        Check([.. Enumerable.Range(-8000, 16001).Select(i => i / 100f)], Math.Exp, FloatMath.Exp);

    [Fact]
    public void Log_is_good_to_rounding() => Check([.. Positive, 0.9999f, 1.0001f], Math.Log, FloatMath.Log);

    [Fact]
    public void Sqrt_is_good_to_rounding() => Check([.. Positive, 0], Math.Sqrt, FloatMath.Sqrt);

    [Fact]
    public void Exp_minus_one_keeps_its_digits_near_zero() =>
        Check(
            [.. Positive.Where(x => x < 0.34).Select(x => -x)],
            x => 2 * Math.Exp(x / 2) * Math.Sinh(x / 2),
            FloatMath.ExpMinusOne
        );

    private static void Check(float[] arguments, Func<double, double> exact, Func<float, float> ported) =>
        Samples.AssertClose(arguments.Select(x => exact(x)), arguments.Select(x => (double)ported(x)), 3e-7);
}
