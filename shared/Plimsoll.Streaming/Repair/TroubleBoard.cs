namespace Plimsoll.Streaming.Repair;

/// <summary>The troubles that a stage has found, or that its process has put up. Any thread may use it.</summary>
internal sealed class TroubleBoard(TimeProvider clock)
{
    /// <summary>How long an accident that is over stays on show, so that its alert is seen.</summary>
    private static readonly TimeSpan ShownFor = TimeSpan.FromHours(1);

    private readonly Lock gate = new();
    private readonly List<Entry> entries = [];

    /// <summary>A trouble was put up that was not there before.</summary>
    public event Action<Trouble>? Raised;

    public event Action? Changed;

    /// <summary>Puts up a trouble until it is withdrawn, in place of any of its site and subject.</summary>
    public void Raise(Trouble trouble) => Add(new Entry(trouble, DateTimeOffset.MaxValue));

    /// <summary>Puts up an accident that has been dealt with. It comes down by itself.</summary>
    public void Mention(Trouble trouble) => Add(new Entry(trouble, clock.GetUtcNow() + ShownFor));

    public void Withdraw(string? site, string subject)
    {
        if (Remove(site, subject) is not null)
        {
            Changed?.Invoke();
        }
    }

    public List<Trouble> Present()
    {
        lock (gate)
        {
            entries.RemoveAll(entry => entry.Until <= clock.GetUtcNow());
            return entries.ConvertAll(entry => entry.Trouble);
        }
    }

    private void Add(Entry entry)
    {
        Trouble? replaced;
        lock (gate)
        {
            replaced = Remove(entry.Trouble.Site, entry.Trouble.Subject);
            entries.Add(entry);
        }

        if (replaced != entry.Trouble)
        {
            Raised?.Invoke(entry.Trouble);
            Changed?.Invoke();
        }
    }

    private Trouble? Remove(string? site, string subject)
    {
        lock (gate)
        {
            var found = entries.Find(entry => entry.Trouble.Site == site && entry.Trouble.Subject == subject);
            return found is not null && entries.Remove(found) ? found.Trouble : null;
        }
    }

    private sealed record Entry(Trouble Trouble, DateTimeOffset Until);
}
