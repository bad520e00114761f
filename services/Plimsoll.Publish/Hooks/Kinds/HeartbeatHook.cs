using System.Net;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Hooks;

namespace Plimsoll.Publish.Hooks.Kinds;

/// <summary>A monitor outside, which raises its own alarm when the heartbeats stop.</summary>
internal sealed class HeartbeatHook : HttpHookKind
{
    // However short the period, a heartbeat has this many seconds to pass through the pipeline.
    private const long LeastLifetime = 10;
    private const int PeriodsOfLifetime = 2;

    public override string Key => "heartbeat";

    public override string StoredWord => "Heartbeat";

    public override string Title => "a heartbeat";

    public override bool IsPeriodic => true;

    public override bool IsHeartbeat => true;

    public override bool Accepts(Message message) => message is ClockTick;

    public override object Payload(HookPost post) =>
        new
        {
            Type = "risk.heartbeat",
            Timestamp = IsoTime.Format(post.Now),
            Data = new { post.Site, Source = post.SourceTag },
        };

    // A heartbeat that was held up, here or in the pipeline, would vouch for a present that it knows nothing of.
    public override bool IsOutdated(HookPost post, Hook hook)
    {
        var lifetime = Math.Max(PeriodsOfLifetime * hook.Every, LeastLifetime);
        return post.Messages[0].Message is ClockTick tick && post.Now - tick.Time > lifetime;
    }

    // A heartbeat that fails soon becomes outdated, so none needs to be set aside as refused.
    public override bool IsRefusal(HttpStatusCode status) => false;
}
