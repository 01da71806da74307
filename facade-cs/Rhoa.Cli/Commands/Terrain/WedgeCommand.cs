using Rhoa.Formats;

namespace Rhoa.Cli.Commands;

internal sealed class WedgeCommand : RhoaCommand
{
    public WedgeCommand()
        : base(
            "wedge",
            "Compute how one wedge distorts the potential of a point source.",
            "rhoa terrain wedge --angle 140 --tau=-0.5,0,0.5"
        )
    {
        Takes("--angle", "DEGREES", "The angle inside the earth: below 180 on a ridge.");
        Takes(
            "--tau",
            "LIST",
            "The nearer electrode's distance from the vertex over the farther one's; negative on opposite faces."
        );
        Takes("--method", "exact|spline", "The integral (the default), or the spline table.");
        Outputs(null);
    }

    public override int Run(Call call)
    {
        (double angle, double[] taus, WedgeMethod method) = (
            call.Required("--angle"),
            call.RequiredList("--tau"),
            call.Choice<WedgeMethod>("--method") ?? WedgeMethod.Exact
        );
        double[] distortions = [.. taus.Select(tau => TerrainFactors.WedgeDistortion(angle, tau, method))];
        return call.Finish(new() { ["tau"] = taus, ["distortion"] = distortions }, () =>
            [
                ResultTable.Of(
                    "Wedge",
                    taus.Zip(distortions),
                    (new("τ"), row => row.First),
                    (new("U", digits: 7), row => row.Second)
                ),
            ]
        );
    }
}
