using Rhoa.Formats;
using Rhoa.Jobs;
using Rhoa.Reports;
using Rhoa.Tests.Commands;

namespace Rhoa.Tests.Library;

public class JobTests : Workspace
{
    public JobTests() => Write("report.html", "earlier");

    [Fact]
    public void A_program_gets_the_files_and_the_failures_that_the_tool_does()
    {
        Write("good.csv", Made.Sheet(Made.Sounding(noise: 0.02)));
        Write("short.csv", "AB/2,rho_a\n1,10\n2,10\n");
        Job job = new() { Folder = Path.Combine(Folder, "job") };
        Source[] sources =
        [
            .. "none short good".Split(' ').Select(name => new Source(Path.Combine(Folder, $"{name}.csv"))),
        ];
        job.Write(ReportFiles.Of(job.Invert(job.ReadSoundings(sources)), job.Context));

        Assert.Equal(1, Run("invert ~/none.csv ~/short.csv ~/good.csv --out ~/tool").Status);
        Assert.Equal(["no-such-file", "too-few-readings"], job.Failures.Select(why => why.Code));
        Assert.Equal([sources[0].Name, sources[1].Name], job.Failures.Select(why => why.Place.File));
        Assert.Equal(Read("tool/result.json"), Read("job/result.json"));
    }

    [Fact]
    public void Progress_rises_within_one_station_and_ends_at_one()
    {
        Recorder seen = new();
        new Job { Progress = seen }.Invert([new("", Made.Sounding(noise: 0.02), Place.Anywhere)]);
        Assert.Equal(seen.OrderBy(step => step.Share), seen);
        Assert.True(seen.DistinctBy(step => Math.Floor(10 * step.Share)).Count() >= 5);
        Assert.Equal(new(1, 1, 1), seen[^1]);
    }

    [Fact]
    public void A_fault_in_one_station_is_told_from_a_refusal_and_costs_no_other()
    {
        Job job = new();
        Station<int>[] stations =
        [
            .. Enumerable.Range(0, 3).Select(i => new Station<int>("", i, new() { Station = $"S{i}" })),
        ];
        Assert.Single(
            job.Each(stations, (station, _) =>
                station.Data == 0 ? throw new ArgumentException("slip") : LayeredEarth.Uniform(station.Data - 1)
            )
        );
        Assert.Equal(
            [("fault", "S0"), ("out-of-range", "S1")],
            job.Failures.Select(why => (why.Code, why.Place.Station))
        );
    }

    [Fact]
    public void A_disk_that_fills_within_a_file_changes_nothing() =>
        Assert.Equal(
            "cannot-write",
            Refusal.Of(Fails<IOException>(HalfThen(() => throw new IOException("No space left on device"))))!.Code
        );

    [Fact]
    public void An_interruption_within_a_file_changes_nothing()
    {
        using CancellationTokenSource interruption = new();
        bool wentOn = false;
        Fails<OperationCanceledException>(HalfThen(interruption.Cancel) + (_ => wentOn = true), interruption.Token);
        Assert.False(wentOn);
    }

    [Fact]
    public void A_file_that_cannot_be_put_in_place_after_others_were_changes_nothing() =>
        Fails<IOException>(_ => Directory.CreateDirectory(Path.Combine(Folder, "last.csv")));

    private static Action<Stream> HalfThen(Action trouble) =>
        stream =>
        {
            stream.Write("half"u8);
            trouble();
            stream.Write("rest"u8);
        };

    private T Fails<T>(Action<Stream> writeLast, CancellationToken cancellation = default)
        where T : Exception
    {
        Job job = new() { Folder = Folder, Cancellation = cancellation };
        T error = Assert.Throws<T>(() =>
            job.Write([
                new("report.html", stream => stream.Write("later"u8)),
                new("new.csv", _ => { }),
                new("last.csv", writeLast),
            ])
        );
        Assert.Equal(["report.html"], Files());
        Assert.Equal("earlier", Read("report.html"));
        return error;
    }

    private sealed class Recorder : List<JobProgress>, IProgress<JobProgress>
    {
        public void Report(JobProgress value) => Add(value);
    }
}
