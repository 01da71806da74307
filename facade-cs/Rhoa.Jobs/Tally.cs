namespace Rhoa.Jobs;

/// <summary>Adds the progress of stations on several threads up to that of their batch.</summary>
internal sealed class Tally(int total, IProgress<JobProgress>? progress)
{
    private readonly Lock turn = new();
    private int done;
    private double shares;

    private void Add(double share, int finished)
    {
        lock (turn)
        {
            (shares, done) = (shares + share, done + finished);
            progress?.Report(new(done, total, done == total ? 1 : Math.Min(1, shares / total)));
        }
    }

    /// <summary>One station's progress.</summary>
    public sealed class Part(Tally tally) : IProgress<double>
    {
        private double reached;

        public void Report(double value) => Advance(value, 0);

        public void Finish() => Advance(1, 1);

        private void Advance(double share, int finished)
        {
            tally.Add(Math.Max(0, share - reached), finished);
            reached = Math.Max(reached, share);
        }
    }
}
