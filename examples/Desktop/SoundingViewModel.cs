using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rhoa;
using Rhoa.Formats;
using Rhoa.Reports;

namespace Desktop;

/// <summary>What a window binds to, in WPF, Avalonia or Windows Forms alike. It is used from the window's thread only.</summary>
public sealed class SoundingViewModel : INotifyPropertyChanged, IDisposable
{
    private CancellationTokenSource? running;

    /// <inheritdoc/>
    public event PropertyChangedEventHandler? PropertyChanged;

    /// <summary>For a progress bar, from 0 to 1.</summary>
    public double Progress
    {
        get;
        private set => Set(ref field, value);
    }

    /// <summary>For a text box: the layers with their warnings, or why there are none.</summary>
    public string Text
    {
        get;
        private set => Set(ref field, value);
    } = "";

    /// <summary>For an SVG control or a web view.</summary>
    public Figure? Figure
    {
        get;
        private set => Set(ref field, value);
    }

    /// <summary>Reads and fits a sheet off the window's thread. A fit that is still running is given up.</summary>
    public async Task OpenAsync(string path)
    {
        Cancel();
        using CancellationTokenSource thisFit = running = new();
        CancellationToken cancellation = thisFit.Token;
        (Progress, Text, Figure) = (0, "", null);

        // Made on the window's thread, it reports there, though not always in order.
        Progress<double> progress = new(share => Progress = running == thisFit ? Math.Max(Progress, share) : Progress);
        try
        {
            Interpretation fit = await Task.Run(() =>
                FirstSounding(path, cancellation).Invert(null, progress, cancellation)
            );
            cancellation.ThrowIfCancellationRequested();
            string[] lines =
            [
                FitTables.Layers(fit).ToString(),
                .. Sentences.Findings(fit),
                .. fit.Notices.Select(notice => notice.Message),
            ];
            (Progress, Text, Figure) = (1, string.Join(Environment.NewLine, lines), Figures.Fit(fit));
        }
        catch (Exception error) when (error is OperationCanceledException || Refusal.Of(error) is not null)
        {
            Text =
                running != thisFit ? Text
                : error is OperationCanceledException ? "Cancelled."
                : error.Message;
        }
        finally
        {
            running = running == thisFit ? null : running;
        }
    }

    /// <summary>For the Cancel button.</summary>
    public void Cancel() => running?.Cancel();

    /// <summary>For when the window closes.</summary>
    public void Dispose() => Cancel();

    private static Sounding FirstSounding(string path, CancellationToken cancellation) =>
        FieldFile.Read(path, null, cancellation).Soundings.FirstOrDefault()
        ?? throw new FieldFileException($"{path} holds no sounding.");

    private void Set<T>(ref T property, T value, [CallerMemberName] string name = "")
    {
        if (!Equals(property, value))
        {
            property = value;
            PropertyChanged?.Invoke(this, new(name));
        }
    }
}
