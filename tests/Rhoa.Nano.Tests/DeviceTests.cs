using System.Diagnostics;
using System.IO.Ports;
using System.Text;
using System.Xml.Linq;
using Rhoa.Nano.Device;

namespace Rhoa.Nano.Tests;

public sealed class DeviceTests
{
    /// <summary>Only a guard against a hang.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);
    private static readonly string Folder = Path.Combine(Samples.Repository, "nano", "Rhoa.Nano.Device");
    private static readonly XDocument Project = XDocument.Load(Path.Combine(Folder, "Rhoa.Nano.Device.nfproj"));

    [Fact]
    public void The_device_project_lists_every_source_of_the_library_and_its_own()
    {
        IEnumerable<string> sources = new[] { Folder, Path.Combine(Folder, "..", "Rhoa.Nano") }
            .SelectMany(folder => Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories))
            .Select(file => Path.GetRelativePath(Folder, file).Replace('/', '\\'))
            .Where(file => !file.Split('\\').Any(part => part is "obj" or "bin"));
        Assert.Equal(sources.Order(), Elements("Compile").Select(item => item.Attribute("Include")!.Value).Order());
    }

    [Fact]
    public void Its_references_are_its_packages_and_its_core_library_is_the_one_compiled_against()
    {
        string[] packages =
        [
            .. XDocument
                .Load(Path.Combine(Folder, "packages.config"))
                .Descendants("package")
                .Select(package => $"{package.Attribute("id")!.Value}.{package.Attribute("version")!.Value}"),
        ];
        Assert.Equal(packages, Elements("HintPath").Select(path => path.Value.Split('\\')[2]));
        Assert.Contains(
            $"nanoFramework.CoreLibrary.{typeof(Calculator).Assembly.GetReferencedAssemblies()[0].Version!.ToString(3)}",
            packages
        );
    }

    [PseudoTerminalFact]
    public async Task The_serial_loop_answers_over_a_pseudo_terminal()
    {
        using PseudoTerminal cable = new();
        using SerialPort port = new(cable.PortName, 9600);
        string file = Path.GetTempFileName();
        using FileStorage storage = new(file);
        SerialLoop loop = new(port, storage);
        async Task Exchange(string typed, string expected)
        {
            cable.FarEnd.Write(Encoding.Latin1.GetBytes(typed));
            byte[] reply = new byte[expected.Length];
            Task heard = Task.Run(() => cable.FarEnd.ReadExactly(reply)).WaitAsync(Patience);
            while (!heard.IsCompleted)
            {
                loop.Poll();
                await Task.Delay(1);
            }

            await heard;
            Assert.Equal(expected, Encoding.Latin1.GetString(reply));
        }

        // A Wenner array with a = 10 m, at 1 Ω, reads 20π. The second line arrives in two parts.
        await Exchange("add 15 5 100 100\rFI", "62.832\r\nOK\r\n");
        await Exchange("T 1\r\n", "RHO 62.832\r\nH\r\nRMS 0.00\r\nOK\r\n");
        await Exchange("\xff\0\n", "ERR '??' is not a command; type HELP\r\n");
        await Exchange(
            new string('9', 1000) + "\nDUMP\n",
            "ERR the line is over 250 characters; shorten it\r\nAB/2 (m),MN/2 (m),V (mV),I (mA)\r\n15,5,100,100\r\nOK\r\n"
        );
        Assert.Equal("15,5,100,100", new Terminal(storage).Send("DUMP")[1]);
        Assert.True(storage.Erase() && new FileInfo(file).Length == 0);
        File.Delete(file);
    }

    [Fact]
    public async Task The_simulator_gives_the_exchange_in_the_manual()
    {
        string[] exchange =
        [
            .. File.ReadLines(Path.Combine(Samples.Repository, "docs", "calculator.md"))
                .SkipWhile(line => line != "```text")
                .Skip(1)
                .TakeWhile(line => line != "```"),
        ];
        ILookup<bool, string> isTyped = exchange.ToLookup(line => line.StartsWith('>'));
        Assert.NotEmpty(isTyped[true]);

        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        using Process simulator = Process.Start(
            new ProcessStartInfo(host, [Path.Combine(AppContext.BaseDirectory, "Rhoa.Nano.Simulator.dll")])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
            }
        )!;
        await simulator.StandardInput.WriteAsync(string.Join('\n', isTyped[true].Select(line => line[2..])));
        simulator.StandardInput.Close();
        string replies = await simulator.StandardOutput.ReadToEndAsync().WaitAsync(Patience);
        Assert.Equal(isTyped[false], replies.Split(Environment.NewLine)[..^1]);
    }

    private static IEnumerable<XElement> Elements(string name) =>
        Project.Descendants().Where(element => element.Name.LocalName == name);
}
