using System.IO.Ports;
using System.Threading;
#if ESP32
using nanoFramework.Hardware.Esp32;
#endif

namespace Rhoa.Nano.Device;

/// <summary>The calculator on the board's second serial port. The first belongs to the debugger.</summary>
internal static class Program
{
    private const int BaudRate = 9600;

    /// <summary>About 20 characters arrive in this time, which the port's buffer holds.</summary>
    private const int IdleMilliseconds = 20;

    public static void Main()
    {
#if ESP32
        // Not the customary 16 and 17, which modules with PSRAM keep for themselves.
        Configuration.SetPinFunction(32, DeviceFunction.COM2_RX);
        Configuration.SetPinFunction(33, DeviceFunction.COM2_TX);
#endif
        SerialLoop loop = new(new SerialPort("COM2", BaudRate), new FileStorage("I:\\rhoa.log"));
        while (true)
        {
            loop.Poll();
            Thread.Sleep(IdleMilliseconds);
        }
    }
}
