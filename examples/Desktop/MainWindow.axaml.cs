using Avalonia.Controls;
using Avalonia.Interactivity;
using Avalonia.Platform.Storage;

namespace Desktop;

/// <summary>The controls, and the dialogs that choose files.</summary>
public sealed partial class MainWindow : Window
{
    private readonly SoundingViewModel model;

    /// <summary>For Avalonia's designer.</summary>
    public MainWindow()
        : this(new SoundingViewModel()) { }

    /// <summary>Shows a model, and stops its work on closing.</summary>
    public MainWindow(SoundingViewModel model)
    {
        DataContext = this.model = model;
        InitializeComponent();
        Closed += (_, _) => model.Dispose();
    }

    private async void Open(object? sender, RoutedEventArgs click)
    {
        if (
            await StorageProvider.OpenFilePickerAsync(new() { Title = "Open a field sheet" }) is [var file]
            && file.TryGetLocalPath() is { } path
        )
        {
            await model.OpenAsync(path);
        }
    }

    private async void SaveReport(object? sender, RoutedEventArgs click)
    {
        if (
            await StorageProvider.OpenFolderPickerAsync(new() { Title = "A folder for the report and its tables" })
                is [var folder]
            && folder.TryGetLocalPath() is { } path
        )
        {
            await model.SaveAsync(path);
        }
    }
}
