using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rhoa;
using Rhoa.Formats;
using Rhoa.Jobs;
using Rhoa.Reports;

namespace Desktop;

/// <summary>What the window binds to. It knows nothing of Avalonia, and is used from the window's thread only.</summary>
public sealed class SoundingViewModel : INotifyPropertyChanged, IDisposable
{
    private CancellationTokenSource? running;
    private IReadOnlyList<ReportFile> report = [];

    /// <inheritdoc/>
    public event PropertyChangedEventHandler? PropertyChanged;

    /// <summary>Whether there is work to cancel.</summary>
    public bool IsBusy
    {
        get;
        private set => Set(ref field, value);
    }

    /// <summary>From 0 to 1.</summary>
    public double Progress
    {
        get;
        private set => Set(ref field, value);
    }

    /// <summary>What was done last, or why it was not.</summary>
    public string Status
    {
        get;
        private set => Set(ref field, value);
    } = "Open a field sheet to find its layers.";

    /// <summary>The soundings of the last sheet that could be fitted.</summary>
    public IReadOnlyList<SoundingView> Soundings
    {
        get;
        private set => Set(ref field, value);
    } = [];

    /// <summary>The one that is shown.</summary>
    public SoundingView? Chosen
    {
        get;
        set => Set(ref field, value);
    }

    /// <summary>Reads a sheet and fits its soundings. If that fails, the last sheet stays.</summary>
    public Task OpenAsync(string path) => RunAsync(null, job =>
        {
            IReadOnlyList<Interpretation> fits = job.Invert(job.ReadSoundings([new Source(path)]));
            return () =>
            {
                report = ReportFiles.Of(fits, job.Context);
                Soundings = [.. fits.Select(fit => new SoundingView(fit, job.Context.Files[0].Notices))];
                Chosen = Soundings[0];
                Status = string.Join(
                    Environment.NewLine,
                    [Path.GetFileName(path), .. job.Failures.Select(SoundingView.InWords)]
                );
            };
        });

    /// <summary>Writes the report, its figures and its tables: all of them or none.</summary>
    public Task SaveAsync(string folder) => RunAsync(folder, job =>
        {
            job.Write(report);
            return () => Status = $"Saved {Path.Combine(folder, "report.html")}";
        });

    /// <summary>For the Cancel button.</summary>
    public void Cancel() => running?.Cancel();

    /// <summary>For when the window closes.</summary>
    public void Dispose() => Cancel();

    /// <summary>Does some work off the window's thread, in place of any other. The work returns how to show its result.</summary>
    private async Task RunAsync(string? folder, Func<Job, Action> work)
    {
        Cancel();
        using CancellationTokenSource own = running = new();
        (IsBusy, Progress) = (true, 0);
        Job job = new()
        {
            Folder = folder,
            Cancellation = own.Token,
            Wording = Wording.Library.ForReaders,

            // Made on the window's thread, it reports there.
            Progress = new Progress<JobProgress>(step =>
                Progress = running == own ? Math.Max(Progress, step.Share) : Progress
            ),
        };
        try
        {
            Action show = await Task.Run(() => work(job));
            own.Token.ThrowIfCancellationRequested();
            show();
        }
        catch (Exception error) when (error is OperationCanceledException || Refusal.Of(error) is not null)
        {
            Status =
                running != own ? Status
                : Refusal.Of(error) is { } why ? SoundingView.InWords(why)
                : "Cancelled.";
        }
        finally
        {
            running = running == own ? null : running;
            IsBusy = running is not null;
        }
    }

    private void Set<T>(ref T property, T value, [CallerMemberName] string name = "")
    {
        if (!Equals(property, value))
        {
            property = value;
            PropertyChanged?.Invoke(this, new(name));
        }
    }
}
