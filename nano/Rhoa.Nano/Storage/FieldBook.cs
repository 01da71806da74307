namespace Rhoa.Nano;

/// <summary>
/// All that the crew has typed. Every change is written to the journal first and then applied from that very record, so
/// what comes back after a power cut is what was there before it. Only the open sounding is held in memory.
/// </summary>
internal sealed class FieldBook
{
    private readonly Journal journal;
    private readonly Record record;
    private readonly History history;
    private readonly RecentChanges recent;

    /// <summary>The slot of each reading of the open sounding, by which a deletion names it.</summary>
    private readonly short[] slots = new short[ReadingLog.Capacity];
    private readonly short[] standing = new short[ReadingLog.Capacity];
    private readonly float[] resistivities = new float[EarthModel.MostLayers];
    private readonly float[] thicknesses = new float[EarthModel.MostLayers - 1];
    private int resistivitiesSlot = -2;

    public FieldBook(IStorage? storage)
    {
        journal = new Journal(storage);
        record = journal.Record;
        history = new History(journal, Soundings);
        recent = new RecentChanges(Log);
        for (int slot = journal.Next(); slot >= 0; slot = journal.Next())
        {
            if (record.Sounding < Catalogue.Capacity)
            {
                Note(slot);
            }
        }

        Load(Open);
    }

    public ReadingLog Log { get; } = new();

    public EarthModel Model { get; } = new();

    public ReadingChecks Checks { get; } = new();

    public Catalogue Soundings { get; } = new();

    public int Open { get; private set; }

    public int DamagedRecords => journal.Damaged;

    public Fault Trouble => journal.Trouble;

    /// <summary>Goes up whenever the readings or the model change, so that a fit can tell that it is stale.</summary>
    public int Revision { get; private set; }

    /// <summary>Goes up whenever they are replaced as a whole.</summary>
    public int Edition { get; private set; }

    /// <summary>Whether the open sounding has readings, or has lost some that an undoing would bring back.</summary>
    public bool IsUsed() =>
        Log.Count > 0 || (journal.HasStorage && history.LastChange(Open, Soundings.EndSlot(Open)) >= 0);

    public Fault Add(float halfAb, float halfMn, float millivolts, float milliamps)
    {
        Fault fault =
            Log.Count == ReadingLog.Capacity
                ? Fault.MemoryFull
                : Electrodes.ApparentResistivity(halfAb, halfMn, millivolts, milliamps, out _);
        return fault != Fault.None
            ? fault
            : Commit(Start(Entry.Reading, 0).Put(0, halfAb).Put(1, halfMn).Put(2, millivolts).Put(3, milliamps));
    }

    public Fault Delete(int reading) => Commit(Start(Entry.Deletion, reading).Put(0, slots[reading]));

    public Fault Clear() => Log.Count == 0 ? Fault.None : Commit(Start(Entry.Clearing, 0));

    /// <summary>Takes back the open sounding's last addition, deletion or clearing that still stands.</summary>
    public Fault Undo()
    {
        if (!journal.HasStorage)
        {
            return recent.Undo() ? Commit(Start(Entry.Undoing, Log.Count)) : Fault.NothingToUndo;
        }

        int change = history.LastChange(Open, Soundings.EndSlot(Open));
        if (change < 0)
        {
            return Trouble == Fault.None ? Fault.NothingToUndo : Trouble;
        }

        Edition += record.Entry == Entry.Clearing ? 1 : 0;
        int count = history.Standing(Open, change, standing);
        Fault fault = Commit(Start(Entry.Undoing, count).Put(0, change));
        if (fault == Fault.None)
        {
            LoadStanding(count);
        }

        return fault == Fault.None ? Trouble : fault;
    }

    public Fault SetLimits(float rise, float overlap, float millivolts) =>
        Commit(Start(Entry.Limits, 0).Put(0, rise).Put(1, overlap).Put(2, millivolts));

