using Plimsoll.Common;
using Plimsoll.Streaming.State;
using Plimsoll.Streaming.Storage;
using Plimsoll.Streaming.Transport;

namespace Plimsoll.Streaming.Repair;

/// <summary>
/// The first stage's part in a rebuild. It begins a new generation of a site's stream, and fills it from the log, a
/// part at a time between the inputs of all sites. New inputs of the site are logged meanwhile, and so follow in
/// order. Each part is stored with its outputs, so a rebuild goes on after a crash.
/// </summary>
internal sealed class Rebuilder(StageRunner runner, PartitionLogic logic, TimeProvider clock)
{
    // Other sites of the partition wait behind this many parts at most. It is enough to keep every stage busy.
    private const int PartsUnderWay = 4;

    // A mark may be lost, or wait at a stage that has parked the site.
    private static readonly TimeSpan LongestWaitForMark = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromMinutes(1);

    private readonly Signal changed = new();
    private int credits = PartsUnderWay;

    private StageStore Store => runner.Store;

    private long Now => clock.GetUtcNow().ToUnixTimeSeconds();

    /// <summary>Begins a rebuild, unless one has begun since the fault was found. The caller holds the turn.</summary>
    public void Begin(RebuildRequest request)
    {
        var site = request.Site;
        var generation = Sequences.GenerationOf(Store.CursorOf(site).Produced);
        if (request.Generation < generation || !logic.Watches(site))
        {
            return;
        }

        var first = runner.Wrap(site, [new RebuildBegan(request.Reason, Now)]);
        Store.BeginRebuild(site, request.Generation + 1, first);
        Restart();
    }

    /// <summary>Stores a step that has asked for a rebuild, and begins that in the same transaction.</summary>
    public void CommitAndBegin(Envelope input, StateChanges changes, RebuildWanted wanted)
    {
        var first = runner.Wrap(input.Stream, [new RebuildBegan(wanted.Reason, Now) { IsIntended = true }]);
        Store.CommitAndBeginRebuild(input, changes, first);
        Restart();
    }

    /// <summary>A part has passed through the whole chain.</summary>
    public void TakeMark()
    {
        if (Volatile.Read(ref credits) < PartsUnderWay)
        {
            Interlocked.Increment(ref credits);
            Wake();
        }
    }

    /// <summary>Looks again for rebuilds that can go on, as when a site's file has come.</summary>
    public void Wake() => changed.Pulse();

    /// <summary>Completes when no rebuild has parts left to make, or one has failed.</summary>
    public Task UntilDoneAsync(CancellationToken cancellation) =>
        changed.UntilAsync(
            () => Store.Rebuilding().Count == 0 || runner.Troubles.Present().Exists(trouble => trouble.Parks),
            cancellation
        );

    public async Task RunAsync(CancellationToken cancellation)
    {
        while (true)
        {
            await changed.UntilAsync(() => Store.Rebuilding().Any(logic.Watches), cancellation);
            var hasGoneOn = false;
            foreach (var site in Store.Rebuilding().Where(logic.Watches))
            {
                await TakeCreditAsync(cancellation);
                hasGoneOn |= await TryMakePartAsync(site, cancellation);
                Wake();
            }

            if (!hasGoneOn)
            {
                await Task.Delay(PauseAfterFailure, clock, cancellation);
            }
        }
    }

    private void Restart()
    {
        Volatile.Write(ref credits, PartsUnderWay);
        Wake();
    }

    private async Task TakeCreditAsync(CancellationToken cancellation)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(LongestWaitForMark);
        await changed
            .UntilAsync(() => Volatile.Read(ref credits) > 0, patience.Token)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (Volatile.Read(ref credits) > 0)
        {
            Interlocked.Decrement(ref credits);
        }

        await Store.Outbox.UntilBelowAsync(Outbox.Chain, PartsUnderWay, cancellation);
    }

    private async Task<bool> TryMakePartAsync(string site, CancellationToken cancellation)
    {
        using var held = await runner.TakeTurnAsync(cancellation);
        var scratch = new StateChanges(Store.ScratchOf(site));
        try
        {
            var replayed = await LongStep.RunAsync(() => Replay(site, scratch), cancellation);
            var end = replayed.LastOrDefault() as RebuildEnded;
            if (end is not null)
            {
                replayed[^1] = end with { Time = Now };
            }

            replayed.Add(new RebuildMark());
            Store.CommitRebuilt(site, scratch, runner.SortIntoLanes(site, replayed), isLast: end is not null);
            runner.Troubles.Withdraw(site, runner.Address.RoleName);
            return true;
        }
        catch (Exception error) when (StageRunner.IsFaultOfSite(error))
        {
            var text = $"its log cannot be read again: {error.Message}";
            runner.Troubles.Raise(new Trouble(site, runner.Address.RoleName, text, Parks: true));
            return false;
        }
    }

    private List<Message> Replay(string site, StateChanges scratch)
    {
        List<Message> replayed = [.. logic.Replay!(site, Store.StateOf(site), scratch)];
        scratch.WriteBack();
        return replayed;
    }
}
