using System.Collections.Concurrent;
using System.Net;
using System.Net.Http.Headers;
using System.Text;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds;
using Plimsoll.Feeds.Text;
using Polly;
using Polly.Retry;
using Polly.Timeout;

namespace Plimsoll.Ingest.Sources;

/// <summary>Downloads data files politely: one request at a time to each server, and retries that back off.</summary>
/// <param name="firstRetry">The wait before the first retry. Each later wait is about twice as long.</param>
internal sealed class PoliteClient(TimeSpan firstRetry) : IDisposable
{
    private const int Retries = 3;

    // How much of an answer is searched for the server's reason, and how much of that is shown.
    private const int ReasonBytes = 8192;
    private const int ShownReasonLength = 250;

    private static readonly TimeSpan AttemptLimit = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan ConnectLimit = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan LongestRetryAfter = TimeSpan.FromMinutes(5);

    private readonly ConcurrentDictionary<string, SemaphoreSlim> turnsByServer = [];
    private readonly HttpClient http = NewHttpClient();
    private readonly ResiliencePipeline<HttpResponseMessage> retry = NewRetry(firstRetry);

    // It is apart from the retries, so that waiting for a turn does not count against an attempt.
    private readonly ResiliencePipeline timeout = new ResiliencePipelineBuilder().AddTimeout(AttemptLimit).Build();

    /// <summary>
    /// Downloads and reads a file, unless it has not changed <paramref name="since"/>. With an inlet, the file is read
    /// with the columns and the station of that feed, and the feed says at once if the server cannot be reached. A
    /// <paramref name="rewrite"/> changes the answer before it is read.
    /// </summary>
    public async Task<Download> GetAsync(
        Uri baseUrl,
        string path,
        FeedInlet? inlet,
        CancellationToken cancellation,
        DateTimeOffset? since = null,
        Func<Stream, Stream>? rewrite = null
    )
    {
        var url = baseUrl.Under(path);

        // The query may hold a key, so messages leave it out.
        var name = url.GetLeftPart(UriPartial.Path);
        try
        {
            using var response = await retry.ExecuteAsync(AttemptAsync, cancellation);
            return response.StatusCode == HttpStatusCode.OK
                ? await ReadFileAsync(name, response, inlet, rewrite, cancellation)
                : Explain(name, response.StatusCode, await ReadReasonAsync(response, cancellation));
        }
        catch (BadInputException error)
        {
            return new Download(HttpStatusCode.OK) { Problem = error.IsEmpty ? null : error.Message };
        }
        catch (Exception error) when (Unreachable.Describe(url, error) is { } problem)
        {
            return new Download(Status: null) { Problem = problem };
        }
        catch (Exception error) when (error is HttpRequestException or InvalidDataException)
        {
            return new Download(Status: null) { Problem = $"{name}: {error.Message}" };
        }

        async ValueTask<HttpResponseMessage> AttemptAsync(CancellationToken token)
        {
            try
            {
                return await SendInTurnAsync(url, baseUrl.Credentials(), since, token);
            }
            catch (Exception error) when (inlet is not null && Unreachable.Describe(url, error) is { } problem)
            {
                await inlet.ReportAsync(problem, token);
                throw;
            }
        }
    }

    /// <summary>Whether a server's answer tells of a failure that may pass.</summary>
    public static bool IsBusyOrBroken(HttpStatusCode status) =>
        status
            is HttpStatusCode.RequestTimeout
                or HttpStatusCode.TooManyRequests
                or >= HttpStatusCode.InternalServerError;

    public void Dispose() => http.Dispose();

    private static HttpClient NewHttpClient()
    {
        var handler = new SocketsHttpHandler
        {
            AutomaticDecompression = DecompressionMethods.GZip,
            ConnectTimeout = ConnectLimit,

            // New connections follow a change in DNS.
            PooledConnectionLifetime = TimeSpan.FromMinutes(5),
        };
        var http = new HttpClient(handler) { MaxResponseContentBufferSize = FeedFile.MaxBytes };
        var version = typeof(PoliteClient).Assembly.GetName().Version!.ToString(fieldCount: 3);
        http.DefaultRequestHeaders.UserAgent.ParseAdd($"Plimsoll/{version}");
        return http;
    }

