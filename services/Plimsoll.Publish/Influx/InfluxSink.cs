using System.Net;
using InfluxDB.Client;
using InfluxDB.Client.Core.Exceptions;
using InfluxDB.Client.Writes;
using Plimsoll.Common;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds.Text;
using Plimsoll.Publish.Delivery;

namespace Plimsoll.Publish.Influx;

/// <summary>
/// Writes to InfluxDB 1.x, 2.x or 3.x, one awaited request at a time: the client's batching writer silently drops data.
/// </summary>
internal sealed class InfluxSink : ISink, IDisposable
{
    private const int PointsInARequest = 5000;
    private const int LongestQuotedError = 200;

    private static readonly TimeSpan LongestRequest = TimeSpan.FromSeconds(30);

    private readonly InfluxAddress address;
    private readonly string source;
    private readonly Dictionary<string, string[]> columnsBySite;
    private readonly HttpClient http;
    private readonly InfluxDBClient client;

    public InfluxSink(InfluxAddress address, string source, IEnumerable<Site> sites)
    {
        this.address = address;
        this.source = source;
        columnsBySite = sites.ToDictionary(site => site.Name, site => site.Columns.Names);

        // The bridge sends the credentials, which differ between the versions.
        http = new HttpClient(new VersionBridge(address));
        client = new InfluxDBClient(
            new InfluxDBClientOptions(address.Server.AbsoluteUri) { HttpClient = http, Timeout = LongestRequest }
        );
    }

    public string Label => $"InfluxDB at {address.Server.Authority}";

    public int BatchSize => 16;

    public async Task<DeliveryAttempt> SendAsync(
        IReadOnlyList<(string Site, Message Message)> messages,
        CancellationToken cancellation
    )
    {
        var outcome = DeliveryAttempt.Delivered;
        var points = messages.SelectMany(item => MakePoints(item.Site, item.Message));
        foreach (var request in points.Chunk(PointsInARequest))
        {
            var attempt = await WriteAsync(request, cancellation);
            if (attempt.Outcome == DeliveryOutcome.Failed)
            {
                return attempt;
            }

            // After a refusal the other requests may still go through.
            if (attempt.Outcome == DeliveryOutcome.Refused)
            {
                outcome = attempt;
            }
        }

        return outcome;
    }

    public void Dispose()
    {
        client.Dispose();
        http.Dispose();
    }

    private IEnumerable<PointData> MakePoints(string site, Message message)
    {
        // The outbox may hold results of a site that this start was not given.
        var columns = columnsBySite.GetValueOrDefault(site, SiteColumns.Common);
        return new InfluxPoints(site, columns, source).From(message);
    }

    private async Task<DeliveryAttempt> WriteAsync(PointData[] points, CancellationToken cancellation)
    {
        try
        {
            await client
                .GetWriteApiAsync()
                .WritePointsAsync(points, address.Bucket, address.Organisation, cancellation);
            return DeliveryAttempt.Delivered;
        }
        catch (Exception error) when (IsFailureOfServer(error))
        {
            cancellation.ThrowIfCancellationRequested();
            return DescribeFailure(error);
        }
    }

    private static bool IsFailureOfServer(Exception error) =>
        error is InfluxException or HttpRequestException or TimeoutException or OperationCanceledException;

    private static DeliveryAttempt DescribeFailure(Exception error)
    {
        var status = (error as InfluxException)?.Status ?? 0;
        var answer = status > 0 ? $"it answered {status}" : "no answer";
        var problem = $"{answer}: {TextFile.Excerpt(error.GetBaseException().Message, LongestQuotedError)}";
        if (MeansPartialWrite((HttpStatusCode)status))
        {
            return new DeliveryAttempt(DeliveryOutcome.Refused, problem);
        }

        TimeSpan? askedWait = error is HttpException { RetryAfter: { } seconds } ? TimeSpan.FromSeconds(seconds) : null;
        return new DeliveryAttempt(DeliveryOutcome.Failed, problem, askedWait);
    }

    // The good points of a partial write are stored, and the bad ones never will be.
    private static bool MeansPartialWrite(HttpStatusCode status) =>
        status
            is HttpStatusCode.BadRequest
                or HttpStatusCode.RequestEntityTooLarge
                or HttpStatusCode.UnprocessableEntity;
}
