using System.Threading.RateLimiting;
using Plimsoll.Common;
using Plimsoll.Feeds;

namespace Plimsoll.Ingest.Sources;

/// <summary>Takes observations that others send: a JSON record or a list of them, or a table with its header.</summary>
internal sealed class Receiver(FeedInlet inlet) : IDisposable
{
    /// <summary>The most that one message may hold, unpacked.</summary>
    public const int MaxBytes = 1 << 20;

    /// <summary>How many messages a feed may send each second.</summary>
    public const int PerSecond = 10;

    /// <summary>How many messages a feed may send at once after a pause.</summary>
    public const int Burst = 50;

    public FeedInlet Inlet => inlet;

    public RateLimiter Rate { get; } = NewRateLimiter();

    public static RateLimiter NewRateLimiter()
    {
        var options = new TokenBucketRateLimiterOptions
        {
            TokenLimit = Burst,
            TokensPerPeriod = PerSecond,
            ReplenishmentPeriod = TimeSpan.FromSeconds(1),
            QueueLimit = 1,
        };
        return new TokenBucketRateLimiter(options);
    }

    /// <summary>Completes once the observations can no longer be lost.</summary>
    /// <returns>How many observations were accepted, and what was wrong with the rest.</returns>
    /// <exception cref="BadInputException">The content holds no observation that can be used.</exception>
    public async Task<(int Accepted, string[] Warnings)> ReceiveAsync(
        string name,
        Stream content,
        CancellationToken cancellation
    )
    {
        var rows = await TakeAsync(name, content, cancellation);
        return (rows.Observations.Count, rows.Warnings);
    }

    /// <summary>The same, for a source that cannot answer the sender.</summary>
    /// <exception cref="BadInputException">The content holds no observation that can be used.</exception>
    public async Task<UsableRows> TakeAsync(string name, Stream content, CancellationToken cancellation)
    {
        var file = FeedFile.Read(name, content, inlet.Feed.Map, MaxBytes);
        var rows = inlet.UsableRowsOf(file);
        if (rows.Observations.Count == 0)
        {
            throw new BadInputException(
                $"{name}: every row is dated after the present. "
                    + "Send times in UTC or with their zone, or map the column with its 'zone'."
            );
        }

        await inlet.SubmitAsync(rows.Observations, cancellation);
        return rows;
    }

    public void Dispose() => Rate.Dispose();
}
