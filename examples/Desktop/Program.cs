// dotnet run -c Release --project examples/Desktop -- examples/sounding.csv
using Avalonia;
using Desktop;

return AppBuilder.Configure<App>().UsePlatformDetect().StartWithClassicDesktopLifetime(args);
