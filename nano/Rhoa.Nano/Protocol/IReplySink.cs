namespace Rhoa.Nano;

/// <summary>Where the calculator's replies go: a serial port, a display or a console.</summary>
public interface IReplySink
{
    /// <summary>Takes the next <paramref name="count"/> characters of a line. The array is used again after the call.</summary>
    void Write(byte[] ascii, int count);

    /// <summary>Ends the line.</summary>
    void EndLine();
}
