namespace Plimsoll.Publish.Delivery;

internal enum DeliveryOutcome
{
    Delivered,

    /// <summary>The delivery may work later.</summary>
    Failed,

    /// <summary>The receiver will never take the delivery as it is.</summary>
    Refused,

    /// <summary>The delivery is too late to be worth sending.</summary>
    Dropped,

    /// <summary>
    /// The end of an alert would pass for an all-clear that it is not, and waits until it would be one.
    /// </summary>
    Withheld,
}

/// <summary>One attempt at a delivery.</summary>
/// <param name="Outcome">What came of it.</param>
/// <param name="Problem">What went wrong, if anything did.</param>
/// <param name="RetryAfter">How long the receiver asked to be left alone.</param>
internal sealed record DeliveryAttempt(DeliveryOutcome Outcome, string? Problem = null, TimeSpan? RetryAfter = null)
{
    public static DeliveryAttempt Delivered { get; } = new(DeliveryOutcome.Delivered);

    /// <summary>Why it was withheld, which is no fault of the receiver.</summary>
    public string? Objection { get; private init; }

    public static DeliveryAttempt Withheld(string objection) => new(DeliveryOutcome.Withheld) { Objection = objection };
}
