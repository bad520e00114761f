using System.Text.Json;
using Plimsoll.Common;
using Plimsoll.Domain.Hooks;
using Plimsoll.Publish.Delivery;
using Plimsoll.Publish.Results;

namespace Plimsoll.Publish.Hooks;

/// <summary>
/// Posts notices to one hook. The problems that it reports name neither the address nor the body of the answer, since
/// either may hold a secret.
/// </summary>
internal sealed class HookSink : ISink
{
    private static readonly HttpClient Http = NewHttpClient();

    private readonly Hook hook;
    private readonly HttpHookKind kind;
    private readonly string source;
    private readonly TimeProvider clock;
    private readonly Uri address;
    private readonly WebhookSigner? signer;
    private Task nextTurn = Task.CompletedTask;

    /// <exception cref="BadInputException">A variable that the hook names is not set, or is malformed.</exception>
    public HookSink(Hook hook, string source, Func<string, string?> environment, TimeProvider clock)
    {
        this.hook = hook;
        this.source = source;
        this.clock = clock;
        kind = (HttpHookKind)hook.Kind;
        address = hook.Url ?? ReadAddress(environment, hook.UrlVariable!);
        if (hook.SecretVariable is { } variable)
        {
            signer = new WebhookSigner(variable, ReadSecret(environment, variable));
        }
    }

    public string Label => hook.Label;

    public int BatchSize => 1;

    public TimeSpan? ReminderPeriod => kind.NeedsReminders ? TimeSpan.FromSeconds(hook.Every) : null;

    public async Task<DeliveryAttempt> SendAsync(
        IReadOnlyList<(string Site, Message Message)> messages,
        CancellationToken cancellation
    )
    {
        var post = new HookPost(messages, source, clock.GetUtcNow().ToUnixTimeSeconds());
        if (kind.IsOutdated(post, hook))
        {
            return new DeliveryAttempt(DeliveryOutcome.Dropped);
        }

        await nextTurn.WaitAsync(cancellation);
        nextTurn = Task.Delay(kind.Spacing, CancellationToken.None);

        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timeout.CancelAfter(TimeSpan.FromSeconds(hook.Timeout));
        try
        {
            using var request = NewRequest(post);
            using var response = await Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, timeout.Token);
            return Judge(response);
        }
        catch (HttpRequestException error) when (!cancellation.IsCancellationRequested)
        {
            return new DeliveryAttempt(DeliveryOutcome.Failed, $"no answer ({error.HttpRequestError}).");
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return new DeliveryAttempt(DeliveryOutcome.Failed, $"no answer within {hook.Timeout} s.");
        }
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
        return new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan };
    }

    private string ReadSecret(Func<string, string?> environment, string variable) =>
        Secrets.Read(environment, variable, $"the hook {hook.Label}");

    private Uri ReadAddress(Func<string, string?> environment, string variable) =>
        WebAddress.Parse(ReadSecret(environment, variable))
        ?? throw new BadInputException($"{variable} must be an address that starts with http:// or https://.");

    private HttpRequestMessage NewRequest(HookPost post)
    {
        var body = JsonSerializer.SerializeToUtf8Bytes(kind.Payload(post), PublishedJson.Options);
        var request = new HttpRequestMessage(HttpMethod.Post, kind.Target(address))
        {
            Content = new ByteArrayContent(body) { Headers = { ContentType = new("application/json") } },
            Headers = { Authorization = address.Credentials() },
        };
        kind.AddHeaders(request.Headers, post, body, signer);
        return request;
    }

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
