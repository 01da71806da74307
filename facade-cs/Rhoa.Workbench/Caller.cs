using Rhoa.Documents;
using Rhoa.Jobs;

namespace Rhoa.Workbench;

/// <summary>Whoever waits for an answer: it may leave, and it may follow the progress.</summary>
internal sealed class Caller(CancellationToken cancellation) : IProgress<JobProgress>
{
    private volatile object latest = default(JobProgress);

    public CancellationToken Cancellation { get; } = cancellation;

    public JobProgress Progress => (JobProgress)latest;

    public void Report(JobProgress value) => latest = value;

    public Job Job(Func<Station<Sounding>, Interpretation>? recall = null) =>
        new()
        {
            Cancellation = Cancellation,
            Progress = this,
            Wording = Api.Wording,
            Recall = recall,
            Documents = () => new DocumentWriter(),
        };
}
