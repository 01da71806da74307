using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Rhoa.Nano.Tests;

/// <summary>A serial line with no hardware: a port to open by name, and a stream at the other end of the cable.</summary>
internal sealed class PseudoTerminal : IDisposable
{
    /// <summary>O_RDWR | O_NOCTTY on Linux.</summary>
    private const int ReadWriteNoControl = 0x102;

    public PseudoTerminal()
    {
        int descriptor = Open(ReadWriteNoControl);
        if (descriptor < 0 || Grant(descriptor) != 0 || Unlock(descriptor) != 0)
        {
            throw new IOException($"No pseudo-terminal could be made: {Marshal.GetLastPInvokeErrorMessage()}");
        }

        PortName = Marshal.PtrToStringUTF8(Name(descriptor))!;
        FarEnd = new(new SafeFileHandle(descriptor, ownsHandle: true), FileAccess.ReadWrite, bufferSize: 0);
    }

    public string PortName { get; }

    public FileStream FarEnd { get; }

    public void Dispose() => FarEnd.Dispose();

    [DllImport("libc", EntryPoint = "posix_openpt", SetLastError = true)]
    private static extern int Open(int flags);

    [DllImport("libc", EntryPoint = "grantpt", SetLastError = true)]
    private static extern int Grant(int descriptor);

    [DllImport("libc", EntryPoint = "unlockpt", SetLastError = true)]
    private static extern int Unlock(int descriptor);

    [DllImport("libc", EntryPoint = "ptsname")]
    private static extern nint Name(int descriptor);
}

/// <summary>A test that is reported as skipped where it cannot have a pseudo-terminal.</summary>
internal sealed class PseudoTerminalFactAttribute : FactAttribute
{
    public PseudoTerminalFactAttribute() =>
        Skip =
            OperatingSystem.IsLinux() && File.Exists("/dev/ptmx") ? null : "This test needs a Linux pseudo-terminal.";
}
