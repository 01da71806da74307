namespace Rhoa.Jobs;

/// <summary>The layers under the stations of a loop or a meter.</summary>
internal sealed record LoopInvertRequest : LayeredRequest
{
    public override Result Run(Job job) =>
        Interpret(
            job,
            () => Loops.Read(job, Files, Sheets),
            Loops.Excluding,
            (stations, site) => job.InvertLoops(Loops.Calibrate ? job.Calibrate(stations, site) : stations)
        );
}
