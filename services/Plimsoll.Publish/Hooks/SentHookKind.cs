using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Hooks;
using Plimsoll.Publish.Delivery;

namespace Plimsoll.Publish.Hooks;

/// <summary>The way to one hook.</summary>
internal interface IHookChannel
{
    /// <summary>
    /// Makes one attempt. A failure of the receiver is a result, whose problem names neither the address nor anything
    /// else that may be a secret.
    /// </summary>
    Task<DeliveryAttempt> SendAsync(HookPost post, CancellationToken cancellation);
}

/// <summary>A kind of hook with all that <see cref="HookSink"/> needs to send to it.</summary>
internal abstract class SentHookKind : HookKind
{
    /// <summary>The least time between two posts, for a receiver that limits their rate.</summary>
    public virtual TimeSpan Spacing => TimeSpan.Zero;

    /// <summary>Whether the receiver forgets an alert unless it is posted again and again while it fires.</summary>
    public virtual bool ForgetsAlerts => false;

    public override bool Accepts(Message message) => message is AlertEvent { Notify: true };

    /// <summary>Whether a post has waited too long to be worth sending.</summary>
    public virtual bool IsOutdated(HookPost post, Hook hook) =>
        post.Change.Reminder is not null && post.Present?.AwaitsAcknowledgement(post.Change.Alert) == false;

    /// <exception cref="BadInputException">
    /// A variable or a file that the hook names is missing, or is malformed.
    /// </exception>
    public abstract IHookChannel Open(Hook hook, Func<string, string?> environment);
}
