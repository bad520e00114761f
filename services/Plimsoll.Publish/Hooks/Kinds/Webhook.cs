using System.Net;
using System.Net.Http.Headers;
using Plimsoll.Common;
using Plimsoll.Publish.Results;

namespace Plimsoll.Publish.Hooks.Kinds;

/// <summary>A receiver that follows the Standard Webhooks specification.</summary>
internal sealed class Webhook : HttpHookKind
{
    public override string Key => "webhook";

    public override string StoredWord => "Webhook";

    public override string Title => "a webhook";

    public override bool IsSigned => true;

    public override object Payload(HookPost post) =>
        new
        {
            Type = post.Change.Firing ? "risk.alert.fired" : "risk.alert.resolved",
            Timestamp = IsoTime.Format(post.Change.Time),
            Data = new Dictionary<string, object?>(PublishedJson.Alert(post.Change))
            {
                ["site"] = post.Site,
                ["source"] = post.SourceTag,
            },
        };

    public override void AddHeaders(HttpRequestHeaders headers, HookPost post, byte[] body, WebhookSigner? signer)
    {
        // A receiver drops an id that it has seen, so a replay's id must differ from that of the live alert.
        var id = post.IsLive ? post.Change.Id() : $"{post.SourceTag}-{post.Change.Id()}";
        headers.Add("webhook-id", id);
        headers.Add("webhook-timestamp", $"{post.Now}");
        if (signer is not null)
        {
            headers.Add("webhook-signature", signer.Sign(id, post.Now, body));
        }
    }

    // By the specification, any other answer is worth another try.
    public override bool IsRefusal(HttpStatusCode status) => status == HttpStatusCode.Gone;
}
