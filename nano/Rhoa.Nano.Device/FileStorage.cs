using System;
using System.IO;

namespace Rhoa.Nano.Device;

/// <summary>A file on the board's drive. It is closed after each write, since only that commits it to the flash.</summary>
internal sealed class FileStorage : IStorage, IDisposable
{
    private readonly string path;
    private FileStream? reader;

    public FileStorage(string path) => this.path = path;

    public int Read(int position, byte[] buffer)
    {
        try
        {
            if (reader == null && !File.Exists(path))
            {
                return 0;
            }

            reader ??= new FileStream(path, FileMode.Open, FileAccess.Read);
            reader.Position = position;
            return reader.Read(buffer, 0, buffer.Length);
        }
        catch (Exception)
        {
            return -1;
        }
    }

    public bool Write(int position, byte[] buffer)
    {
        try
        {
            Dispose();
            using FileStream file = new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite);
            file.Position = position;
            file.Write(buffer, 0, buffer.Length);
            return true;
        }
        catch (Exception)
        {
            return false;
        }
    }

    public bool Erase()
    {
        try
        {
            Dispose();
            new FileStream(path, FileMode.Create, FileAccess.ReadWrite).Dispose();
            return true;
        }
        catch (Exception)
        {
            return false;
        }
    }

    public void Dispose()
    {
        reader?.Dispose();
        reader = null;
    }
}
