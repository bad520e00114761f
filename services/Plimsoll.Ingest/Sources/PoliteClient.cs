using System.Collections.Concurrent;
using System.Net;
using System.Net.Http.Headers;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds;
using Plimsoll.Feeds.Text;
using Polly;
using Polly.Retry;
using Polly.Timeout;

namespace Plimsoll.Ingest.Sources;

/// <summary>The outcome of a download: observations, or a problem, or neither when the file is absent, empty or unchanged.</summary>
/// <param name="Observations">In time order.</param>
/// <param name="Problem">What went wrong, for the operator.</param>
/// <param name="Status">The server's answer; null if it gave none.</param>
/// <param name="Modified">When the server says that the file last changed.</param>
internal sealed record Download(
    List<Observation>? Observations,
    string? Problem,
    HttpStatusCode? Status,
    DateTimeOffset? Modified = null
)
{
    public bool IsAbsent => Status == HttpStatusCode.NotFound;
}

/// <summary>Downloads data files politely: one request at a time to each server, and retries that back off.</summary>
internal sealed class PoliteClient : IDisposable
{
    private const int Retries = 3,
        ReasonBytes = 8192;

    private static readonly TimeSpan AttemptLimit = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(5);

    private readonly ConcurrentDictionary<string, SemaphoreSlim> turns = [];
    private readonly HttpClient http;
    private readonly ResiliencePipeline<HttpResponseMessage> retry;
    private readonly ResiliencePipeline timeout = new ResiliencePipelineBuilder().AddTimeout(AttemptLimit).Build();

    /// <param name="firstRetry">The wait before the first retry; each later one doubles it.</param>
    public PoliteClient(TimeSpan firstRetry)
    {
        http = new HttpClient(
            new SocketsHttpHandler
            {
                AutomaticDecompression = DecompressionMethods.GZip,
                PooledConnectionLifetime = LongestWait,
            }
        )
        {
            MaxResponseContentBufferSize = FeedFile.MaxBytes,
        };
        http.DefaultRequestHeaders.UserAgent.ParseAdd(
            $"Plimsoll/{typeof(PoliteClient).Assembly.GetName().Version!.ToString(3)}"
        );
        retry = new ResiliencePipelineBuilder<HttpResponseMessage>()
            .AddRetry(
                new RetryStrategyOptions<HttpResponseMessage>
                {
                    MaxRetryAttempts = Retries,
                    BackoffType = DelayBackoffType.Exponential,
                    UseJitter = true,
                    Delay = firstRetry,
                    ShouldHandle = async attempt =>
                        attempt.Outcome.Exception
                            is TimeoutRejectedException
                                or HttpRequestException
                                {
                                    HttpRequestError: not HttpRequestError.ConfigurationLimitExceeded
                                }
                        || (
                            attempt.Outcome.Result is { } response
                            && (int)response.StatusCode is 408 or 429 or >= 500
                            && !IsNoRows(await ReasonAsync(response, attempt.Context.CancellationToken))
                        ),
                    DelayGenerator = attempt =>
                        ValueTask.FromResult(
                            attempt.Outcome.Result?.Headers.RetryAfter?.Delta is { } asked && asked <= LongestWait
                                ? asked
                                : (TimeSpan?)null
                        ),
                }
            )
            .Build();
    }

    /// <summary>Downloads and reads a file, unless it has not changed <paramref name="since"/>. With an inlet, it is read as that feed's.</summary>
    public async Task<Download> GetAsync(
        Uri baseUrl,
        string path,
        FeedInlet? inlet,
        CancellationToken cancellation,
        DateTimeOffset? since = null
    )
    {
        var url = baseUrl.Under(path);

        // A query may hold a key.
        var name = url.GetLeftPart(UriPartial.Path);
        try
        {
            using var response = await retry.ExecuteAsync(
                async token => await SendAsync(url, baseUrl.Credentials(), since, token),
                cancellation
            );
            if (
                response.StatusCode == HttpStatusCode.OK
                && response.Content.Headers.ContentLength <= ReasonBytes
                && string.IsNullOrWhiteSpace(await ReasonAsync(response, cancellation))
            )
            {
                return new(null, $"{name}: the server's answer is empty.", response.StatusCode);
            }

            if (response.StatusCode == HttpStatusCode.OK)
            {
                var file = FeedFile.Read(name, await response.Content.ReadAsStreamAsync(cancellation), inlet?.Feed.Map);
                return new(
                    inlet?.Usable(file) ?? Observation.InOrder(file.Observations),
                    null,
                    response.StatusCode,
                    response.Content.Headers.LastModified
                );
            }

            var reason = await ReasonAsync(response, cancellation);
            return IsNoRows(reason) ? new(null, null, HttpStatusCode.NoContent)
                : response.StatusCode is HttpStatusCode.NotFound or HttpStatusCode.NotModified
                    ? new(null, null, response.StatusCode)
                : new(
                    null,
                    $"{name}: the server answered {(int)response.StatusCode} {response.StatusCode}. {(reason.Contains('<') && reason.Contains("</") ? "" : TextFile.Excerpt(reason, 250))}".TrimEnd(),
                    response.StatusCode
                );
        }
        catch (BadInputException error)
        {
            return new(null, error.IsEmpty ? null : error.Message, HttpStatusCode.OK);
        }
        catch (Exception error) when (error is HttpRequestException or TimeoutRejectedException or InvalidDataException)
        {
            return new(
                null,
                $"{name}: {(error is TimeoutRejectedException ? $"no answer within {AttemptLimit.TotalSeconds} s." : error.Message)}",
                null
            );
        }
    }

    public void Dispose() => http.Dispose();

    // ERDDAP's answer when there is nothing new: a 404, or a 500 from an old server.
    private static bool IsNoRows(string reason) =>
        reason.Contains("Your query produced no matching results", StringComparison.Ordinal);

    private static async Task<string> ReasonAsync(HttpResponseMessage response, CancellationToken cancellation)
    {
        var body = await response.Content.ReadAsByteArrayAsync(cancellation);
        return System.Text.Encoding.UTF8.GetString(body, 0, Math.Min(body.Length, ReasonBytes));
    }

    private async Task<HttpResponseMessage> SendAsync(
        Uri url,
        AuthenticationHeaderValue? credentials,
        DateTimeOffset? since,
        CancellationToken cancellation
    )
    {
        var turn = turns.GetOrAdd(url.Authority, _ => new SemaphoreSlim(1));
        await turn.WaitAsync(cancellation);
        try
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, url)
            {
                Headers = { IfModifiedSince = since, Authorization = credentials },
            };
            return await timeout.ExecuteAsync(async token => await http.SendAsync(request, token), cancellation);
        }
        finally
        {
            turn.Release();
        }
    }
}
