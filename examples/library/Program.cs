using Rhoa;
using Rhoa.Formats;
using Rhoa.Jobs;
using Rhoa.Reports;

LayeredEarth earth = new(resistivities: [100, 20, 300], thicknesses: [2, 8]);
Survey survey = Survey.Schlumberger(halfAb: [1.5, 3, 10, 30, 100], halfMn: 0.5);
Console.WriteLine(string.Join(' ', survey.ApparentResistivities(earth)));

Sounding sounding = FieldFile.Read(args[0]).Soundings[0];
Interpretation result = sounding.Invert(new() { Target = new(500, null) { Below = 5 } });
Console.WriteLine(FitTables.Layers(result));
Console.WriteLine($"Rock begins at {result.Ranges?.Target?.Top} m.");
File.WriteAllText("figure.svg", Figures.Fit(result).Svg);

Job job = new() { Folder = "results" };
job.Write(ReportFiles.Of(job.Invert(job.ReadSoundings(args.Select(path => new Source(path)))), job.Context));
