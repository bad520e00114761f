namespace Plimsoll.Ingest.Sources;

/// <summary>A source that runs for as long as the service does.</summary>
internal interface ISource
{
    /// <summary>Completes once it has had its first chance, whatever came of it.</summary>
    Task Started { get; }

    Task RunAsync(CancellationToken cancellation);
}

/// <summary>A source that is asked again and again.</summary>
/// <param name="inlet">The way into its site's stream.</param>
/// <param name="period">The seconds between rounds.</param>
internal abstract class Poller(FeedInlet inlet, long period) : ISource
{
    private readonly TaskCompletionSource firstRound = new();

    public Task Started => firstRound.Task;

    protected FeedInlet Inlet => inlet;

    public async Task RunAsync(CancellationToken cancellation)
    {
        while (true)
        {
            await inlet.NoticeAsync(await PollAsync(cancellation), cancellation);
            firstRound.TrySetResult();
            await Task.Delay(TimeSpan.FromSeconds(period), inlet.Clock, cancellation);
        }
    }

    /// <returns>What is the matter with the feed; null if nothing is.</returns>
    protected abstract Task<string?> PollAsync(CancellationToken cancellation);

    /// <summary>Logs a problem, if there is one, and hands it on.</summary>
    protected string? Logged(string? problem)
    {
        if (problem is not null)
        {
            inlet.Warn(problem);
        }

        return problem;
    }
}