    private static ResiliencePipeline<HttpResponseMessage> NewRetry(TimeSpan firstRetry)
    {
        var options = new RetryStrategyOptions<HttpResponseMessage>
        {
            MaxRetryAttempts = Retries,
            BackoffType = DelayBackoffType.Exponential,
            UseJitter = true,
            Delay = firstRetry,
            ShouldHandle = attempt => IsTransientAsync(attempt.Outcome, attempt.Context.CancellationToken),
            DelayGenerator = attempt => ValueTask.FromResult(RequestedWait(attempt.Outcome.Result)),
        };
        return new ResiliencePipelineBuilder<HttpResponseMessage>().AddRetry(options).Build();
    }

    private static async ValueTask<bool> IsTransientAsync(
        Outcome<HttpResponseMessage> outcome,
        CancellationToken cancellation
    )
    {
        if (outcome.Result is not { } response)
        {
            // A file that is too large will be no smaller the next time.
            return outcome.Exception
                is TimeoutRejectedException
                    or OperationCanceledException { InnerException: TimeoutException }
                    or HttpRequestException { HttpRequestError: not HttpRequestError.ConfigurationLimitExceeded };
        }

        return IsBusyOrBroken(response.StatusCode) && !IsFinal(await ReadReasonAsync(response, cancellation));
    }

    /// <summary>The wait that a server asks for, if it is reasonable; null to back off as usual.</summary>
    private static TimeSpan? RequestedWait(HttpResponseMessage? response)
    {
        var wait = response?.Headers.RetryAfter?.Delta;
        return wait is not null && wait <= LongestRetryAfter ? wait : null;
    }

    private static async Task<Download> ReadFileAsync(
        string name,
        HttpResponseMessage response,
        FeedInlet? inlet,
        Func<Stream, Stream>? rewrite,
        CancellationToken cancellation
    )
    {
        var isShort = response.Content.Headers.ContentLength is <= ReasonBytes;
        if (isShort && string.IsNullOrWhiteSpace(await ReadReasonAsync(response, cancellation)))
        {
            return new Download(response.StatusCode) { Problem = $"{name}: the server's answer is empty." };
        }

        var content = await response.Content.ReadAsStreamAsync(cancellation);
        var file = FeedFile.Read(name, rewrite?.Invoke(content) ?? content, inlet?.Feed.Map);
        var rows = inlet?.UsableRowsOf(file);
        return new Download(response.StatusCode)
        {
            Observations = rows?.Observations ?? Observation.SortAndMerge(file.Observations),
            Future = rows?.Future,
            Modified = response.Content.Headers.LastModified,
        };
    }

    /// <summary>What an answer other than 200 means.</summary>
    private static Download Explain(string name, HttpStatusCode status, string reason)
    {
        if (MeansNoRows(reason))
        {
            return new Download(HttpStatusCode.NoContent);
        }

        if (status is HttpStatusCode.NotFound or HttpStatusCode.NotModified)
        {
            return new Download(status);
        }

        var isWebPage = reason.Contains("</");
        var shown = isWebPage ? "" : TextFile.Excerpt(reason, ShownReasonLength);
        var problem = $"{name}: the server answered {(int)status} {status}. {shown}";
        return new Download(status) { Problem = problem.TrimEnd(), Refusal = reason };
    }

    // An old ERDDAP answers 500 to a query that it will never take.
    private static bool IsFinal(string reason) =>
        MeansNoRows(reason) || reason.Contains("Query error:", StringComparison.Ordinal);

    // ERDDAP's answer when there is nothing new: a 404, or a 500 from an old server.
    private static bool MeansNoRows(string reason) =>
        reason.Contains("Your query produced no matching results", StringComparison.Ordinal);

    private static async Task<string> ReadReasonAsync(HttpResponseMessage response, CancellationToken cancellation)
    {
        var body = await response.Content.ReadAsByteArrayAsync(cancellation);
        return Encoding.UTF8.GetString(body, 0, Math.Min(body.Length, ReasonBytes));
    }

    private async ValueTask<HttpResponseMessage> SendInTurnAsync(
        Uri url,
        AuthenticationHeaderValue? credentials,
        DateTimeOffset? since,
        CancellationToken cancellation
    )
    {
        var turn = turnsByServer.GetOrAdd(url.Authority, _ => new SemaphoreSlim(1));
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
