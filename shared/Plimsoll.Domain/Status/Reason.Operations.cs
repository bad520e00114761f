namespace Plimsoll.Domain.Status;

// The words for the verdicts on operations.
internal sealed partial record Reason
{
    /// <summary>Work from the later starts would end after the forecast does, so they are unknown.</summary>
    public static Reason BeyondForecast { get; } = new("beyond_forecast");

    /// <summary>
    /// The work is seldom possible in this season, and its weather windows hold less often than they say.
    /// </summary>
    public static Reason RoughSeason { get; } = new("rough_season");
}
