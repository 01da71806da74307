using System.ComponentModel;
using System.Diagnostics;
using Rhoa.Jobs;
using Rhoa.Workbench;

namespace Rhoa.Cli;

/// <summary>Runs the workbench until it is interrupted.</summary>
internal static class Serving
{
    public static async Task<int> RunAsync(CommandLine line)
    {
        Terminal terminal = line.Terminal;
        int? port = line.Text("--port") is { } text ? Values.Whole().Read(text, "--port") : null;
        if (port is < 0 or > ushort.MaxValue)
        {
            throw Refusal.Argument(Say("port-out-of-range", ("port", port)));
        }

        StartFile[] files =
        [
            .. line.Files.Select(file => new StartFile(Path.GetFileName(file.Name), [.. file.Bytes()])),
        ];
        await using WorkbenchServer server = await StartAsync(terminal, port, files);
        terminal.Print(server.Address);
        terminal.Tell(Tr("The workbench is open at that address, for this machine only. Ctrl-C stops it.") + "\n");
        if (terminal.HasDesktop && !line.Has("--no-browser"))
        {
            OpenBrowser(terminal, server.Address);
        }

        await Task.Delay(Timeout.Infinite, terminal.Cancellation)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return Exit.Done;
    }

    private static async Task<WorkbenchServer> StartAsync(Terminal terminal, int? port, StartFile[] files)
    {
        try
        {
            return await WorkbenchServer.StartAsync(port ?? WorkbenchServer.UsualPort, files);
        }
        catch (IOException) when (port is null)
        {
            terminal.Tell(
                Tr(
                    "warning: port {port} is in use, so another is taken. The browser keeps work by address: save yours to a file, or return with the same --port.",
                    ("port", WorkbenchServer.UsualPort)
                ) + "\n"
            );
            return await WorkbenchServer.StartAsync(0, files);
        }
    }

    private static void OpenBrowser(Terminal terminal, Uri address)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address.AbsoluteUri) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            terminal.Tell(Tr("No browser could be started. Open the address in one yourself.") + "\n");
        }
    }
}
