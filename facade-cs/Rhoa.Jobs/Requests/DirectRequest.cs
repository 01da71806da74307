using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Jobs;

/// <summary>Koefoed's direct interpretation of some soundings.</summary>
internal sealed record DirectRequest : Request
{
    public FitSettings Fit { get; init; } = new();
    public Exclusions Exclusions { get; init; } = new();

    public override Result Run(Job job)
    {
        IReadOnlyList<Station<Sounding>> stations = Exclusions.Marked(
            Exclusions.Kept(job, job.ReadSoundings(Files, Sheets.ToOptions(job)), Sounding)
        );
        IReadOnlyList<DirectInterpretation> results = job.Each(Fit.ApplyTo(stations, Fit.ToOptions()), (station, _) =>
            station.Data.InterpretDirectly(station.Options)
        );
        job.Tell(results.SelectMany(result => Warning.Of(result.Sounding.Name, result.Notices)));
        return new(
            ResultJson.Of(results),
            () => results.SelectMany(Summary).SkipLast(1),
            context => ReportFiles.OfDirect(results, context)
        );
    }

    private static IEnumerable<object> Summary(DirectInterpretation result)
    {
        yield return Tr(
            "{name}: {layers} {layers:layer|layers} stripped, misfit {misfit:f1} %",
            ("name", result.Sounding.Name),
            ("layers", result.Earth.LayerCount),
            ("misfit", result.RmsPercent)
        );
        yield return "";
        yield return FitTables.Layers(result.Earth);
        yield return "";
    }
}
