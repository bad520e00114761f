namespace Plimsoll.Domain.Status;

// The words of the annual probability.
internal sealed partial record Reason
{
    /// <summary>The stored figure came from release 0.1.0's method, and the refit has not yet arrived.</summary>
    public static Reason AwaitingRefit { get; } = new("awaiting_refit");

    /// <summary>
    /// Failure needs storms so far beyond the record that a kind of storm which it missed would decide.
    /// </summary>
    public static Reason Extrapolated { get; } = new("extrapolated");

    /// <summary>Most of the figure comes from directions or periods that the record's storms never had.</summary>
    public static Reason UnseenWeather { get; } = new("unseen_weather");

    /// <summary>It names variables whose outages began in storms, and were filled from another variable.</summary>
    public static Reason OutagesFilled { get; } = new("outages_filled");

    /// <summary>The true figure may be higher. It names variables whose outages began in storms.</summary>
    public static Reason LowerBound { get; } = new("lower_bound");

    /// <summary>It names variables whose stated design level the record contradicts.</summary>
    public static Reason DesignLevelDoubted { get; } = new("design_level_doubted");
}
