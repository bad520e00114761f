namespace Plimsoll.Streaming;

/// <summary>Runs tasks that depend on each other.</summary>
internal static class Together
{
    /// <summary>
    /// Runs the jobs until one ends. The others are then cancelled and awaited, and a failure of any is thrown.
    /// </summary>
    public static async Task RunAsync(IEnumerable<Func<CancellationToken, Task>> jobs, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var tasks = jobs.Select(job => Task.Run(() => job(stop.Token), CancellationToken.None)).ToArray();
        var firstToEnd = await Task.WhenAny(tasks);
        await stop.CancelAsync();
        await Task.WhenAll(tasks).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        // The first failure is the likely cause of any others.
        var failed = tasks.Prepend(firstToEnd).FirstOrDefault(task => task.IsFaulted);
        await (failed ?? firstToEnd);
    }
}
