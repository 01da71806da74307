namespace Rhoa.Nano.Tests;

/// <summary>Storage in memory, which can fill up or fail.</summary>
internal sealed class Flash(IEnumerable<byte>? content = null) : IStorage
{
    public List<byte> Bytes { get; } = [.. content ?? []];

    /// <summary>A write stops here, and reports its failure.</summary>
    public int Room { get; set; } = int.MaxValue;

    /// <summary>Whether a write reports a failure even though all of it was stored.</summary>
    public bool Complains { get; set; }

    public bool IsUnreadable { get; set; }

    public int Read(int position, byte[] buffer)
    {
        byte[] part = [.. Bytes.Skip(position).Take(buffer.Length)];
        part.CopyTo(buffer, 0);
        return IsUnreadable ? -1 : part.Length;
    }

    public bool Write(int position, byte[] buffer)
    {
        byte[] part = buffer[..Math.Clamp(Room - position, 0, buffer.Length)];
        Bytes.RemoveRange(position, Math.Min(part.Length, Bytes.Count - position));
        Bytes.InsertRange(position, part);
        return part.Length == buffer.Length && !Complains;
    }

    public bool Erase()
    {
        Bytes.Clear();
        return true;
    }
}
