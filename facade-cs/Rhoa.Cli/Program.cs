using System.Runtime.InteropServices;
using System.Text;
using Rhoa.Cli;

if (args is ["invert", ..])
{
    WarmUp.Start();
}

using CancellationTokenSource interruption = new();

// The first signal lets the command tidy up; a second one ends the process.
void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = !interruption.IsCancellationRequested;
    interruption.Cancel();
}

using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
using var onHangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, Interrupt);
if (OperatingSystem.IsWindows())
{
    Console.OutputEncoding = Encoding.UTF8;
}

return Tool.Run(
    args,
    new(
        Console.OpenStandardInput(),
        Console.OpenStandardOutput(),
        Console.OpenStandardError(),
        !Console.IsErrorRedirected,
        interruption.Token
    )
    {
        HasDesktop = true,
    }
);
