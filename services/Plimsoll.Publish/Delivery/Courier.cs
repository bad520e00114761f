using Microsoft.Extensions.Logging;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Streaming.Logging;
using Plimsoll.Streaming.Storage;
using Plimsoll.Streaming.Transport;
using Polly;
using Polly.Retry;

namespace Plimsoll.Publish.Delivery;

/// <summary>
/// Empties one lane of an outbox into its receiver: in order, at least once, and retrying for as long as it takes.
/// </summary>
/// <param name="outbox">The outbox of a Publish stage.</param>
/// <param name="lane">The receiver's lane.</param>
/// <param name="sink">Sends a delivery to the receiver.</param>
/// <param name="log">Takes the receiver's failures and recoveries.</param>
/// <param name="believed">
/// For a hook: the site's alerts that it has been told of and that still fire. Null for a store of results.
/// </param>
internal sealed class Courier(
    Outbox outbox,
    string lane,
    ISink sink,
    ILogger log,
    Func<IReadOnlyList<(string Site, Message Message)>>? believed = null
)
{
    /// <summary>The log's topic for deliveries.</summary>
    public const string Topic = "delivery";

    private static readonly TimeSpan FirstWait = TimeSpan.FromSeconds(0.5);

    // A storm alert goes stale in minutes, so the waits stop growing far sooner than Standard Webhooks suggests.
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan LongestAskedWait = TimeSpan.FromMinutes(15);

    private static readonly ResiliencePipeline<DeliveryAttempt> Retry = BuildRetry();

    private readonly RefusedDeliveries refused = new(outbox, lane, keepsHistory: believed is null);

    // The ends that are tried again with each repeat. After a restart they come through the lane again.
    private readonly List<(string Site, AlertEvent End)> withheld = [];

    /// <summary>A hook has taken a notice.</summary>
    public event Action<AlertEvent>? Taken;

    public string Lane => lane;

    /// <summary>
    /// Whether what a hook has refused before is tried again at once, since the start or the edit may have mended it.
    /// </summary>
    public bool RetriesRefused { get; init; }

    /// <summary>Keeps what came of each attempt; null if nothing does.</summary>
    public DeliveryHistory? History { get; init; }

    /// <summary>How many deliveries the receiver does not yet have.</summary>
    public int Backlog => outbox.Depth(lane);

    /// <summary>Why the receiver is not taking its lane, while it is not.</summary>
    public string? Problem { get; private set; }

    public async Task RunAsync(CancellationToken cancellation)
    {
        refused.Load(IsFiringThatHasEnded);
        if (RetriesRefused)
        {
            outbox.Restore(lane);
        }

        while (true)
        {
            var isRepeatDue = await WaitForWorkAsync(cancellation);

            // The alerts are read before the lane, and go only if the lane is then empty. So a repeat can never
            // overtake an all-clear.
            var stillFiring = isRepeatDue ? believed?.Invoke() : null;
            var batch = outbox.Oldest(lane, sink.BatchSize);
            if (batch.Count > 0)
            {
                await DeliverAsync(batch, cancellation);
            }
            else if (stillFiring is not null)
            {
                await RepeatAsync(stillFiring, cancellation);
            }
        }
    }

    private static ResiliencePipeline<DeliveryAttempt> BuildRetry()
    {
        var options = new RetryStrategyOptions<DeliveryAttempt>
        {
            MaxRetryAttempts = int.MaxValue,
            BackoffType = DelayBackoffType.Exponential,
            UseJitter = true,
            Delay = FirstWait,
            MaxDelay = LongestWait,
            ShouldHandle = new PredicateBuilder<DeliveryAttempt>().HandleResult(MayWorkLater),
            DelayGenerator = retry => ValueTask.FromResult(AskedWait(retry.Outcome.Result)),
        };
        return new ResiliencePipelineBuilder<DeliveryAttempt>().AddRetry(options).Build();
    }

    private static bool MayWorkLater(DeliveryAttempt attempt) => attempt.Outcome == DeliveryOutcome.Failed;

    // Null leaves the wait to the exponential backoff.
    private static TimeSpan? AskedWait(DeliveryAttempt? attempt)
    {
        if (attempt?.RetryAfter is not { Ticks: > 0 } asked)
        {
            return null;
        }

        return asked < LongestAskedWait ? asked : LongestAskedWait;
    }

    private bool IsFiringThatHasEnded(Message message) =>
        believed is not null
        && message is AlertEvent { Firing: true } change
        && !believed().Any(told => ((AlertEvent)told.Message).Alert.Id == change.Alert.Id);

    /// <summary>Waits until the lane holds something or a repeat is due, and says whether one is.</summary>
    private async Task<bool> WaitForWorkAsync(CancellationToken cancellation)
    {
        using var repeat = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        repeat.CancelAfter(sink.RepeatPeriod ?? Timeout.InfiniteTimeSpan);
        await outbox.UntilFilledAsync(lane, repeat.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();
        return repeat.IsCancellationRequested;
    }

    private async Task RepeatAsync(IReadOnlyList<(string Site, Message Message)> firing, CancellationToken cancellation)
    {
        if (firing.Count > 0)
        {
            await AttemptAsync(firing, cancellation);
        }

        foreach (var (site, end) in withheld.ToList())
        {
            var attempt = await AttemptAsync([(site, end)], cancellation);
            if (attempt.Outcome == DeliveryOutcome.Delivered)
            {
                Conclude(site, end, attempt);
            }
        }
    }

    private void Conclude(string site, AlertEvent change, DeliveryAttempt attempt)
    {
        withheld.RemoveAll(earlier => earlier.End.Alert.IsLike(change.Alert));
        var notice = $"{change.Alert.Name} {change.State()} ({change.Id()})";
        if (attempt.Outcome == DeliveryOutcome.Withheld)
        {
            withheld.Add((site, change));
            log.Write(LogLevel.Warning, Topic, $"{notice} is withheld from {sink.Label}: {attempt.Objection}.", site);
        }
        else if (attempt.Outcome == DeliveryOutcome.Delivered)
        {
            Taken?.Invoke(change);
            log.Write(LogLevel.Information, Topic, $"{notice} was delivered to {sink.Label}.", site);
        }
    }

    private async Task DeliverAsync(List<OutboxEntry> batch, CancellationToken cancellation)
    {
        refused.StrikeOutOlderThan(batch);
        var messages = batch.SelectMany(entry => Unpack(entry.Envelope)).ToList();
        var attempt = await Retry.ExecuteAsync(async token => await AttemptAsync(messages, token), cancellation);
        var ids = batch.ConvertAll(entry => entry.Id);
        if (attempt.Outcome == DeliveryOutcome.Refused)
        {
            refused.Add(batch);
            outbox.SetAside(lane, ids);
            var advice = "What it refused is set aside; 'plimsoll parked --retry' sends it again.";
            log.Write(LogLevel.Error, Topic, $"{Problem} {advice}");
            return;
        }

        if (sink.BatchSize == 1 && messages is [(var site, AlertEvent change)])
        {
            Conclude(site, change, attempt);
        }

        outbox.Remove(lane, ids);
    }

    private static IEnumerable<(string Site, Message Message)> Unpack(Envelope envelope)
    {
        var site = Envelope.SiteOf(envelope.Stream);
        return envelope.Open(MessageTypes.Json).Select(message => (site, message));
    }

    private async Task<DeliveryAttempt> AttemptAsync(
        IReadOnlyList<(string Site, Message Message)> messages,
        CancellationToken cancellation
    )
    {
        var attempt = await sink.SendAsync(messages, cancellation);
        History?.Record(sink.Label, messages, attempt);
        if (attempt.Outcome == DeliveryOutcome.Withheld)
        {
            return attempt;
        }

        var problem = attempt.Problem is null ? null : $"{sink.Label}: {attempt.Problem}";

        // A refusal is logged when the delivery is set aside.
        if (problem != Problem && attempt.Outcome != DeliveryOutcome.Refused)
        {
            LogChange(problem);
        }

        Problem = problem;
        return attempt;
    }

    private void LogChange(string? problem)
    {
        if (problem is null)
        {
            log.Write(LogLevel.Information, Topic, $"{sink.Label} is taking deliveries again.");
        }
        else
        {
            log.Write(LogLevel.Warning, Topic, problem);
        }
    }
}
