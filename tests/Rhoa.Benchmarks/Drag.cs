using System.Diagnostics;
using System.Net.Http.Json;
using Rhoa.Workbench;

namespace Rhoa.Benchmarks;

/// <summary>The workbench's round trip while an interface is dragged: over HTTP, with the weights, from request to last byte.</summary>
internal static class Drag
{
    private const int Steps = 300;

    /// <summary>The time that 95 % of the steps stay within, since it is the slow ones that are felt.</summary>
    /// <param name="sounding">The readings.</param>
    /// <param name="earth">The layers, whose first interface moves.</param>
    /// <param name="besideRanges">Whether another tab keeps the sampler busy on every core.</param>
    public static double Seconds(Sounding sounding, LayeredEarth earth, bool besideRanges) =>
        SecondsAsync(sounding, earth, besideRanges).GetAwaiter().GetResult();

    private static async Task<double> SecondsAsync(Sounding sounding, LayeredEarth earth, bool besideRanges)
    {
        await using WorkbenchServer server = await WorkbenchServer.StartAsync(0, []);
        using HttpClient client = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = server.Address };
        async Task<double> Post(string route, int step)
        {
            var body = new
            {
                sounding = new
                {
                    sounding.Name,
                    readings = sounding.Readings.Select(reading => new
                    {
                        a = reading.Array.A?.X,
                        b = reading.Array.B?.X,
                        m = reading.Array.M?.X,
                        n = reading.Array.N?.X,
                        reading.ApparentResistivity,
                    }),
                    layers = earth.Resistivities.Select(
                        (resistivity, i) =>
                            new
                            {
                                resistivity,
                                depth = i == 0 ? 1 + (0.01 * step) : earth.Depths.Cast<double?>().ElementAtOrDefault(i),
                            }
                    ),
                },
                weights = true,
                ranges = true,
            };
            long start = Stopwatch.GetTimestamp();
            using HttpResponseMessage reply = (
                await client.PostAsJsonAsync($"api/{route}", body)
            ).EnsureSuccessStatusCode();
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        }

        // The page has drawn the curve once before anything can be dragged.
        await Post("curve", 0);
        List<double> times = [];
        Task sampling = Task.CompletedTask;
        for (int step = 1; step <= Steps; step++)
        {
            sampling = besideRanges && sampling.IsCompleted ? Post("assess", step) : sampling;
            times.Add(await Post("curve", step));
        }

        await sampling;
        return times.Order().ElementAt(Steps * 95 / 100);
    }
}
