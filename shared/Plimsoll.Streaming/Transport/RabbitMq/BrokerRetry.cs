using Polly;
using Polly.Retry;

namespace Plimsoll.Streaming.Transport.RabbitMq;

/// <summary>Repeats a call to the broker until it succeeds or is cancelled, whatever it fails with.</summary>
internal static class BrokerRetry
{
    private static readonly TimeSpan UsualLimit = TimeSpan.FromSeconds(30);

    private static readonly ResiliencePipeline Retry = new ResiliencePipelineBuilder()
        .AddRetry(
            new RetryStrategyOptions
            {
                MaxRetryAttempts = int.MaxValue,
                BackoffType = DelayBackoffType.Constant,
                Delay = TimeSpan.FromSeconds(1),
                ShouldHandle = new PredicateBuilder().Handle<Exception>(),
            }
        )
        .Build();

    /// <param name="attempt">Makes the call.</param>
    /// <param name="onFailure">
    /// Is told of each failed attempt. One that took too long fails with an <see cref="OperationCanceledException"/>.
    /// </param>
    /// <param name="cancellation">Ends the attempts.</param>
    /// <param name="limit">How long one attempt may take.</param>
    public static async Task UntilDoneAsync(
        Func<CancellationToken, Task> attempt,
        Action<Exception> onFailure,
        CancellationToken cancellation,
        TimeSpan? limit = null
    )
    {
        await Retry.ExecuteAsync(AttemptAsync, cancellation);

        // Polly's own timeout waits for the attempt to heed its token. This one also leaves behind an attempt that
        // hangs.
        async ValueTask AttemptAsync(CancellationToken token)
        {
            using var timeout = CancellationTokenSource.CreateLinkedTokenSource(token);
            timeout.CancelAfter(limit ?? UsualLimit);
            try
            {
                await attempt(timeout.Token).WaitAsync(timeout.Token);
            }
            catch (Exception error) when (!token.IsCancellationRequested)
            {
                onFailure(error);
                throw;
            }
        }
    }
}
