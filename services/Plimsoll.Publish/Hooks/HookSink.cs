using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Hooks;
using Plimsoll.Publish.Delivery;

namespace Plimsoll.Publish.Hooks;

/// <summary>Sends notices to one hook, at its pace and within its time.</summary>
internal sealed class HookSink : ISink
{
    private const int MostPausesForNewerData = 10;

    // The batches of a feed that is catching up follow each other more closely than this.
    private static readonly TimeSpan PauseForNewerData = TimeSpan.FromSeconds(2);

    private readonly Hook hook;
    private readonly SentHookKind kind;
    private readonly IHookChannel channel;
    private readonly string source;
    private readonly TimeProvider clock;
    private Task nextTurn = Task.CompletedTask;
    private long? settledData;

    /// <exception cref="BadInputException">A variable that the hook names is not set, or is malformed.</exception>
    public HookSink(Hook hook, string source, Func<string, string?> environment, TimeProvider clock)
    {
        this.hook = hook;
        this.source = source;
        this.clock = clock;
        kind = (SentHookKind)hook.Kind;
        channel = kind.Open(hook, environment);
    }

    /// <summary>Gives the address at which people reach the dashboard, if that is known.</summary>
    public Func<Uri?> Dashboard { get; init; } = () => null;

    /// <summary>Reads how the site stands now. It gives null where the notices are not about a live present.</summary>
    public Func<SitePresent?> ReadPresent { get; set; } = () => null;

    public string Label => hook.Label;

    public int BatchSize => 1;

    public TimeSpan? RepeatPeriod => kind.ForgetsAlerts ? TimeSpan.FromSeconds(hook.Every) : null;

    private long Now => clock.GetUtcNow().ToUnixTimeSeconds();

    public async Task<DeliveryAttempt> SendAsync(
        IReadOnlyList<(string Site, Message Message)> messages,
        CancellationToken cancellation
    )
    {
        await nextTurn.WaitAsync(cancellation);
        var present = hook.IsHeartbeat ? null : await ReadSettledPresentAsync(messages[0].Message, cancellation);
        var post = new HookPost(messages, source, Now) { Dashboard = Dashboard(), Present = present };
        if (kind.IsOutdated(post, hook))
        {
            return new DeliveryAttempt(DeliveryOutcome.Dropped);
        }

        nextTurn = Task.Delay(kind.Spacing, CancellationToken.None);
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timeout.CancelAfter(TimeSpan.FromSeconds(hook.Timeout));
        try
        {
            return await channel.SendAsync(post, timeout.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return new DeliveryAttempt(DeliveryOutcome.Failed, $"no answer within {hook.Timeout} s.");
        }
    }

    // An all-clear from data that may be followed at once by newer data waits to see what that says.
    private async Task<SitePresent?> ReadSettledPresentAsync(Message message, CancellationToken cancellation)
    {
        var present = ReadPresent();
        for (var pauses = 0; pauses < MostPausesForNewerData; pauses++)
        {
            if (message is not AlertEvent change || present is null || !present.MayBeOvertaken(change, Now))
            {
                break;
            }

            var newestData = present.NewestData(change.Alert);
            if (newestData == settledData)
            {
                break;
            }

            settledData = newestData;
            await Task.Delay(PauseForNewerData, cancellation);
            present = ReadPresent();
        }

        return present;
    }
}
