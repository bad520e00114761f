namespace Plimsoll.Streaming;

/// <summary>Runs a stage's step so that a stop need not wait for it.</summary>
internal static class LongStep
{
    // Time for a step that heeds the stop to tidy up, as by ending a solver.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    /// <summary>
    /// A step changes nothing until the runner stores its result. So one that is left behind at a stop loses nothing:
    /// its input is unacknowledged, and is handled again at the next start.
    /// </summary>
    public static async Task<T> RunAsync<T>(Func<T> step, CancellationToken cancellation)
    {
        var running = Task.Run(step, cancellation);
        try
        {
            return await running.WaitAsync(cancellation);
        }
        catch (OperationCanceledException)
        {
            await Task.WhenAny(running, Task.Delay(Grace, CancellationToken.None));
            throw;
        }
    }
}
