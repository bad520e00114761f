using Plimsoll.Domain.Assets;

namespace Plimsoll.Domain.Figures;

/// <summary>The part of an asset's definition that gives it some figures.</summary>
/// <param name="SiteKey">The key to add to an asset that lacks it; empty if none does.</param>
/// <param name="IsIn">Whether an asset has it.</param>
internal sealed record AssetBlock(string SiteKey, Func<Asset, bool> IsIn)
{
    public static AssetBlock None { get; } = new("", _ => true);
    public static AssetBlock Gaidai { get; } = new("gaidai", asset => asset.Gaidai is not null);
    public static AssetBlock GaidaiOfSensors { get; } = new("gaidai", asset => asset.Gaidai?.Sensors.Length > 0);
    public static AssetBlock Resilience { get; } = new("resilience", asset => asset.Resilience is not null);
    public static AssetBlock WeatherWindow { get; } = new("weather_window", asset => asset.WeatherWindow is not null);
    public static AssetBlock Network { get; } = new("network", asset => asset.Network is not null);
    public static AssetBlock Corrosion { get; } = new("corrosion", asset => asset.Corrosion is not null);
    public static AssetBlock Riser { get; } = new("riser", asset => asset.Riser is not null);
    public static AssetBlock Fatigue { get; } = new("fatigue", asset => asset.Fatigue.Length > 0);
}
