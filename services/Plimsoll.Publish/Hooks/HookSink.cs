using System.Net;
using System.Text.Json;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Hooks;
using Plimsoll.Publish.Delivery;
using Plimsoll.Publish.Results;

namespace Plimsoll.Publish.Hooks;

/// <summary>Posts notices to one hook. Its problems name neither the address nor the answer's body, since either may hold a secret.</summary>
internal sealed class HookSink : ISink
{
    // A redirect could lead a signed notice anywhere.
    private static readonly HttpClient Http = new(
        new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            PooledConnectionLifetime = TimeSpan.FromMinutes(5),
        }
    )
    {
        Timeout = Timeout.InfiniteTimeSpan,
    };

    private readonly Hook hook;
    private readonly string source;
    private readonly TimeProvider clock;
    private readonly Uri url;
    private readonly WebhookSigner? signer;
    private Task pause = Task.CompletedTask;

    /// <exception cref="BadInputException">A variable that the hook names is not set, or is malformed.</exception>
    public HookSink(Hook hook, string source, Func<string, string?> environment, TimeProvider clock)
    {
        string Required(string variable) => Secrets.Read(environment, variable, $"the hook {hook.Label}");

        this.hook = hook;
        this.source = source;
        this.clock = clock;
        url = hook.Url
            ?? WebAddress.Parse(Required(hook.UrlVariable!))
            ?? throw new BadInputException(
                $"{hook.UrlVariable} must be an address that starts with http:// or https://."
            );
        signer = hook.SecretVariable is { } secret ? new WebhookSigner(secret, Required(secret)) : null;
    }

    public string Label => hook.Label;

    public int BatchSize => 1;

    public TimeSpan? ReminderPeriod => hook.Kind == HookKind.Alertmanager ? TimeSpan.FromSeconds(hook.Every) : null;

    public async Task<Attempt> SendAsync(
        IReadOnlyList<(string Site, Message Message)> messages,
        CancellationToken cancellation
    )
    {
        var now = clock.GetUtcNow().ToUnixTimeSeconds();

        // A heartbeat that was held up, here or in the chain, would vouch for a present that it knows nothing of.
        if (messages[0].Message is ClockTick tick && now - tick.Time > Math.Max(2 * hook.Every, 10))
        {
            return new Attempt(DeliveryOutcome.Dropped);
        }

        // Slack takes a message a second, and Teams four.
        await pause.WaitAsync(cancellation);
        pause = Task.Delay(
            hook.Kind switch
            {
                HookKind.Slack => 1000,
                HookKind.Teams => 250,
                _ => 0,
            },
            CancellationToken.None
        );
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(TimeSpan.FromSeconds(hook.Timeout));
        try
        {
            using var request = Request(messages, now);
            using var response = await Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, limit.Token);
            return response.IsSuccessStatusCode
                ? Attempt.Delivered
                : new Attempt(
                    IsFinal(response.StatusCode) ? DeliveryOutcome.Refused : DeliveryOutcome.Failed,
                    $"it answered {(int)response.StatusCode} {response.StatusCode}.",
                    response.Headers.RetryAfter?.Delta ?? response.Headers.RetryAfter?.Date - DateTimeOffset.UtcNow
                );
        }
        catch (Exception error)
            when (error is HttpRequestException or OperationCanceledException && !cancellation.IsCancellationRequested)
        {
            return new Attempt(
                DeliveryOutcome.Failed,
                error is HttpRequestException failure
                    ? $"no answer ({failure.HttpRequestError})."
                    : $"no answer within {hook.Timeout} s."
            );
        }
    }

    // To a Standard Webhooks receiver anything but 410 is worth another try. The others answer 400 to a message that they will never take.
    private bool IsFinal(HttpStatusCode status) =>
        hook.Kind != HookKind.Heartbeat
        && (
            status == HttpStatusCode.Gone
            || (
                hook.Kind != HookKind.Webhook
                && status is HttpStatusCode.BadRequest or HttpStatusCode.RequestEntityTooLarge
            )
        );

    private HttpRequestMessage Request(IReadOnlyList<(string Site, Message Message)> messages, long now)
    {
        var site = messages[0].Site;
        var change = messages[0].Message as AlertEvent;
        var body = JsonSerializer.SerializeToUtf8Bytes(
            hook.Kind switch
            {
                HookKind.Webhook => HookPayloads.Webhook(site, source, change!),
                HookKind.Alertmanager => messages.Select(item =>
                    HookPayloads.Alertmanager(item.Site, source, (AlertEvent)item.Message, now)
                ),
                HookKind.Slack => HookPayloads.Slack(source, change!),
                HookKind.Teams => HookPayloads.Teams(source, change!),
                _ => new
                {
                    Type = "risk.heartbeat",
                    Timestamp = IsoTime.Format(now),
                    Data = new { Site = site, Source = source },
                },
            },
            PublishedJson.Options
        );
        const string AlertsPath = "api/v2/alerts";
        var target =
            hook.Kind == HookKind.Alertmanager && !url.AbsolutePath.EndsWith(AlertsPath, StringComparison.Ordinal)
                ? url.Under(AlertsPath)
                : url;
        var request = new HttpRequestMessage(HttpMethod.Post, target)
        {
            Content = new ByteArrayContent(body) { Headers = { ContentType = new("application/json") } },
            Headers = { Authorization = url.Credentials() },
        };
        if (hook.Kind == HookKind.Webhook)
        {
            // A receiver drops an id that it has seen, so a replay's must differ from that of the live alert.
            var id = source == PublishOptions.Live ? change!.Id() : $"{source}-{change!.Id()}";
            request.Headers.Add("webhook-id", id);
            request.Headers.Add("webhook-timestamp", $"{now}");
            if (signer is not null)
            {
                request.Headers.Add("webhook-signature", signer.Sign(id, now, body));
            }
        }

        return request;
    }
}
