using InfluxDB.Client;
using InfluxDB.Client.Core.Exceptions;
using Plimsoll.Common;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds.Text;
using Plimsoll.Publish.Delivery;

namespace Plimsoll.Publish.Influx;

/// <summary>Writes to InfluxDB 1.x, 2.x or 3.x, one awaited request at a time: the client's batching writer drops data without a word.</summary>
internal sealed class InfluxSink : ISink, IDisposable
{
    private const int PointsInARequest = 5000;

    private readonly InfluxAddress address;
    private readonly string source;
    private readonly Dictionary<string, string[]> columns;
    private readonly HttpClient http;
    private readonly InfluxDBClient client;

    public InfluxSink(InfluxAddress address, string source, IEnumerable<Site> sites)
    {
        this.address = address;
        this.source = source;
        columns = sites.ToDictionary(site => site.Name, site => site.Columns.Names);
        http = new HttpClient(new VersionBridge(address));

        // The bridge sends the credentials, which differ between the versions.
        client = new InfluxDBClient(
            new InfluxDBClientOptions(address.Server.AbsoluteUri)
            {
                HttpClient = http,
                Timeout = TimeSpan.FromSeconds(30),
            }
        );
    }

    public string Label => $"InfluxDB at {address.Server.Authority}";

    public int BatchSize => 16;

    public async Task<Attempt> SendAsync(
        IReadOnlyList<(string Site, Message Message)> messages,
        CancellationToken cancellation
    )
    {
        var outcome = Attempt.Delivered;
        foreach (
            var points in messages
                .SelectMany(item =>
                    InfluxPoints.Of(
                        item.Site,
                        columns.GetValueOrDefault(item.Site, SiteColumns.Common),
                        source,
                        item.Message
                    )
                )
                .Chunk(PointsInARequest)
        )
        {
            try
            {
                await client
                    .GetWriteApiAsync()
                    .WritePointsAsync(points, address.Bucket, address.Organisation, cancellation);
            }
            catch (Exception error)
                when (error is InfluxException or HttpRequestException or TimeoutException or OperationCanceledException
                )
            {
                cancellation.ThrowIfCancellationRequested();
                var status = (error as InfluxException)?.Status ?? 0;
                var problem =
                    $"{(status > 0 ? $"it answered {status}" : "no answer")}: {TextFile.Excerpt(error.GetBaseException().Message, 200)}";

                // These mean a partial write, whose good points are stored and whose bad ones never will be. The other requests may still go through.
                if (status is not (400 or 413 or 422))
                {
                    return new Attempt(
                        DeliveryOutcome.Failed,
                        problem,
                        (error as HttpException)?.RetryAfter is { } seconds ? TimeSpan.FromSeconds(seconds) : null
                    );
                }

                outcome = new Attempt(DeliveryOutcome.Refused, problem);
            }
        }

        return outcome;
    }

    public void Dispose()
    {
        client.Dispose();
        http.Dispose();
    }
}
