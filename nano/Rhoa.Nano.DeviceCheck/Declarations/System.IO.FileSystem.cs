namespace System.IO;

internal enum FileMode
{
    Create,
    Open,
    OpenOrCreate,
}

internal enum FileAccess
{
    Read,
    ReadWrite,
}

internal static class File
{
    public static bool Exists(string path) => throw new NotImplementedException();
}

internal sealed class FileStream : Stream
{
    public FileStream(string path, FileMode mode, FileAccess access) => throw new NotImplementedException();

    public override long Position { get; set; }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotImplementedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotImplementedException();
}
