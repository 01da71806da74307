namespace System.IO;

internal abstract class Stream : IDisposable
{
    public abstract long Position { get; set; }

    public abstract int Read(byte[] buffer, int offset, int count);

    public abstract void Write(byte[] buffer, int offset, int count);

    public void Dispose() => throw new NotImplementedException();
}
