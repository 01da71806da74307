namespace Rhoa.Workbench.Tests;

/// <summary>The other programs that some tests drive. Without one its tests are skipped, unless its variable names it.</summary>
internal static class Installed
{
    public static string? Firefox { get; } = Find("RHOA_FIREFOX", "firefox-esr", "firefox", "firefox.exe");

    public static string? LibreOffice { get; } = Find("RHOA_LIBREOFFICE", "soffice", "soffice.exe");

    public static string? Find(string variable, params string[] names) =>
        Environment.GetEnvironmentVariable(variable)
        ?? (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .SelectMany(folder => names.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);
}

public sealed class FirefoxFactAttribute : FactAttribute
{
    public FirefoxFactAttribute() =>
        Skip = Installed.Firefox is null ? "No Firefox was found. Install it, or name it in RHOA_FIREFOX." : null;
}

public sealed class SpreadsheetFactAttribute : FactAttribute
{
    public SpreadsheetFactAttribute() =>
        Skip =
            Installed.LibreOffice is null || Chromium.Executable is null
                ? "This needs Chromium and LibreOffice. Install them, or name the latter in RHOA_LIBREOFFICE."
                : null;
}
