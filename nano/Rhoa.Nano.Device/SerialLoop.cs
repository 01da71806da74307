using System.IO.Ports;

namespace Rhoa.Nano.Device;

/// <summary>
/// Joins a calculator to a serial port. It reads bytes, not lines: ReadLine waits for one kind of ending, and would let
/// a line with none fill the heap.
/// </summary>
internal sealed class SerialLoop : IReplySink
{
    private readonly byte[] lineEnd = { (byte)'\r', (byte)'\n' };
    private readonly byte[] received = new byte[1];
    private readonly SerialPort port;
    private readonly Calculator calculator;

    /// <summary>Opens the port.</summary>
    public SerialLoop(SerialPort port, IStorage storage)
    {
        this.port = port;
        calculator = new Calculator(this, storage);
        port.Open();
    }

    /// <summary>Takes whatever has arrived, and answers each line that it completes.</summary>
    public void Poll()
    {
        while (port.BytesToRead > 0 && port.Read(received, 0, 1) == 1)
        {
            calculator.Accept((char)received[0]);
        }
    }

    public void Write(byte[] ascii, int count) => port.Write(ascii, 0, count);

    public void EndLine() => Write(lineEnd, lineEnd.Length);
}
