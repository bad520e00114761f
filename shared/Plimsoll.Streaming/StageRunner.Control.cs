using System.Text.Json;
using Plimsoll.Common;
using Plimsoll.Streaming.Repair;
using Plimsoll.Streaming.Transport;

namespace Plimsoll.Streaming;

// What a live runner says to the other stages about the chain itself, and what it does about their word.
internal sealed partial class StageRunner
{
    // Since when sites are parked on something stored that cannot be decoded. It is null once a rebuild was asked for,
    // which is done only once, since it would not mend a bug.
    private readonly Dictionary<string, Wait?> unreadableBySite = [];

    private readonly Wait sinceStart;
    private Wait? sinceStatusHeard;

    /// <summary>At the last stage: another stage, or this one, has said how it stands.</summary>
    public event Action<StageStatus>? StatusReceived;

    public TroubleBoard Troubles { get; }

    /// <summary>Whether batches have gone to a broker since the next stage was last asked if it has them all.</summary>
    public bool HasUnconfirmedBatches => relay.HasUnreportedBatches;

    public bool IsNextStageSilent(TimeSpan patience) =>
        Address.Next is not null && relay.SinceReceipt.IsLongerThan(patience);

    public bool IsLastStageSilent(TimeSpan patience) => (sinceStatusHeard ?? sinceStart).IsLongerThan(patience);

    public bool HasStatusBeenHeardWithin(TimeSpan limit) => sinceStatusHeard?.IsLongerThan(limit) == false;

    /// <summary>Has the next stage compare its inputs with this one's outputs.</summary>
    public void CheckLink()
    {
        if (Address.Next is not null)
        {
            relay.ReportProgress();
        }
    }

    /// <summary>
    /// Tells the last stage directly how this one stands. It waits for its turn, so a stage that hangs falls silent.
    /// </summary>
    /// <param name="patience">How long a stream or the next stage may stand still before that is a trouble.</param>
    /// <param name="sites">The sites of the partition whose files this process has.</param>
    /// <param name="cancellation">Ends the wait.</param>
    public async Task SendStatusAsync(TimeSpan patience, IEnumerable<string> sites, CancellationToken cancellation)
    {
        using var held = await TakeTurnAsync(cancellation);
        var troubles = Store
            .Holds()
            .Where(hold => hold.IsParked)
            .Select(hold => new Trouble(hold.Stream, Address.RoleName, hold.Fault!, Parks: true))
            .ToList();
        troubles.AddRange(inputCheck.Stalled(patience));
        troubles.AddRange(Troubles.Present());
        if (IsNextStageSilent(patience))
        {
            var text = $"the {Address.Next!.Value.RoleName} stage does not answer. {transport.Problem}";
            troubles.Add(new Trouble(Site: null, Trouble.Chain, text.TrimEnd(), Parks: true));
        }

        var status = new StageStatus(Address.RoleName, [.. troubles])
        {
            Sites = Address.Previous is null ? [.. sites] : null,
        };
        if (Address.Next is null)
        {
            StatusReceived?.Invoke(status);
        }
        else
        {
            line.Post(Role.Publish, status);
        }
    }

    /// <summary>Asks for a rebuild of the sites that have long been parked on data that cannot be decoded.</summary>
    public async Task RebuildUnreadableAsync(TimeSpan patience, CancellationToken cancellation)
    {
        using var held = await TakeTurnAsync(cancellation);
        foreach (var hold in Store.Holds().Where(hold => hold.IsParked))
        {
            if (unreadableBySite.GetValueOrDefault(hold.Stream)?.IsLongerThan(patience) == true)
            {
                unreadableBySite[hold.Stream] = null;
                inputCheck.AskForRebuild(hold.Stream, $"the {Address.RoleName} stage cannot read its stored data.");
            }
        }
    }

    private void NoteIfStateIsUnreadable(string site, Exception error)
    {
        var isClearedByRebuild = Address is { Previous: not null, Next: not null };
        if (isClearedByRebuild && error is JsonException or { InnerException: JsonException })
        {
            unreadableBySite.TryAdd(site, new Wait(clock));
        }
    }

    private async Task TakeControlAsync(Envelope envelope, CancellationToken cancellation)
    {
        foreach (var message in ControlLine.Unpack(envelope))
        {
            await TakeControlAsync(message, cancellation);
        }
    }

    private async Task TakeControlAsync(Message message, CancellationToken cancellation)
    {
        switch (message)
        {
            case Progress progress:
                using (await TakeTurnAsync(cancellation))
                {
                    inputCheck.Compare(progress);
                }

                break;
            case RebuildRequest request:
                using (await TakeTurnAsync(cancellation))
                {
                    rebuilder.Begin(request);
                }

                break;
            case Receipt receipt:
                relay.Take(receipt);
                break;
            case RebuildMark:
                rebuilder.TakeMark();
                break;
            case StageStatus status:
                StatusReceived?.Invoke(status);
                var sender = Enum.GetValues<Role>().First(role => Address.NameOf(role) == status.Stage);
                line.Post(sender, new StatusHeard());
                break;
            case StatusHeard:
                sinceStatusHeard = new Wait(clock);
                break;
        }
    }
}
