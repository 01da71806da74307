namespace Rhoa.Nano.Simulator;

/// <summary>A file, or memory, in place of the board's drive.</summary>
internal sealed class StreamStorage(Stream stream) : IStorage
{
    public int Read(int position, byte[] buffer)
    {
        int read = -1;
        Try(() =>
        {
            stream.Position = position;
            read = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        });
        return read;
    }

    public bool Write(int position, byte[] buffer) =>
        Try(() =>
        {
            stream.Position = position;
            stream.Write(buffer);
        });

    public bool Erase() => Try(() => stream.SetLength(0));

    private static bool Try(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (Exception error)
            when (error
                    is IOException
                        or UnauthorizedAccessException
                        or NotSupportedException
                        or ArgumentOutOfRangeException
            )
        {
            return false;
        }
    }
}
