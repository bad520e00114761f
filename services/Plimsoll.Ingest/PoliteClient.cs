using System.Collections.Concurrent;
using System.Net;
using System.Net.Http.Headers;
using Plimsoll.Contracts;
using Plimsoll.Feeds;
using Polly;
using Polly.Retry;
using Polly.Timeout;

namespace Plimsoll.Ingest;

/// <summary>The outcome of a download: a file, or a problem, or neither when the file is absent or unchanged.</summary>
/// <param name="File">The file.</param>
/// <param name="Problem">What went wrong, for the operator.</param>
/// <param name="Status">The server's answer; null if it gave none.</param>
/// <param name="Modified">When the server says that the file last changed.</param>
internal sealed record Download(FeedFile? File, string? Problem, HttpStatusCode? Status, DateTimeOffset? Modified = null)
{
    public bool IsAbsent => Status == HttpStatusCode.NotFound;
}

/// <summary>Downloads data files politely: one request at a time to each server, and retries that back off.</summary>
internal sealed class PoliteClient : IDisposable
{
    private const int Retries = 3;

    private static readonly TimeSpan AttemptLimit = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(5);

    private readonly ConcurrentDictionary<string, SemaphoreSlim> turns = [];
    private readonly HttpClient http;
    private readonly ResiliencePipeline<HttpResponseMessage> retry;
    private readonly ResiliencePipeline timeout = new ResiliencePipelineBuilder().AddTimeout(AttemptLimit).Build();

    /// <param name="firstRetry">The wait before the first retry; each later one doubles it.</param>
    public PoliteClient(TimeSpan firstRetry)
    {
        http = new HttpClient(new SocketsHttpHandler { AutomaticDecompression = DecompressionMethods.GZip, PooledConnectionLifetime = LongestWait })
        {
            MaxResponseContentBufferSize = FeedFile.MaxBytes,
        };
        http.DefaultRequestHeaders.UserAgent.ParseAdd($"Plimsoll/{typeof(PoliteClient).Assembly.GetName().Version!.ToString(3)}");
        retry = new ResiliencePipelineBuilder<HttpResponseMessage>().AddRetry(new RetryStrategyOptions<HttpResponseMessage>
        {
            MaxRetryAttempts = Retries,
            BackoffType = DelayBackoffType.Exponential,
            UseJitter = true,
            Delay = firstRetry,
            ShouldHandle = new PredicateBuilder<HttpResponseMessage>()
                .Handle<HttpRequestException>(error => error.HttpRequestError != HttpRequestError.ConfigurationLimitExceeded)
                .Handle<TimeoutRejectedException>()
                .HandleResult(response => (int)response.StatusCode is 408 or 429 or >= 500),
            DelayGenerator = attempt => ValueTask.FromResult(attempt.Outcome.Result?.Headers.RetryAfter?.Delta is { } asked && asked <= LongestWait ? asked : (TimeSpan?)null),
        }).Build();
    }

    /// <summary>Downloads and reads a file, unless it has not changed <paramref name="since"/>.</summary>
    public async Task<Download> GetAsync(Uri baseUrl, string path, DateTimeOffset? since, CancellationToken cancellation)
    {
        var url = baseUrl.Under(path);

        // A query may hold a key.
        var name = url.GetLeftPart(UriPartial.Path);
        try
        {
            using var response = await retry.ExecuteAsync(async token => await SendAsync(url, baseUrl.Credentials(), since, token), cancellation);
            return response.StatusCode switch
            {
                HttpStatusCode.OK => new(FeedFile.Read(name, await response.Content.ReadAsStreamAsync(cancellation)), null, response.StatusCode, response.Content.Headers.LastModified),
                HttpStatusCode.NotFound or HttpStatusCode.NotModified => new(null, null, response.StatusCode),
                var status => new(null, $"{name}: the server answered {(int)status} {status}.", status),
            };
        }
        catch (BadInputException error)
        {
            return new(null, error.Message, HttpStatusCode.OK);
        }
        catch (Exception error) when (error is HttpRequestException or TimeoutRejectedException or InvalidDataException)
        {
            return new(null, $"{name}: {(error is TimeoutRejectedException ? $"no answer within {AttemptLimit.TotalSeconds} s." : error.Message)}", null);
        }
    }

    public void Dispose() => http.Dispose();

    private async Task<HttpResponseMessage> SendAsync(Uri url, AuthenticationHeaderValue? credentials, DateTimeOffset? since, CancellationToken cancellation)
    {
        var turn = turns.GetOrAdd(url.Authority, _ => new SemaphoreSlim(1));
        await turn.WaitAsync(cancellation);
        try
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, url) { Headers = { IfModifiedSince = since, Authorization = credentials } };
            return await timeout.ExecuteAsync(async token => await http.SendAsync(request, token), cancellation);
        }
        finally
        {
            turn.Release();
        }
    }
}
