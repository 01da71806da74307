namespace Rhoa.Nano;

/// <summary>
/// What can be taken back with no journal: the readings added since the last deletion or clearing, or else that deletion or
/// clearing itself, if it was the last change.
/// </summary>
internal sealed class RecentChanges
{
    private readonly ReadingLog log;
    private int added;
    private int removedAt;
    private int removed;

    public RecentChanges(ReadingLog log) => this.log = log;

    public void NoteAdded()
    {
        added++;
        removed = 0;
    }

    public void NoteRemoved(int at, int count)
    {
        added = 0;
        removedAt = at;
        removed = count;
    }

    /// <summary>False if there is nothing to take back.</summary>
    public bool Undo()
    {
        if (added > 0)
        {
            added--;
            return log.RemoveLast();
        }

        for (int i = 0; i < removed; i++)
        {
            log.Restore(removedAt + i);
        }

        bool isRestored = removed > 0;
        removed = 0;
        return isRestored;
    }
}
