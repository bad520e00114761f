using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using Plimsoll.Common;

namespace Plimsoll.Ingest.Sources;

/// <summary>A source that is asked for news at a fixed period.</summary>
/// <param name="inlet">The way into the site's stream.</param>
/// <param name="period">The seconds between rounds.</param>
internal abstract class Poller(FeedInlet inlet, long period) : ISource
{
    /// <summary>Each bookmark is a message in the site's stream, so smaller advances are not recorded.</summary>
    protected const long LeastAdvance = Duration.Hour;

    private readonly TaskCompletionSource firstRound = new();

    public Task Started => firstRound.Task;

    protected FeedInlet Inlet => inlet;

    public async Task RunAsync(CancellationToken cancellation)
    {
        var hasHistory = false;
        while (true)
        {
            var problem = await PollAsync(cancellation);
            if (problem is null && !hasHistory)
            {
                hasHistory = true;
                inlet.Inform($"The history of the feed {inlet.Feed.Name} is in, and the feed is followed from here.");
            }

            await inlet.ShowNoticeAsync(problem, cancellation);
            firstRound.TrySetResult();
            await Task.Delay(TimeSpan.FromSeconds(period), inlet.Clock, cancellation);
        }
    }

    /// <summary>Makes one round.</summary>
    /// <returns>What is the matter with the feed; null if nothing is.</returns>
    protected abstract Task<string?> PollAsync(CancellationToken cancellation);

    /// <summary>Logs a problem, if there is one, and returns it.</summary>
    [return: NotNullIfNotNull(nameof(problem))]
    protected string? Logged(string? problem)
    {
        if (problem is not null)
        {
            inlet.Warn(problem);
        }

        return problem;
    }

    /// <summary>The time in Unix seconds that a bookmark holds; null if there is no such bookmark.</summary>
    protected long? BookmarkedTime(string source) =>
        inlet.Bookmark(source) is { } time ? long.Parse(time, CultureInfo.InvariantCulture) : null;
}
