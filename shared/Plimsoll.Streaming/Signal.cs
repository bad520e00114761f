namespace Plimsoll.Streaming;

/// <summary>Lets tasks wait for a condition that another task changes.</summary>
internal sealed class Signal
{
    private TaskCompletionSource changed = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Makes the waiting tasks look again.</summary>
    public void Pulse() =>
        Interlocked.Exchange(ref changed, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();

    public async Task UntilAsync(Func<bool> condition, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();

        // The task is taken before the condition is read, so that a change between the two is not missed.
        for (var next = Volatile.Read(ref changed).Task; !condition(); next = Volatile.Read(ref changed).Task)
        {
            await next.WaitAsync(cancellation);
        }
    }
}
