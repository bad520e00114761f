using Microsoft.Extensions.Logging;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Streaming.Logging;
using Plimsoll.Streaming.Storage;
using Plimsoll.Streaming.Transport;
using Polly;
using Polly.Retry;

namespace Plimsoll.Publish.Delivery;

/// <summary>Empties one lane of an outbox into its receiver: in order, at least once, and retrying for as long as it takes.</summary>
/// <param name="outbox">The outbox.</param>
/// <param name="lane">The lane.</param>
/// <param name="sink">The receiver.</param>
/// <param name="log">The log.</param>
/// <param name="firing">The site's alerts that the receiver has been told of and that still fire, for one that needs reminding.</param>
internal sealed class Courier(
    Outbox outbox,
    string lane,
    ISink sink,
    ILogger log,
    Func<IReadOnlyList<(string Site, Message Message)>>? firing = null
)
{
    private static readonly TimeSpan LongestAskedWait = TimeSpan.FromMinutes(15);

    // A storm alert goes stale in minutes, so the waits stop growing far sooner than Standard Webhooks suggests.
    private static readonly ResiliencePipeline<Attempt> Retry = new ResiliencePipelineBuilder<Attempt>()
        .AddRetry(
            new RetryStrategyOptions<Attempt>
            {
                MaxRetryAttempts = int.MaxValue,
                BackoffType = DelayBackoffType.Exponential,
                UseJitter = true,
                Delay = TimeSpan.FromSeconds(0.5),
                MaxDelay = TimeSpan.FromSeconds(30),
                ShouldHandle = new PredicateBuilder<Attempt>().HandleResult(attempt =>
                    attempt.Verdict == DeliveryOutcome.Failed
                ),
                DelayGenerator = retry =>
                    ValueTask.FromResult(
                        retry.Outcome.Result?.RetryAfter is { Ticks: > 0 } asked
                            ? (asked < LongestAskedWait ? asked : LongestAskedWait)
                            : (TimeSpan?)null
                    ),
            }
        )
        .Build();

    public string Lane => lane;

    /// <summary>Why the receiver is not taking its lane, while it is not.</summary>
    public string? Problem { get; private set; }

    public async Task RunAsync(CancellationToken cancellation)
    {
        while (true)
        {
            // A reminder goes only when the lane is empty, so that it can never overtake an all-clear.
            using var reminder = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            reminder.CancelAfter(sink.ReminderPeriod ?? Timeout.InfiniteTimeSpan);
            await outbox.UntilFilledAsync(lane, reminder.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            cancellation.ThrowIfCancellationRequested();
            var standing = reminder.IsCancellationRequested ? firing?.Invoke() : null;
            if (outbox.Oldest(lane, sink.BatchSize) is { Count: > 0 } batch)
            {
                await DeliverAsync(batch, cancellation);
            }
            else if (standing is { Count: > 0 })
            {
                await AttemptAsync(standing, cancellation);
            }
        }
    }

    private async Task DeliverAsync(List<(long Id, Envelope Envelope)> batch, CancellationToken cancellation)
    {
        List<(string Site, Message Message)> messages =
        [
            .. batch.SelectMany(item =>
                item.Envelope.Open(MessageTypes.Json)
                    .Select(message => (Envelope.SiteOf(item.Envelope.Stream), message))
            ),
        ];
        var attempt = await Retry.ExecuteAsync(async token => await AttemptAsync(messages, token), cancellation);
        if (attempt.Verdict == DeliveryOutcome.Refused)
        {
            outbox.SetAside(lane, batch[^1].Id);
            log.Write(
                LogLevel.Error,
                "delivery",
                $"{Problem} What it refused is set aside; 'plimsoll parked --retry' sends it again."
            );
            return;
        }

        outbox.Forget(lane, batch[^1].Id);
        if (sink.BatchSize == 1 && messages is [(var site, AlertEvent change)])
        {
            log.Write(
                LogLevel.Information,
                "delivery",
                $"{change.Alert.Name} {change.State()} ({change.Id()}) was delivered to {sink.Label}.",
                site
            );
        }
    }

    private async Task<Attempt> AttemptAsync(
        IReadOnlyList<(string Site, Message Message)> messages,
        CancellationToken cancellation
    )
    {
        var attempt = await sink.SendAsync(messages, cancellation);
        var problem = attempt.Problem is null ? null : $"{sink.Label}: {attempt.Problem}";
        if (problem != Problem && attempt.Verdict != DeliveryOutcome.Refused)
        {
            log.Write(
                problem is null ? LogLevel.Information : LogLevel.Warning,
                "delivery",
                problem ?? $"{sink.Label} is taking deliveries again."
            );
        }

        Problem = problem;
        return attempt;
    }
}
