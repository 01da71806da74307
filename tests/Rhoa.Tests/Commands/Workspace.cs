using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using Rhoa.Cli;

namespace Rhoa.Tests.Commands;

/// <summary>What a run of the tool gave.</summary>
public sealed record Outcome(int Status, string Output, string Errors)
{
    public JsonNode Json => JsonNode.Parse(Output.Length > 0 ? Output : throw new InvalidOperationException(Errors))!;
}

/// <summary>A scratch folder in which to run the tool, under a locale with decimal commas. In arguments, ~ is that folder.</summary>
public abstract class Workspace : IDisposable
{
    protected string Folder { get; } = Directory.CreateTempSubdirectory("rhoa").FullName;

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected void Write(string name, string text) => File.WriteAllText(Path.Combine(Folder, name), text);

    protected string Read(string name) => File.ReadAllText(Path.Combine(Folder, name));

    /// <summary>All but a run's own record of what it wrote.</summary>
    protected string[] Files() =>
        [
            .. Directory
                .GetFiles(Folder, "*", SearchOption.AllDirectories)
                .Where(path => Path.GetFileName(path) != ".rhoa-run")
                .Select(path => Path.GetRelativePath(Folder, path).Replace('\\', '/'))
                .Order(StringComparer.Ordinal),
        ];

    protected Outcome Run(string arguments, string input = "", CancellationToken cancellation = default)
    {
        CultureInfo.CurrentCulture = new("")
        {
            NumberFormat =
            {
                NumberDecimalSeparator = ",",
                NumberGroupSeparator = ".",
                NegativeSign = "−",
            },
        };
        using MemoryStream output = new(),
            errors = new();
        string[] args =
        [
            .. arguments
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(arg => arg.Replace("~", Folder, StringComparison.Ordinal)),
        ];
        int status = Tool.Run(
            args,
            new(new MemoryStream(Encoding.UTF8.GetBytes(input)), output, errors, false, cancellation)
        );
        return new(status, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(errors.ToArray()));
    }

    /// <summary>Runs a line such as "rhoa example sounding | rhoa read -". A server is stopped as soon as it has started.</summary>
    protected Outcome Shell(string line) =>
        line.Replace(" out", " ~/out", StringComparison.Ordinal)
            .Replace(" --out site", " --out ~/site", StringComparison.Ordinal)
            .Replace(" site/", " ~/site/", StringComparison.Ordinal)
            .Split([" | ", " && "], StringSplitOptions.None)
            .Aggregate(new Outcome(0, "", ""), (before, command) =>
                Run(
                    command["rhoa ".Length..],
                    before.Output,
                    new(canceled: command.StartsWith("rhoa serve", StringComparison.Ordinal))
                )
            );
}
