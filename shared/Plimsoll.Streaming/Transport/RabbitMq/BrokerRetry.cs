using Polly;
using Polly.Retry;

namespace Plimsoll.Streaming.Transport.RabbitMq;

/// <summary>Repeats a call to the broker until it succeeds or is cancelled, whatever it fails with.</summary>
internal sealed class BrokerRetry
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestAttempt = TimeSpan.FromSeconds(30);

    private readonly ResiliencePipeline retry;

    /// <param name="onFailure">
    /// Is told of each failed attempt. One that took too long fails with an <see cref="OperationCanceledException"/>.
    /// </param>
    public BrokerRetry(Action<Exception> onFailure)
    {
        var options = new RetryStrategyOptions
        {
            MaxRetryAttempts = int.MaxValue,
            BackoffType = DelayBackoffType.Constant,
            Delay = Pause,
            ShouldHandle = new PredicateBuilder().Handle<Exception>(),
            OnRetry = failed =>
            {
                if (!failed.Context.CancellationToken.IsCancellationRequested)
                {
                    onFailure(failed.Outcome.Exception!);
                }

                return ValueTask.CompletedTask;
            },
        };
        retry = new ResiliencePipelineBuilder().AddRetry(options).Build();
    }

    public async Task UntilDoneAsync(Func<CancellationToken, Task> attempt, CancellationToken cancellation) =>
        await retry.ExecuteAsync(token => AttemptAsync(attempt, token), cancellation);

    // Polly's own timeout waits for the attempt to heed its token. This one also leaves behind an attempt that hangs.
    private static async ValueTask AttemptAsync(Func<CancellationToken, Task> attempt, CancellationToken cancellation)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timeout.CancelAfter(LongestAttempt);
        await attempt(timeout.Token).WaitAsync(timeout.Token);
    }
}
