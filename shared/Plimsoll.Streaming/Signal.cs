namespace Plimsoll.Streaming;

/// <summary>Lets tasks wait for a condition that another task changes.</summary>
internal sealed class Signal
{
    private TaskCompletionSource nextPulse = NewPulse();

    /// <summary>Makes the waiting tasks test their conditions again.</summary>
    public void Pulse() => Interlocked.Exchange(ref nextPulse, NewPulse()).SetResult();

    public async Task UntilAsync(Func<bool> condition, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        while (true)
        {
            // The task is taken before the condition is tested, so that a change between the two is not missed.
            var pulse = Volatile.Read(ref nextPulse).Task;
            if (condition())
            {
                return;
            }

            await pulse.WaitAsync(cancellation);
        }
    }

    private static TaskCompletionSource NewPulse() => new(TaskCreationOptions.RunContinuationsAsynchronously);
}
