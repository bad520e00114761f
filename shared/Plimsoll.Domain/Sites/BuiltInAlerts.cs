namespace Plimsoll.Domain.Sites;

/// <summary>The names of the alerts that every site has, and that no rule may take.</summary>
internal static class BuiltInAlerts
{
    public const string FeedSilent = "feed_silent";
    public const string FigureUnknown = "figure_unknown";
    public const string SiteParked = "site_parked";
    public const string SensorDead = "sensor_dead";

    public static string[] All { get; } = [FeedSilent, FigureUnknown, SiteParked, SensorDead];
}
