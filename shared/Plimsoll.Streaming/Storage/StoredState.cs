using Plimsoll.Streaming.State;

namespace Plimsoll.Streaming.Storage;

/// <summary>One site's state as a database has it.</summary>
internal sealed class StoredState(Database database, string site) : IStateReader
{
    private const int Page = 256;

    public T? Get<T>(StateKey<T> key)
        where T : class
    {
        var bytes = Range(key.Collection, key.Number, key.Number).FirstOrDefault().Value;
        return bytes is null ? null : key.Codec.Decode(bytes);
    }

    // A page at a time, so that decades are never all in memory and no lock is held while the caller works.
    public IEnumerable<(long Key, byte[] Value)> Range(string collection, long first, long last)
    {
        while (true)
        {
            var page = database.Query(
                "SELECT key, value FROM state WHERE site = ?1 AND collection = ?2 AND key BETWEEN ?3 AND ?4 ORDER BY key LIMIT ?5",
                row => (Key: row.GetInt64(0), Value: (byte[])row.GetValue(1)),
                site,
                collection,
                first,
                last,
                Page
            );
            foreach (var entry in page)
            {
                yield return entry;
            }

            if (page.Count < Page)
            {
                yield break;
            }

            first = page[^1].Key + 1;
        }
    }
}
