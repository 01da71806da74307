using Rhoa.Formats;

namespace Rhoa.Jobs;

/// <summary>How one wedge distorts the potential of a point source.</summary>
internal sealed record TerrainWedgeRequest : Request
{
    public double Angle { get; init; }
    public double[] Tau { get; init; } = [];
    public WedgeMethod Method { get; init; } = WedgeMethod.Exact;

    public override Result Run(Job job)
    {
        double[] distortions = [.. Tau.Select(tau => TerrainFactors.WedgeDistortion(Angle, tau, Method))];
        ResultTable table = ResultTable.Of(
            "Wedge",
            Tau.Zip(distortions),
            (new("τ"), row => row.First),
            (new("U", digits: 7), row => row.Second)
        );
        return new(new() { ["tau"] = Tau, ["distortion"] = distortions }, () => [table], _ => []);
    }
}
