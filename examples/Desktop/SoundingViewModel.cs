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

    /// <summary>What is being done, or what was done last.</summary>
    public string Status
    {
        get;
        private set => Set(ref field, value);
    } = "Open a field sheet to find its layers.";

    /// <summary>Why that, or a part of it, could not be done. Null if nothing failed.</summary>
    public string? Problem
    {
        get;
        private set => Set(ref field, value);
    }

    /// <summary>A folder that holds earlier results, while the user is asked whether to replace them.</summary>
    public string? FolderInUse
    {
        get;
        private set => Set(ref field, value);
    }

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
    public Task OpenAsync(string path) => RunAsync($"Fitting {Path.GetFileName(path)}…", null, job =>
        {
            IReadOnlyList<Interpretation> fits = job.Invert(job.ReadSoundings([new Source(path)]));
            return () =>
            {
                report = ReportFiles.Of(fits, job.Context);
                Soundings = [.. fits.Select(fit => new SoundingView(fit, job.Context.Files[0].Notices))];
                Chosen = Soundings[0];
                Status = $"Showing {Path.GetFileName(path)}.";
                Problem = job.Failures is []
                    ? null
                    : string.Join(Environment.NewLine, job.Failures.Select(SoundingView.InWords));
            };
        });

    /// <summary>Writes the report, its figures and its tables, or first asks whether to replace those of an earlier run.</summary>
    public Task SaveAsync(string folder)
    {
        FolderInUse = File.Exists(Path.Combine(folder, "report.html")) ? folder : null;
        return FolderInUse is null ? WriteAsync(folder) : Task.CompletedTask;
    }

    /// <summary>For the button Replace. The job also removes those of the earlier files that it does not write anew.</summary>
    public Task ReplaceAsync() => FolderInUse is { } folder ? WriteAsync(folder) : Task.CompletedTask;

    /// <summary>For the button Keep.</summary>
    public void Keep() => FolderInUse = null;

    /// <summary>For the Cancel button.</summary>
    public void Cancel() => running?.Cancel();

    /// <summary>For when the window closes.</summary>
    public void Dispose() => Cancel();

    private Task WriteAsync(string folder) => RunAsync("Saving…", folder, job =>
        {
            job.Write(report);
            return () => Status = $"Saved {Path.Combine(folder, "report.html")}";
        });

    /// <summary>Does some work off the window's thread, in place of any other. The work returns how to show its result.</summary>
    private async Task RunAsync(string doing, string? folder, Func<Job, Action> work)
    {
        Cancel();
        using CancellationTokenSource own = running = new();
        (IsBusy, Progress, Status, Problem, FolderInUse) = (true, 0, doing, null, null);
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
            if (running == own)
            {
                Problem = Refusal.Of(error) is { } why ? SoundingView.InWords(why) : null;
                Status = Problem is null ? "Cancelled." : "That could not be done.";
            }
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
