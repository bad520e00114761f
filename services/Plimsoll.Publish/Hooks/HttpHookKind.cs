using System.Net;
using System.Net.Http.Headers;
using Plimsoll.Domain.Hooks;

namespace Plimsoll.Publish.Hooks;

/// <summary>A kind of hook that is posted JSON.</summary>
internal abstract class HttpHookKind : SentHookKind
{
    public override IHookChannel Open(Hook hook, Func<string, string?> environment) =>
        new HttpChannel(this, hook, environment);

    /// <summary>The body of a post, to be written as JSON.</summary>
    public abstract object Payload(HookPost post);

    /// <summary>Where to post, given the address that the user gave.</summary>
    public virtual Uri Target(Uri address) => address;

    /// <summary>Adds any headers of the kind's own protocol. The signer is null if the hook has no secret.</summary>
    public virtual void AddHeaders(HttpRequestHeaders headers, HookPost post, byte[] body, WebhookSigner? signer) { }

    /// <summary>Whether an answer means that the receiver will never take the post.</summary>
    public virtual bool IsRefusal(HttpStatusCode status) =>
        status is HttpStatusCode.Gone or HttpStatusCode.BadRequest or HttpStatusCode.RequestEntityTooLarge;
}
