using System.CommandLine;

namespace Rhoa.Cli.Commands;

internal sealed class ExampleCommand : RhoaCommand
{
    private static readonly string[] Names =
    [
        .. typeof(ExampleCommand)
            .Assembly.GetManifestResourceNames()
            .Where(name => !Path.HasExtension(name))
            .Order(StringComparer.Ordinal),
    ];

    public ExampleCommand()
        : base(
            "example",
            "Print a synthetic field sheet, to try a command on or to copy the layout of.",
            "rhoa example sounding"
        ) => TakesFiles($"Which: {string.Join(", ", Names)}.", ArgumentArity.ZeroOrOne, "NAME");

    public override int Run(Call call)
    {
        string name = call.Files.FirstOrDefault("sounding");
        using Stream sheet = Names.Contains(name)
            ? typeof(ExampleCommand).Assembly.GetManifestResourceStream(name)!
            : throw new UsageException(Say("no-such-example", ("name", name), ("names", Names)));
        call.Terminal.Send(sheet.CopyTo);
        return Exit.Done;
    }
}
