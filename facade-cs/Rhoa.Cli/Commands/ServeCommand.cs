using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using Rhoa.Formats;
using Rhoa.Workbench;

namespace Rhoa.Cli.Commands;

internal sealed class ServeCommand : RhoaCommand
{
    public ServeCommand()
        : base(
            "serve",
            "Open the workbench in a browser: drag the layers, and watch the curve follow.",
            "rhoa example survey | rhoa serve -"
        )
    {
        TakesFiles("Field sheets, or saved work; - is standard input.", ArgumentArity.ZeroOrMore);
        Takes("--port", "N", $"The port on this machine. Default {WorkbenchServer.UsualPort}; 0 takes any free one.");
        Flag("--no-browser", "Only print the address.");
    }

    public override int Run(Call call) => RunAsync(call).GetAwaiter().GetResult();

    private static async Task<int> RunAsync(Call call)
    {
        int? port = call.Whole("--port");
        if (port is < 0 or > ushort.MaxValue)
        {
            throw new UsageException(Say("port-out-of-range", ("port", port)));
        }

        await using WorkbenchServer server = await StartAsync(
            call,
            port,
            [
                .. call.Sources.Select(source => new StartFile(
                    Path.GetFileName(source.Name),
                    source.Read(Source.ReadBytes)
                )),
            ]
        );
        call.Terminal.Print(server.Address);
        call.Terminal.Tell(Tr("The workbench is open at that address, for this machine only. Ctrl-C stops it.") + "\n");
        if (call.Terminal.HasDesktop && !call.Has("--no-browser"))
        {
            OpenBrowser(call, server.Address);
        }

        await Task.Delay(Timeout.Infinite, call.Cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return Exit.Done;
    }

    private static async Task<WorkbenchServer> StartAsync(Call call, int? port, StartFile[] files)
    {
        try
        {
            return await WorkbenchServer.StartAsync(port ?? WorkbenchServer.UsualPort, files);
        }
        catch (IOException) when (port is null)
        {
            call.Terminal.Tell(
                Tr(
                    "warning: port {port} is in use, so another is taken. The browser keeps work by address: save yours to a file, or return with the same --port.",
                    ("port", WorkbenchServer.UsualPort)
                ) + "\n"
            );
            return await WorkbenchServer.StartAsync(0, files);
        }
        catch (IOException)
        {
            throw new UsageException(Say("port-in-use", ("port", port)));
        }
    }

    private static void OpenBrowser(Call call, Uri address)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address.AbsoluteUri) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            call.Terminal.Tell(Tr("No browser could be started. Open the address in one yourself.") + "\n");
        }
    }
}
