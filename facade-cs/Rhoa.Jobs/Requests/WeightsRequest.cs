using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Jobs;

/// <summary>Which layers each reading sees.</summary>
internal sealed record WeightsRequest : Request
{
    private const int LayoutsAdvised = 3;

    public ModelSettings Earth { get; init; } = new();
    public GeometrySettings Geometry { get; init; } = new();
    public double[] SweepBurial { get; init; } = [];
    public int? Target { get; init; }

    public override Result Run(Job job)
    {
        (LayeredEarth earth, Survey survey) = (Earth.Required(job, this), Geometry.ToSurvey(job, this));
        double[] depths =
            Geometry.Burial.Length > 0 && SweepBurial.Length > 0
                ? throw Refusal.Argument(Say("burial-twice"))
                : SweepBurial;
        Survey[] surveys =
            depths.Length == 0
                ? [survey]
                : [.. depths.Select(depth => new Survey(survey.Arrays.Select(array => array.BuriedAt(depth))))];
        IReadOnlyList<WeightSweep>[] byDepth = Cores.Map(
            surveys,
            buried => buried.SweepWeights(earth),
            job.Cancellation
        );
        (WeightSweep Sweep, double? Burial, double? HalfMn)[] sweeps =
        [
            .. byDepth.SelectMany(
                (family, i) =>
                    family.Select(sweep =>
                        (
                            sweep,
                            depths.Length > 0 ? depths[i] : (double?)null,
                            family.Count > 1 ? sweep.Curve[0].Array.HalfMn : null
                        )
                    )
            ),
        ];
        WeightedReading[] readings = [.. surveys.SelectMany(buried => buried.Weights(earth))];
        int target = Target ?? earth.LayerCount;
        WeightedReading[] best =
            Target is not null || (depths.Length > 0 && earth.LayerCount > 1)
                ? [.. WeightSweep.BestFor(target, readings).Take(LayoutsAdvised)]
                : [];
        job.WarnOfAccuracy(earth);
        Members json = new()
        {
            ["curveType"] = earth.CurveType,
            ["readings"] = readings.Select(Shape),
            ["spacingName"] = sweeps[0].Sweep.Scale.Title,
            ["sweeps"] = sweeps.Select(sweep =>
                new Members()
                    .Maybe("burial", sweep.Burial)
                    .Maybe("mn2", sweep.HalfMn)
                    .With("negative", sweep.Sweep.Negative.Select(Shape))
                    .With("aboveOne", sweep.Sweep.AboveOne.Select(Shape))
                    .With("topsoilZeros", sweep.Sweep.TopsoilZeros)
            ),
            ["bestLayouts"] = best.Select(Shape),
        };
        ResultTable table = Table(readings, earth);
        return new(
            json,
            () =>
                [
                    Tr(
                        "Curve type {curveType:t}. B is ∂ln ρa/∂ln ρ, and H is ∂ln ρa/∂ln h.",
                        ("curveType", earth.CurveType)
                    ),
                    "",
                    table,
                    "",
                    Tr("The spacings below are: {title:t}.", ("title", sweeps[0].Sweep.Scale.Title)),
                    .. sweeps.SelectMany(sweep =>
                        Findings(sweep.Sweep).Select(finding => Heading(sweep.Burial, sweep.HalfMn) + finding)
                    ),
                    .. best.Length == 0
                        ? []
                        : new object[]
                        {
                            "",
                            Tr(
                                "Of these, the layouts that hear layer {target} well and the topsoil least:",
                                ("target", target)
                            ),
                            "",
                            Table(best, earth),
                        },
                ],
            _ =>
                [
                    ReportFile.Csv("weights", () => table),
                    ReportFile.Svg("weights", () =>
                        depths.Length > 0
                            ? Figures.Burials([.. byDepth.SelectMany(family => family)], target)
                            : Figures.Weights(byDepth[0])
                    ),
                ]
        );
    }

    private static Members Shape(WeightedReading reading) =>
        ResultJson
            .Of(reading.Array, reading.ApparentResistivity)
            .With("weights", reading.Weights)
            .With("thicknessWeights", reading.ThicknessWeights);

    private static Members Shape(WeightStretch stretch) =>
        new()
        {
            ["layer"] = stretch.Layer,
            ["from"] = stretch.From,
            ["to"] = stretch.To,
            ["extreme"] = stretch.Extreme,
            ["at"] = stretch.At,
        };

    private static ResultTable Table(WeightedReading[] readings, LayeredEarth earth) =>
        ResultTable.Of(
            "Weights",
            readings,
            [
                .. ArrayColumns.For(readings, reading => reading.Array),
                (new("ρa (Ω·m)", digits: 4), reading => reading.ApparentResistivity),
                .. ResultTable.Numbered<WeightedReading>(
                    earth.LayerCount,
                    n => new($"B{n}", decimals: 4),
                    (reading, i) => reading.Weights[i]
                ),
                .. ResultTable.Numbered<WeightedReading>(
                    earth.LayerCount - 1,
                    n => new($"H{n}", decimals: 4),
                    (reading, i) => reading.ThicknessWeights[i]
                ),
            ]
        );

    private static string Heading(double? burial, double? halfMn) =>
        (burial is { } depth ? Tr("Buried {depth} m: ", ("depth", depth)) : "")
        + (halfMn is { } mn ? Tr("From MN/2 = {mn} m: ", ("mn", mn)) : "");

    private static IEnumerable<string> Findings(WeightSweep sweep)
    {
        string Say(WeightStretch stretch, string what) =>
            Tr(
                "B{layer} is {what} for spacings of {from:r3} to {to:r3} m, and reaches {extreme:f3} at {at:r2} m.",
                ("layer", stretch.Layer),
                ("what", what),
                ("from", stretch.From),
                ("to", stretch.To),
                ("extreme", stretch.Extreme),
                ("at", stretch.At)
            );
        return sweep
            .Negative.Select(stretch => Say(stretch, Tr("negative")))
            .Concat(sweep.AboveOne.Select(stretch => Say(stretch, Tr("above 1"))))
            .Concat(
                sweep.TopsoilZeros.Select(zero =>
                    Tr(
                        "B1 crosses zero at a spacing of {zero:r4} m: there the array is deaf to the topsoil.",
                        ("zero", zero)
                    )
                )
            )
            .DefaultIfEmpty(Tr("Every weight stays between 0 and 1 over these spacings."));
    }
}