    /// <summary>Makes a valid model that of the open sounding.</summary>
    public Fault SetModel(EarthModel model)
    {
        Start(Entry.Resistivities, model.LayerCount);
        for (int i = 0; i < model.LayerCount; i++)
        {
            record.Put(i, model.Resistivity(i));
        }

        Fault fault = Commit(record);
        Start(Entry.Thicknesses, model.LayerCount);
        for (int i = 0; i < model.LayerCount - 1; i++)
        {
            record.Put(i, model.Thickness(i));
        }

        return fault != Fault.None ? fault : Commit(record);
    }

    /// <summary>Opens a sounding, old or new, under the name that was typed.</summary>
    public Fault OpenAsTyped(int sounding)
    {
        bool isOther = sounding != Open;
        Soundings.Opening(record, sounding);
        Fault fault = isOther && !journal.HasStorage ? Fault.NoStorage : Commit(record);
        return fault == Fault.None && isOther ? Load(sounding) : fault;
    }

    /// <summary>Brings a sounding's readings and model into memory. After a look at another, the open one must be loaded again.</summary>
    public Fault Load(int sounding)
    {
        if (!journal.HasStorage)
        {
            return Fault.None;
        }

        Forget();
        LoadStanding(history.Standing(sounding, Soundings.EndSlot(sounding), standing));
        for (int slot = Soundings.FirstSlot(sounding); slot < Soundings.EndSlot(sounding); slot++)
        {
            if (
                journal.Read(slot)
                && record.Sounding == sounding
                && record.Entry is Entry.Resistivities or Entry.Thicknesses
            )
            {
                Apply(slot);
            }
        }

        return journal.Trouble == Fault.StorageFailed ? Fault.StorageFailed : Fault.None;
    }

    public Fault Erase()
    {
        Fault fault = journal.Erase();
        if (fault == Fault.None)
        {
            Soundings.Clear();
            Open = 0;
            Forget();
        }

        return fault;
    }

    private void LoadStanding(int count)
    {
        Log.Clear();
        for (int i = count - 1; i >= 0; i--)
        {
            if (journal.Read(standing[i]))
            {
                Apply(standing[i]);
            }
        }
    }

    private void Forget()
    {
        Log.Clear();
        recent.NoteRemoved(0, 0);
        Model.LayerCount = 0;
        Revision++;
        Edition++;
    }

    private Record Start(Entry entry, int count) => record.Start(entry, Open, count);

    private Fault Commit(Record made)
    {
        int slot = journal.End;
        Fault fault = journal.Append();
        if (fault == Fault.None)
        {
            Note(slot);
            Apply(slot);
            Revision += made.Entry == Entry.Limits || made.Entry == Entry.Opening ? 0 : 1;
        }

        return fault;
    }

    /// <summary>What a record means for the book as a whole.</summary>
    private void Note(int slot)
    {
        Soundings.Note(record, slot);
        Open = record.Sounding;
        if (record.Entry == Entry.Limits)
        {
            Checks.RisePercent = record.Value(0);
            Checks.OverlapPercent = record.Value(1);
            Checks.LeastMillivolts = record.Value(2);
        }
    }

    /// <summary>What it means for its own sounding.</summary>
    private void Apply(int slot)
    {
        switch (record.Entry)
        {
            case Entry.Reading
                when Log.Add(record.Value(0), record.Value(1), record.Value(2), record.Value(3)) == Fault.None:
                slots[Log.Count - 1] = (short)slot;
                recent.NoteAdded();
                break;
            case Entry.Deletion:
                Remove(record.Count);
                recent.NoteRemoved(record.Count, 1);
                break;
            case Entry.Clearing:
                recent.NoteRemoved(0, Log.Count);
                Log.Clear();
                Edition++;
                break;
            case Entry.Resistivities:
                Values(resistivities);
                resistivitiesSlot = slot;
                break;
            case Entry.Thicknesses when slot == resistivitiesSlot + 1 || !journal.HasStorage:
                Values(thicknesses);
                Model.Set(resistivities, thicknesses, record.Count);
                break;
            default:
                break;
        }
    }

    private void Values(float[] values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = record.Value(i);
        }
    }

    private void Remove(int reading)
    {
        if (Log.Remove(reading))
        {
            for (int i = reading; i < Log.Count; i++)
            {
                slots[i] = slots[i + 1];
            }
        }
    }
}
