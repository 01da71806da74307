using Rhoa.Core.Dc;

namespace Rhoa;

/// <summary>Runs the slow methods over a survey, and puts their refusals into words.</summary>
internal sealed class ReferenceCurves
{
    private readonly Survey survey;
    private readonly LayeredEarth earth;
    private readonly double tolerance;
    private readonly CancellationToken cancellation;

    public ReferenceCurves(Survey survey, LayeredEarth earth, double tolerance, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(earth);
        (this.survey, this.earth, this.tolerance, this.cancellation) = (
            survey,
            earth,
            Guard.Within(tolerance, 1e-14, 0.1, "The tolerance", ""),
            cancellation
        );
    }

    public IReadOnlyList<StatedValue> Evaluate(CurveMethod method)
    {
        MethodResult result = Run(Guard.Defined(method));
        if (result.Declined is null)
        {
            return result.Values;
        }

        // The remedy is tried before it is offered.
        CurveMethod[] others = [CurveMethod.Filatov, CurveMethod.Quadrature, CurveMethod.Series];
        string remedy = others
            .Where(other => other != method)
            .Select(Run)
            .FirstOrDefault(other => other.Declined is null)
            is { } able
            ? $"The {Name(able.Method)} method can."
            : "No other method can either: loosen the tolerance, or use the filter.";
        throw new NotSupportedException(
            $"The {Name(method)} method cannot give this curve: {result.Declined}. {remedy}"
        );
    }

    public Verification Verify()
    {
        double[] filter = survey.ApparentResistivities(earth);
        MethodResult[] methods = [.. Enum.GetValues<CurveMethod>().Select(Run)];
        double filterAccuracy = Survey.Accuracy(earth);
        StatedValue[][] values =
        [
            .. filter.Select(
                (value, i) =>
                    methods
                        .Where(method => method.Declined is null)
                        .Select(method => method.Values[i])
                        .Append(new(value, filterAccuracy * Math.Abs(value), ErrorKind.Estimate))
                        .ToArray()
            ),
        ];
        return new(
            [.. filter],
            [.. methods],
            [
                .. values.Select(answers =>
                    answers.Length == 1
                        ? (double?)null
                        : (answers.Max(v => v.Value) - answers.Min(v => v.Value)) / Math.Abs(answers[^1].Value)
                ),
            ],
            values.All(answers =>
                answers.Length > 1
                && answers.Max(v => v.Value - v.AbsoluteError) <= answers.Min(v => v.Value + v.AbsoluteError)
            )
        );
    }

    private static string Name(CurveMethod method) =>
        method == CurveMethod.FilatovQuick ? "filatov-quick" : method.ToString().ToLowerInvariant();

    private MethodResult Run(CurveMethod method)
    {
        bool declined = false;
        Stated?[] values = Cores.Map(
            survey.Arrays,
            array =>
            {
                Term[] terms = Geometry.terms(array.Core);
                Stated? stated = Volatile.Read(ref declined)
                    ? null
                    : method switch
                    {
                        CurveMethod.Series => ImageSeries.evaluate(earth.Core, terms, tolerance, cancellation),
                        CurveMethod.Filatov => Filatov.precise(earth.Core, terms, tolerance),
                        CurveMethod.FilatovQuick => Filatov.quick(earth.Core, terms, tolerance),
                        _ => Quadrature.evaluate(earth.Core, terms, tolerance),
                    };
                Interlocked.CompareExchange(ref declined, stated is { Refusal: not Refusal.None }, false);
                return stated;
            },
            cancellation
        );

        // Readings start in order, so the first refusal among them is the same on every run.
        int first = Array.FindIndex(values, value => value is { Refusal: not Refusal.None });
        ErrorKind kind = method == CurveMethod.Series ? ErrorKind.Bound : ErrorKind.Estimate;
        return first >= 0
            ? new(method, [], Reason(values[first]!, survey.Arrays[first]))
            : new(method, [.. values.Select(value => new StatedValue(value!.Value, value.Error, kind))], null);
    }

    private string Reason(Stated stated, ElectrodeArray array) =>
        stated.Refusal switch
        {
            Refusal.Buried => "it needs electrodes on the surface",
            Refusal.NotTwoLayers => $"it is for two layers, and the model has {earth.LayerCount}",
            Refusal.NoCommonDepth => "the thicknesses share no unit of at least a millionth of their sum",
            Refusal.ContrastTooHigh => "it fails where the base is over 1000 times as resistive as the top",
            Refusal.TooSlow => $"at {array} a tolerance of {Words.Plain(tolerance)} would take too many terms",
            _ =>
                $"at {array} it cannot reach a tolerance of {Words.Plain(tolerance)}, and stopped at an error of {Words.Rounded(Math.Abs(stated.Error / stated.Value), 2)}",
        };
}
