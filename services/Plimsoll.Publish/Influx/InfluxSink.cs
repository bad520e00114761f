using System.Net;
using InfluxDB.Client;
using InfluxDB.Client.Core.Exceptions;
using InfluxDB.Client.Writes;
using Plimsoll.Common;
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
    private readonly Func<string, Site?> findSite;
    private readonly ColumnBudget budget;
    private readonly HttpClient http;
    private readonly InfluxDBClient client;

    /// <param name="address">Where the server is.</param>
    /// <param name="source">"live" or "replay".</param>
    /// <param name="findSite">Gives a site as it is now. The outbox may hold results of one that is gone.</param>
    public InfluxSink(InfluxAddress address, string source, Func<string, Site?> findSite)
    {
        this.address = address;
        this.source = source;
        this.findSite = findSite;
        budget = new ColumnBudget(address.MostColumns);

        // The bridge sends the credentials, which differ between the versions.
        http = new HttpClient(new VersionBridge(address, budget));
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
        var makers = messages.Select(item => item.Site).Distinct().ToDictionary(site => site, PointsOf);
        var present = messages.SelectMany(item => makers[item.Site].From(item.Message));
        var ahead = messages
            .GroupBy(item => item.Site, item => item.Message)
            .SelectMany(ofSite => makers[ofSite.Key].Ahead([.. ofSite]));
        var main = await WriteAllAsync(present.Concat(ahead), cancellation);
        if (main.Outcome == DeliveryOutcome.Failed)
        {
            return main;
        }

        // These go last and apart, so that a table without room for them loses nothing else.
        var componentFields = messages.SelectMany(item => makers[item.Site].ComponentFields(item.Message));
        var rest = budget.HasRoomForComponents
            ? await WriteAllAsync(componentFields, cancellation)
            : DeliveryAttempt.Delivered;
        if (rest is { Outcome: DeliveryOutcome.Refused, Problem: { } refusal } && ColumnBudget.IsAboutColumns(refusal))
        {
            budget.NoteRefusal();
        }
        else if (rest.Outcome != DeliveryOutcome.Delivered)
        {
            return rest;
        }

        return main with
        {
            Problem = main.Problem ?? budget.Notice,
        };
    }

    public void Dispose()
    {
        client.Dispose();
        http.Dispose();
    }

    private InfluxPoints PointsOf(string name)
    {
        var site = findSite(name);
        if (site is not null)
        {
            budget.Include(site);
        }

        return new InfluxPoints(name, site, source);
    }

    private async Task<DeliveryAttempt> WriteAllAsync(IEnumerable<PointData> points, CancellationToken cancellation)
    {
        var outcome = DeliveryAttempt.Delivered;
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

        // The server's own words are in the outer exception, and the cause of a failed connection in the innermost.
        var reason = status > 0 ? error.Message : error.GetBaseException().Message;
        var problem = $"{answer}: {TextFile.Excerpt(reason, LongestQuotedError)}";
        if (MeansPartialWrite((HttpStatusCode)status))
        {
            // The reason may come late in a long answer, after the names of many columns.
            var advice = ColumnBudget.IsAboutColumns(reason) ? " A table has reached the limit of its columns." : "";
            return new DeliveryAttempt(DeliveryOutcome.Refused, problem + advice);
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
