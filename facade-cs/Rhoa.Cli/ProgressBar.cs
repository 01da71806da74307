using System.Diagnostics;
using Rhoa.Jobs;

namespace Rhoa.Cli;

/// <summary>Draws a batch's progress on one line of a terminal, once it has taken long enough to wonder.</summary>
internal sealed class ProgressBar(Terminal terminal) : IProgress<JobProgress>
{
    private const int Width = 30;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private long nextDrawing = 500;

    public void Report(JobProgress value)
    {
        if (value.Done == value.Total)
        {
            terminal.Tell(nextDrawing > 500 ? $"\r{new string(' ', Width + 24)}\r" : "");
        }
        else if (clock.ElapsedMilliseconds >= nextDrawing)
        {
            nextDrawing = clock.ElapsedMilliseconds + 100;
            string filled = new('#', (int)(Width * value.Share));
            terminal.Tell($"\r[{filled.PadRight(Width, '.')}] {value.Done}/{value.Total}");
        }
    }
}
