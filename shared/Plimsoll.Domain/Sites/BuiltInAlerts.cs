using Plimsoll.Domain.Wording;

namespace Plimsoll.Domain.Sites;

/// <summary>The alerts that every site has, whose names no rule may take.</summary>
internal static class BuiltInAlerts
{
    public const string FeedSilent = "feed_silent";
    public const string FigureUnknown = "figure_unknown";
    public const string SiteParked = "site_parked";
    public const string SensorDead = "sensor_dead";

    public static string[] All { get; } = [FeedSilent, FigureUnknown, SiteParked, SensorDead];

    /// <summary>What a notice calls any alert, as "Storm alert for jacket at bering".</summary>
    public static string Title(string name, string? asset, string site)
    {
        var kind = name switch
        {
            FeedSilent => "No-data",
            FigureUnknown => "Unknown-figure",
            SensorDead => "Dead-sensor",
            SiteParked => "Parked-site",
            _ => Phrases.Capitalised(name),
        };
        return asset is null ? $"{kind} alert for {site}" : $"{kind} alert for {asset} at {site}";
    }

    /// <summary>What to do about a built-in alert; null for any other.</summary>
    public static string? ActionFor(string name) =>
        name switch
        {
            FeedSilent => "Judge the weather by other means, and check the station and its feed.",
            FigureUnknown => "Do not take the lack of an alert for calm. Check the sensors that the status names.",
            SensorDead => "Check the sensors and their link.",
            SiteParked => "Judge the weather by other means, and tell whoever runs Plimsoll.",
            _ => null,
        };
}
