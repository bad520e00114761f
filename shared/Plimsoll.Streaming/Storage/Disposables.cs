namespace Plimsoll.Streaming.Storage;

/// <summary>Owns what is opened one by one, so that a failure half way leaves nothing open.</summary>
internal sealed class Disposables : IDisposable
{
    private readonly List<IDisposable> owned = [];

    public T Add<T>(T item)
        where T : IDisposable
    {
        owned.Add(item);
        return item;
    }

    public void Dispose()
    {
        foreach (var item in owned)
        {
            item.Dispose();
        }
    }
}
