namespace Rhoa.Nano;

/// <summary>
/// Records of one size, one after another. None is ever written over, but for a last one that a power cut left unfinished;
/// so damage costs only the record that it touches.
/// </summary>
internal sealed class Journal
{
    /// <summary>A megabyte. A small board's drive fills first.</summary>
    private const int MostSlots = 32_000;

    private readonly IStorage? storage;

    public Journal(IStorage? storage) => this.storage = storage;

    /// <summary>What was last read, or is about to be written.</summary>
    public Record Record { get; } = new();

    public bool HasStorage => storage != null;

    /// <summary>The first slot after the last whole record.</summary>
    public int End { get; private set; }

    /// <summary>How many records before that are damaged.</summary>
    public int Damaged { get; private set; }

    /// <summary>Why nothing may be written, if anything forbids it.</summary>
    public Fault Trouble { get; set; }

    /// <summary>Moves on to the next whole record of all, and returns its slot, or −1 after the last. It is used once, at the start.</summary>
    public int Next()
    {
        for (int slot = End; storage != null && Trouble == Fault.None && slot < MostSlots; slot++)
        {
            int read = storage.Read(slot * Record.Size, Record.Bytes);
            if (read < Record.Size)
            {
                // Bytes with no record among them are somebody else's, unless they are the start of a first one.
                bool isForeign = End == 0 && (slot > 0 || (read > 0 && !Record.IsKnownVersion));
                Trouble =
                    read < 0 ? Fault.StorageFailed
                    : isForeign ? Fault.StorageForeign
                    : Fault.None;
                Damaged += End > 0 ? slot - End : 0;
                break;
            }

            if (Record.IsWhole)
            {
                Trouble = Record.IsKnownVersion ? Fault.None : Fault.StorageForeign;
                Damaged += slot - End;
                End = slot + 1;
                return Trouble == Fault.None ? slot : -1;
            }
        }

        return -1;
    }

    /// <summary>Reads a slot again. False if it is damaged, or cannot be read, which is then the <see cref="Trouble"/>.</summary>
    public bool Read(int slot)
    {
        bool isRead = storage != null && storage.Read(slot * Record.Size, Record.Bytes) == Record.Size;
        Trouble = isRead ? Trouble : Fault.StorageFailed;
        return isRead && Record.IsWhole && Record.IsKnownVersion;
    }

    public Fault Append()
    {
        if (storage == null || Trouble != Fault.None)
        {
            return Trouble;
        }

        Record.Seal();
        if (End < MostSlots && storage.Write(End * Record.Size, Record.Bytes))
        {
            End++;
            return Fault.None;
        }

        // What was refused must not turn up later, even if all of it did reach the storage.
        Record.Bytes[Record.Size - 1] ^= 0xFF;
        _ = End == 0 ? storage.Erase() : End < MostSlots && storage.Write(End * Record.Size, Record.Bytes);
        return Fault.StorageFull;
    }

    public Fault Erase()
    {
        if (storage != null && !storage.Erase())
        {
            return Fault.StorageFailed;
        }

        End = Damaged = 0;
        return Trouble = Fault.None;
    }
}
