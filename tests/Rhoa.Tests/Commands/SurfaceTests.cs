using System.CommandLine;
using Rhoa.Cli;

namespace Rhoa.Tests.Commands;

/// <summary>What scripts rely on: every option, JSON member and written file is in Samples/tool-surface.txt, and stays.</summary>
public class SurfaceTests : Workspace
{
    private const string Charged = "station,x,z,AB/2,MN/2,rho_a,error,IP (mV/V)\n";

    [Fact]
    public void The_tool_keeps_its_recorded_surface()
    {
        Write(
            "charged.csv",
            Charged
                + Made.Sheet(Made.Sounding(noise: 0.02, factors: [2, 1, 1]), "A,0,10")
                    .Replace("\n", ",2,5\n", StringComparison.Ordinal)
        );
        Write(
            "coils.csv",
            "coils,separation,frequency,inphase,quadrature\nhcp,50,440,0.2,1.7\nhcp,50,1760,1.6,5.2\nhcp,50,7040,9.6,9.5\n"
        );
        string[] lines =
        [
            .. Leaves(Cli.Commands.All())
                .Where(command => command.Name is not ("serve" or "example" or "project"))
                .Select(command => WithOutput(command.Command)),
            "rhoa read ~/charged.csv",
            "rhoa example meter | rhoa read -",
            "rhoa example meter | rhoa loop invert - --quick --calibrate --fix M3:depth1=0.77,M22:depth1=2.35 --out out",
            "rhoa loop invert ~/coils.csv --layers 1 --quick --calibrate",
            "rhoa loop forward --rho 120,25,900 --thickness 3,18 --coils hcp --offset 50 --frequency 440,1760,7040 --out out",
            "rhoa example loop | rhoa invert ~/charged.csv --with - --quick --out out",
            "rhoa example line | rhoa section invert - --target 200.. --out out",
            "rhoa example site --out site && rhoa invert site/sheets.csv --stations site/stations.csv --boreholes site/boreholes.csv --crs 32630 --target 500.. --exclude-station 3,4,5,7,8,9,10,12,13,14,15 --map-depths 10 --line S1,S2 --line S1,S11 --out out",
            "rhoa example profile | rhoa read -",
            "rhoa example survey | rhoa invert - --quick --out out",
            "rhoa invert ~/charged.csv --smooth --fix depth2=21 --exclude 5 --burial 0.1",
            "rhoa invert ~/charged.csv --quick --out out",
            "rhoa forward --rho 20,400 --thickness 3 --chargeability 80,2 --electrodes=-5,5,0,0 --method series --out out",
        ];
        SortedSet<string> present = new(StringComparer.Ordinal);
        present.UnionWith(
            Leaves(Cli.Commands.All())
                .SelectMany(command => command.Command.Options.Select(option => $"{command.Name}: {option.Name}"))
        );
        foreach (string line in lines)
        {
            string name = Leaves(Cli.Commands.All())
                .Select(command => command.Name)
                .Single(command =>
                    line.Split([" | ", " && "], StringSplitOptions.None)[^1]
                        .StartsWith($"rhoa {command} ", StringComparison.Ordinal)
                );
            present.UnionWith(Surface.Members(Shell(line + " --json").Json).Select(member => $"{name}: {member}"));
            string[] written = [.. Files().Where(file => file.StartsWith("out/", StringComparison.Ordinal))];
            present.UnionWith(written.Select(file => $"{name}: {file}"));
            Array.ForEach(written, file => File.Delete(Path.Combine(Folder, file)));
        }

        Surface.AssertRecorded("tool-surface.txt", present);
    }

    private static IEnumerable<(string Name, RhoaCommand Command)> Leaves(Command parent) =>
        parent.Subcommands.SelectMany(command =>
            command is RhoaCommand leaf
                ? [(leaf.Name, leaf)]
                : Leaves(command).Select(under => ($"{command.Name} {under.Name}", under.Command))
        );

    private static string WithOutput(RhoaCommand command) =>
        command.Options.Any(option => option.Name == "--out")
            ? command.Example.Split(" --out ")[0] + " --out out"
            : command.Example;
}
