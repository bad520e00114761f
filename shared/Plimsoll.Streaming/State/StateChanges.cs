namespace Plimsoll.Streaming.State;

/// <summary>The changes of one step, held in memory over the stored state, or over none.</summary>
internal sealed class StateChanges(IStateReader? stored = null) : IState
{
    private readonly Dictionary<string, SortedList<long, byte[]>> changes = [];

    public Dictionary<string, long> Trims { get; } = [];

    public IEnumerable<(string Collection, long Key, byte[] Value)> All =>
        changes.SelectMany(collection => collection.Value.Select(entry => (collection.Key, entry.Key, entry.Value)));

    public void Put(string collection, long key, byte[] value)
    {
        if (!changes.TryGetValue(collection, out var entries))
        {
            changes[collection] = entries = [];
        }

        entries[key] = value;
    }

    public void Trim(string collection, long before)
    {
        Trims[collection] = Math.Max(before, Trims.GetValueOrDefault(collection, before));
        while (changes.GetValueOrDefault(collection) is { Count: > 0 } entries && entries.GetKeyAtIndex(0) < before)
        {
            entries.RemoveAt(0);
        }
    }

    public IEnumerable<(long Key, byte[] Value)> Range(string collection, long first, long last)
    {
        var changed = new Queue<(long Key, byte[] Value)>(
            changes.GetValueOrDefault(collection)?.Where(entry => entry.Key >= first && entry.Key <= last).Select(entry => (entry.Key, entry.Value)) ?? []);
        foreach (var entry in stored?.Range(collection, Math.Max(first, Trims.GetValueOrDefault(collection, first)), last) ?? [])
        {
            while (changed.TryPeek(out var next) && next.Key < entry.Key)
            {
                yield return changed.Dequeue();
            }

            yield return changed.TryPeek(out var same) && same.Key == entry.Key ? changed.Dequeue() : entry;
        }

        foreach (var entry in changed)
        {
            yield return entry;
        }
    }
}
