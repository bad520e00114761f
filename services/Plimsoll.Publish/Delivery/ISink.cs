using Plimsoll.Common;

namespace Plimsoll.Publish.Delivery;

/// <summary>A receiver outside Plimsoll, such as InfluxDB or a hook.</summary>
internal interface ISink
{
    /// <summary>What to call the receiver in a log. It holds no secret.</summary>
    string Label { get; }

    /// <summary>How many of a lane's envelopes the receiver takes at once.</summary>
    int BatchSize { get; }

    /// <summary>How often the receiver must be sent the alerts that still fire, if it forgets them.</summary>
    TimeSpan? RepeatPeriod => null;

    /// <summary>Makes one attempt. A failure of the receiver is a result, not an exception.</summary>
    Task<DeliveryAttempt> SendAsync(
        IReadOnlyList<(string Site, Message Message)> messages,
        CancellationToken cancellation
    );
}
