namespace Plimsoll.Streaming.State;

/// <summary>One encoded value, under its collection and its number there.</summary>
internal readonly record struct StateEntry(string Collection, long Key, byte[] Value);

/// <summary>The changes of one step, held in memory over the stored state, or over none.</summary>
internal sealed class StateChanges(IStateReader? stored = null) : IState
{
    private readonly Dictionary<string, SortedList<long, byte[]>> written = [];
    private readonly Dictionary<(string Collection, long Number), object?> decoded = [];
    private readonly Dictionary<(string Collection, long Number), Func<byte[]>> unwritten = [];
    private readonly Dictionary<string, OpenDay> openDays = [];

    /// <summary>For each collection that was trimmed, the least number that it keeps.</summary>
    public Dictionary<string, long> Trims { get; } = [];

    /// <summary>The entries to store, once <see cref="WriteBack"/> has been called.</summary>
    public IEnumerable<StateEntry> All =>
        written.SelectMany(collection =>
            collection.Value.Select(entry => new StateEntry(collection.Key, entry.Key, entry.Value))
        );

    public T? Get<T>(StateKey<T> key)
        where T : class
    {
        if (!decoded.TryGetValue((key.Collection, key.Number), out var value))
        {
            value = BytesAt(key.Collection, key.Number) is { } bytes ? key.Codec.Decode(bytes) : null;
            decoded[(key.Collection, key.Number)] = value;
        }

        return (T?)value;
    }

    public void Set<T>(StateKey<T> key, T value)
        where T : class
    {
        decoded[(key.Collection, key.Number)] = value;
        unwritten[(key.Collection, key.Number)] = () => key.Codec.Encode(value);
    }

    public T Edit<T>(StateKey<T> key, Func<T> create)
        where T : class
    {
        var value = Get(key) ?? create();
        Set(key, value);
        return value;
    }

    public void Put<T>(LogKey<T> log, long number, T value)
        where T : class => Put(log.Collection, number, log.Codec.Encode(value));

    public void Put(SeriesKey series, SeriesRow row)
    {
        var day = Series.DayOf(row.Key);
        if (!openDays.TryGetValue(series.Collection, out var open) || open.Day != day)
        {
            CloseDay(series.Collection);
            open = new OpenDay(day, series.Columns, BytesAt(series.Collection, day));
            openDays[series.Collection] = open;
        }

        open.Put(row);
    }

    public void Trim<T>(LogKey<T> log, long before)
        where T : class => Trim(log.Collection, before);

    public void Trim(SeriesKey series, long before)
    {
        CloseDay(series.Collection);
        Trim(series.Collection, Series.DayOf(before));
    }

    public IEnumerable<(long Key, byte[] Value)> Range(string collection, long first, long last)
    {
        CloseDay(collection);
        var own = written.GetValueOrDefault(collection) ?? [];
        var changed = new Queue<(long Key, byte[] Value)>(
            own.Where(entry => entry.Key >= first && entry.Key <= last).Select(entry => (entry.Key, entry.Value))
        );
        var firstKept = Math.Max(first, Trims.GetValueOrDefault(collection, first));
        foreach (var entry in stored?.Range(collection, firstKept, last) ?? [])
        {
            while (changed.TryPeek(out var next) && next.Key < entry.Key)
            {
                yield return changed.Dequeue();
            }

            var isReplaced = changed.TryPeek(out var same) && same.Key == entry.Key;
            yield return isReplaced ? changed.Dequeue() : entry;
        }

        foreach (var entry in changed)
        {
            yield return entry;
        }
    }

    /// <summary>Ends a step: encodes every value that it set or edited, and every day that it wrote rows to.</summary>
    public void WriteBack()
    {
        foreach (var ((collection, number), encode) in unwritten)
        {
            Put(collection, number, encode());
        }

        unwritten.Clear();
        decoded.Clear();
        foreach (var collection in openDays.Keys.ToList())
        {
            CloseDay(collection);
        }
    }

    private void Put(string collection, long key, byte[] value)
    {
        if (!written.TryGetValue(collection, out var entries))
        {
            entries = [];
            written[collection] = entries;
        }

        entries[key] = value;
    }

    private void Trim(string collection, long before)
    {
        Trims[collection] = Math.Max(before, Trims.GetValueOrDefault(collection, before));
        var entries = written.GetValueOrDefault(collection) ?? [];
        while (entries.Count > 0 && entries.GetKeyAtIndex(0) < before)
        {
            entries.RemoveAt(0);
        }
    }

    private byte[]? BytesAt(string collection, long number)
    {
        CloseDay(collection);
        if (written.TryGetValue(collection, out var entries) && entries.TryGetValue(number, out var own))
        {
            return own;
        }

        var isTrimmed = number < Trims.GetValueOrDefault(collection, number);
        return isTrimmed ? null : stored?.Range(collection, number, number).FirstOrDefault().Value;
    }

    private void CloseDay(string collection)
    {
        if (openDays.Remove(collection, out var open))
        {
            Put(collection, open.Day, open.Encode());
        }
    }
}
