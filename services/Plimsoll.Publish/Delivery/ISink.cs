using Plimsoll.Common;

namespace Plimsoll.Publish.Delivery;

/// <summary>A receiver outside.</summary>
internal interface ISink
{
    /// <summary>What to call it in a log. It holds no secret.</summary>
    string Label { get; }

    /// <summary>How many of a lane's envelopes it takes at once.</summary>
    int BatchSize { get; }

    /// <summary>How often it must be reminded of the alerts that still fire, if it forgets them.</summary>
    TimeSpan? ReminderPeriod => null;

    /// <summary>Makes one attempt. A failure of the receiver is a result, not an exception.</summary>
    Task<Attempt> SendAsync(IReadOnlyList<(string Site, Message Message)> messages, CancellationToken cancellation);
}

internal enum DeliveryOutcome
{
    Delivered,

    /// <summary>It may work later.</summary>
    Failed,

    /// <summary>The receiver will never take it as it is.</summary>
    Refused,

    /// <summary>It is too late to be worth sending.</summary>
    Dropped,
}

/// <summary>What came of an attempt, why, and how long the receiver asked us to wait.</summary>
internal sealed record Attempt(DeliveryOutcome Verdict, string? Problem = null, TimeSpan? RetryAfter = null)
{
    public static Attempt Delivered { get; } = new(DeliveryOutcome.Delivered);
}
