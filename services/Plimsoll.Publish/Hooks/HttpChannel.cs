using System.Text.Json;
using Plimsoll.Common;
using Plimsoll.Domain.Hooks;
using Plimsoll.Publish.Delivery;
using Plimsoll.Publish.Results;

namespace Plimsoll.Publish.Hooks;

/// <summary>The way to a hook that is posted JSON.</summary>
internal sealed class HttpChannel : IHookChannel
{
    private const int LargestAnswer = 16 << 20;

    private static readonly HttpClient Http = NewHttpClient();

    private readonly HttpHookKind kind;
    private readonly Uri address;
    private readonly WebhookSigner? signer;

    /// <exception cref="BadInputException">A variable that the hook names is not set, or is malformed.</exception>
    public HttpChannel(HttpHookKind kind, Hook hook, Func<string, string?> environment)
    {
        this.kind = kind;
        address = hook.Url ?? ReadAddress(hook, environment);
        if (hook.SecretVariable is { } variable)
        {
            signer = new WebhookSigner(variable, hook.ReadSecret(environment, variable));
        }
    }

    public static DeliveryAttempt NoAnswer(HttpRequestException error) =>
        new(DeliveryOutcome.Failed, $"no answer ({error.HttpRequestError}).");

    public Task<DeliveryAttempt> SendAsync(HookPost post, CancellationToken cancellation) =>
        PostAsync(post, kind.Payload(post), cancellation);

    public async Task<DeliveryAttempt> PostAsync(HookPost post, object payload, CancellationToken cancellation)
    {
        var body = JsonSerializer.SerializeToUtf8Bytes(payload, PublishedJson.Options);
        using var request = NewRequest(HttpMethod.Post, kind.Target(address));
        request.Content = new ByteArrayContent(body) { Headers = { ContentType = new("application/json") } };
        kind.AddHeaders(request.Headers, post, body, signer);
        try
        {
            using var response = await Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
            return Judge(response);
        }
        catch (HttpRequestException error) when (!cancellation.IsCancellationRequested)
        {
            return NoAnswer(error);
        }
    }

    /// <summary>Reads from where it posts to, with a query added.</summary>
    /// <exception cref="HttpRequestException">There is no answer.</exception>
    public async Task<HttpResponseMessage> GetAsync(string query, CancellationToken cancellation)
    {
        var target = new UriBuilder(kind.Target(address));
        target.Query = target.Query.Length > 1 ? $"{target.Query}&{query}" : query;
        using var request = NewRequest(HttpMethod.Get, target.Uri);
        return await Http.SendAsync(request, cancellation);
    }

    private static HttpClient NewHttpClient()
    {
        var handler = new SocketsHttpHandler
        {
            // A redirect could lead a signed notice anywhere.
            AllowAutoRedirect = false,
            UseCookies = false,

            // New connections follow a change in DNS.
            PooledConnectionLifetime = TimeSpan.FromMinutes(5),
        };

        // Each hook has a timeout of its own.
        return new HttpClient(handler)
        {
            Timeout = Timeout.InfiniteTimeSpan,
            MaxResponseContentBufferSize = LargestAnswer,
        };
    }

    private static Uri ReadAddress(Hook hook, Func<string, string?> environment) =>
        WebAddress.Parse(hook.ReadSecret(environment, hook.UrlVariable!))
        ?? throw new BadInputException($"{hook.UrlVariable} must be an address that starts with http:// or https://.");

    private HttpRequestMessage NewRequest(HttpMethod method, Uri target) =>
        new(method, target) { Headers = { Authorization = address.Credentials() } };

    private DeliveryAttempt Judge(HttpResponseMessage response)
    {
        if (response.IsSuccessStatusCode)
        {
            return DeliveryAttempt.Delivered;
        }

        var status = response.StatusCode;
        var outcome = kind.IsRefusal(status) ? DeliveryOutcome.Refused : DeliveryOutcome.Failed;
        var retryAfter = response.Headers.RetryAfter;
        var wait = retryAfter?.Delta ?? (retryAfter?.Date - DateTimeOffset.UtcNow);
        return new DeliveryAttempt(outcome, $"it answered {(int)status} {status}.", wait);
    }
}
