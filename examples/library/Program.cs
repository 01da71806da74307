// What a desktop program does with Rhoa: read a sheet, fit it off the main thread with progress and a way to cancel, and draw it.
using Rhoa;
using Rhoa.Formats;
using Rhoa.Reports;

using CancellationTokenSource cancel = new();
Console.CancelKeyPress += (_, key) =>
{
    key.Cancel = true;
    cancel.Cancel();
};
Progress<double> progress = new(share => Console.Error.WriteLine($"{share:P0}"));

try
{
    Sounding sounding = FieldFile.Read(args[0]).Soundings[0];
    Interpretation result = await Task.Run(() => sounding.Invert(new() { Smooth = true }, progress, cancel.Token));

    Console.WriteLine(FitTables.Layers(result));
    Console.WriteLine(string.Join(Environment.NewLine, Sentences.Findings(result)));
    Console.WriteLine(string.Join(Environment.NewLine, result.Notices));
    File.WriteAllText("figure.svg", Figures.Fit(result).Svg);
}
catch (Exception error) when (error is FieldFileException or ArgumentException or OperationCanceledException)
{
    Console.Error.WriteLine(error.Message);
}
