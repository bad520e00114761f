using Plimsoll.Contracts;

namespace Plimsoll.Streaming.State;

/// <summary>What one stage remembers of one site: named collections of values, each ordered by a number.</summary>
internal interface IStateReader
{
    /// <summary>The entries with keys from <paramref name="first"/> to <paramref name="last"/>, both included, in order.</summary>
    IEnumerable<(long Key, byte[] Value)> Range(string collection, long first, long last);
}

/// <summary>A state that a step may change. The step reads its own changes, and they are stored with its outputs or not at all.</summary>
internal interface IState : IStateReader
{
    void Put(string collection, long key, byte[] value);

    /// <summary>Removes a collection's entries with keys below <paramref name="before"/>.</summary>
    void Trim(string collection, long before);
}

/// <summary>Single values in a state.</summary>
internal static class StateValues
{
    public static byte[]? Get(this IStateReader state, string collection, long key = 0) => state.Range(collection, key, key).FirstOrDefault().Value;

    public static T? Load<T>(this IStateReader state, string collection, long key = 0)
        where T : class => state.Get(collection, key) is { } bytes ? Json.Decode<T>(bytes) : null;

    /// <summary>The entries with keys up to <paramref name="last"/>, newest first. It looks back ever further, so the first few are cheap however long the collection is.</summary>
    public static IEnumerable<(long Key, byte[] Value)> Backwards(this IStateReader state, string collection, long last)
    {
        for (var span = 2L; span < 1L << 56; last -= span, span *= 8)
        {
            foreach (var entry in state.Range(collection, last - span + 1, last).Reverse())
            {
                yield return entry;
            }
        }
    }

    /// <summary>The same as values.</summary>
    public static IEnumerable<T> Backwards<T>(this IStateReader state, string collection, long last) => state.Backwards(collection, last).Select(entry => Json.Decode<T>(entry.Value));

    public static void Save<T>(this IState state, string collection, T value, long key = 0) => state.Put(collection, key, Json.Encode(value));
}
