using Plimsoll.Streaming.State;

namespace Plimsoll.Streaming.Storage;

/// <summary>One site's state as a database has it.</summary>
internal sealed class StoredState(Database database, string site) : IStateReader
{
    // Entries are read a page at a time, so that decades are never all in memory, and no lock is held while the caller
    // works.
    private const int PageSize = 256;

    private const string PageSql = """
        SELECT key, value FROM state WHERE site = ?1 AND collection = ?2 AND key BETWEEN ?3 AND ?4
        ORDER BY key LIMIT ?5
        """;

    public T? Get<T>(StateKey<T> key)
        where T : class
    {
        var bytes = Range(key.Collection, key.Number, key.Number).FirstOrDefault().Value;
        return bytes is null ? null : key.Codec.Decode(bytes);
    }

    public IEnumerable<(long Key, byte[] Value)> Range(string collection, long first, long last)
    {
        while (true)
        {
            var page = ReadPage(collection, first, last);
            foreach (var entry in page)
            {
                yield return entry;
            }

            if (page.Count < PageSize)
            {
                yield break;
            }

            first = page[^1].Key + 1;
        }
    }

    private List<(long Key, byte[] Value)> ReadPage(string collection, long first, long last) =>
        database.Query(
            PageSql,
            row => (row.GetInt64(0), (byte[])row.GetValue(1)),
            site,
            collection,
            first,
            last,
            PageSize
        );
}
