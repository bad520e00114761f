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

    // A reminder has the type of a firing, since a receiver may take any other type for an all-clear.
    public override object Payload(HookPost post) =>
        new
        {
            Type = post.Change.Firing ? "risk.alert.fired" : "risk.alert.resolved",
            Timestamp = IsoTime.Format(post.Change.Time),
            Data = new Dictionary<string, object?>(PublishedJson.Alert(post.Change))
            {
                ["site"] = post.Site,
                ["source"] = post.SourceTag,
                ["text"] = NoticeText.Describe(post),
                ["link"] = post.LinkTo(post.Change.Alert),
                ["reminder"] = post.Change.Reminder?.Number,
            },
        };

    public override void AddHeaders(HttpRequestHeaders headers, HookPost post, byte[] body, WebhookSigner? signer)
    {
        var id = post.IdOf(post.Change);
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
