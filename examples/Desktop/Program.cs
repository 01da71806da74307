// A terminal plays the window: dotnet run -c Release --project examples/Desktop -- examples/sounding.csv
using Desktop;

if (args is not [string sheet])
{
    Console.Error.WriteLine("Give one field sheet. Ctrl-C cancels the fit.");
    return 2;
}

using SoundingViewModel model = new();
model.PropertyChanged += (_, change) =>
    Console.Error.Write(
        change.PropertyName == nameof(model.Progress) ? $"\r[{new string('#', (int)(30 * model.Progress)), -30}]" : ""
    );
MessageLoop.Run(() =>
{
    SynchronizationContext window = SynchronizationContext.Current!;
    Console.CancelKeyPress += (_, key) =>
    {
        key.Cancel = true;
        window.Post(_ => model.Cancel(), null);
    };
    return model.OpenAsync(sheet);
});

Console.WriteLine($"\n{model.Text}");
if (model.Figure is null)
{
    return 1;
}

File.WriteAllText("figure.svg", model.Figure.Svg);
Console.WriteLine("The figure is in figure.svg.");
return 0;
