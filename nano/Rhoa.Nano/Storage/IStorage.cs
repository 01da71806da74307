namespace Rhoa.Nano;

/// <summary>Bytes that outlast the power, such as a file. No member throws.</summary>
public interface IStorage
{
    /// <summary>Fills a buffer from a position on. Returns how many bytes there were, or −1 if they cannot be read.</summary>
    int Read(int position, byte[] buffer);

    /// <summary>Writes a buffer at a position up to the end, and returns true once it would survive a power cut.</summary>
    bool Write(int position, byte[] buffer);

    /// <summary>Removes all the bytes. False if that fails.</summary>
    bool Erase();
}
