using System.CommandLine;
using Rhoa.Cli.Options;
using Rhoa.Formats;
using Rhoa.Formats.Results;
using Rhoa.Reports;

namespace Rhoa.Cli.Commands;

internal sealed class DirectCommand : RhoaCommand
{
    public DirectCommand()
        : base(
            "direct",
            "Interpret soundings by Koefoed's direct method: the transform, then layer stripping.",
            "rhoa example sounding | rhoa direct - --out out"
        )
    {
        TakesFiles("Field sheets; - is standard input.", ArgumentArity.OneOrMore);
        Outputs("the transform as CSV and SVG, and direct.json");
        Takes("--sounding", "NAME|INDEX", "Only this sounding.");
        Takes("--error", "PERCENT", "Every reading's error. By default it is estimated.");
        FitOptions.AddSegmentsTo(this);
        SoundingOptions.AddTo(this);
    }

    public override int Run(Call call)
    {
        InversionOptions options = FitOptions.Of(call);
        List<DirectInterpretation> results = Batch.Run(call, SoundingOptions.Read(call).Stations, station =>
            station.Sounding.InterpretDirectly(FitOptions.Over(call, options, station.Saved))
        );
        results.ForEach(result => call.Terminal.Warn(result.Sounding.Name, result.Notices));
        JsonRecord json = new JsonRecord().With(
            "soundings",
            results.Select(result =>
                JsonShapes
                    .Of(result.Earth)
                    .With("name", result.Sounding.Name)
                    .With("rmsPercent", result.RmsPercent)
                    .With("warnings", result.Notices)
                    .With(
                        "transform",
                        result.Transform.Select(point => new JsonRecord
                        {
                            ["wavenumber"] = point.Wavenumber,
                            ["value"] = point.Value,
                            ["standardError"] = point.StandardError,
                        })
                    )
            )
        );
        return call.Finish(
            json,
            () =>
                results
                    .SelectMany<DirectInterpretation, object>(result =>
                        [
                            $"{result.Sounding.Name}: {Words.Count(result.Earth.LayerCount, "layer")} stripped, misfit {Words.Fixed(result.RmsPercent, 1)} %",
                            "",
                            FitTables.Layers(result.Earth),
                            "",
                        ]
                    )
                    .SkipLast(1),
            folder =>
            {
                folder.Add("direct.json", json);
                folder.Add(
                    "transform.csv",
                    ResultTable.Of(
                        "Transform",
                        results.SelectMany(result =>
                            result.Transform.Select(point => (result.Sounding.Name, Point: point))
                        ),
                        (new("Station"), row => row.Name),
                        (new("Wavenumber (1/m)"), row => row.Point.Wavenumber),
                        (new("Transform (Ω·m)"), row => row.Point.Value),
                        (new("Standard error (Ω·m)"), row => row.Point.StandardError)
                    )
                );
                foreach ((int i, DirectInterpretation result) in results.Index())
                {
                    folder.Add(
                        results.Count == 1
                            ? "transform.svg"
                            : $"transforms/{Words.StationFile(i, results.Count, result.Sounding.Name)}.svg",
                        Figures.Transform(result)
                    );
                }
            }
        );
    }
}
