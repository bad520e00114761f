using Plimsoll.Common;

namespace Plimsoll.Streaming.State;

// OBSOLETE: untyped access, which goes once every stage uses typed keys.
/// <summary>Single values in a state.</summary>
internal static class StateValues
{
    public static byte[]? Get(this IStateReader state, string collection, long key = 0) =>
        state.Range(collection, key, key).FirstOrDefault().Value;

    public static T? Load<T>(this IStateReader state, string collection, long key = 0)
        where T : class => state.Get(collection, key) is { } bytes ? StoredJson.Plain.Decode<T>(bytes) : null;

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
    public static IEnumerable<T> Backwards<T>(this IStateReader state, string collection, long last) =>
        state.Backwards(collection, last).Select(entry => StoredJson.Plain.Decode<T>(entry.Value));

    public static void Save<T>(this IState state, string collection, T value, long key = 0) =>
        state.Put(collection, key, StoredJson.Plain.Encode(value));
}
