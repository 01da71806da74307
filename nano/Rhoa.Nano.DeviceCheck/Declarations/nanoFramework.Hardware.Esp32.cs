using System;

namespace nanoFramework.Hardware.Esp32;

internal enum DeviceFunction
{
    COM2_TX,
    COM2_RX,
}

internal static class Configuration
{
    public static void SetPinFunction(int pin, DeviceFunction value) => throw new NotImplementedException();
}
