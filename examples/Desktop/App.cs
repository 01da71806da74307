using Avalonia;
using Avalonia.Controls.ApplicationLifetimes;
using Avalonia.Styling;
using Avalonia.Themes.Fluent;

namespace Desktop;

/// <summary>Opens the window, with the sheet that the command line names.</summary>
public sealed class App : Application
{
    /// <inheritdoc/>
    public override void OnFrameworkInitializationCompleted()
    {
        RequestedThemeVariant = ThemeVariant.Light;
        Styles.Add(new FluentTheme());
        if (ApplicationLifetime is IClassicDesktopStyleApplicationLifetime desktop)
        {
            SoundingViewModel model = new();
            desktop.MainWindow = new MainWindow(model);
            if (desktop.Args is [string sheet])
            {
                desktop.MainWindow.Opened += async (_, _) => await model.OpenAsync(sheet);
            }
        }
    }
}
