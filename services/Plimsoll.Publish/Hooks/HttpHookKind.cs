using System.Net;
using System.Net.Http.Headers;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Hooks;

namespace Plimsoll.Publish.Hooks;

/// <summary>A kind of hook with all that <see cref="HookSink"/> needs to post to it.</summary>
internal abstract class HttpHookKind : HookKind
{
    /// <summary>The least time between two posts, for a receiver that limits their rate.</summary>
    public virtual TimeSpan Spacing => TimeSpan.Zero;

    /// <summary>Whether the receiver forgets an alert unless it is reminded while the alert fires.</summary>
    public virtual bool NeedsReminders => false;

    public override bool Accepts(Message message) => message is AlertEvent { Notify: true };

    /// <summary>The body of a post, to be written as JSON.</summary>
    public abstract object Payload(HookPost post);

    /// <summary>Where to post, given the address that the user gave.</summary>
    public virtual Uri Target(Uri address) => address;

    /// <summary>Adds any headers of the kind's own protocol. The signer is null if the hook has no secret.</summary>
    public virtual void AddHeaders(HttpRequestHeaders headers, HookPost post, byte[] body, WebhookSigner? signer) { }

    /// <summary>Whether a post has waited too long to be worth sending.</summary>
    public virtual bool IsOutdated(HookPost post, Hook hook) => false;

    /// <summary>Whether an answer means that the receiver will never take the post.</summary>
    public virtual bool IsRefusal(HttpStatusCode status) =>
        status is HttpStatusCode.Gone or HttpStatusCode.BadRequest or HttpStatusCode.RequestEntityTooLarge;
}
