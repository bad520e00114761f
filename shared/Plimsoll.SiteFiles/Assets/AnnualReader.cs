using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Reliability.Methods;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Assets;

/// <summary>Reads the keys of an asset that bear on its annual probability.</summary>
internal static class AnnualReader
{
    private const double DefaultVariation = 0.05;

    // Annual probabilities are resolved down to the floor, so a target needs a decade of room above it.
    private const double LeastTarget = 10 * FailureProbability.ForecastFloor;

    // The variables that grow from zero with a storm.
    private static readonly string[] StormVariables = ["hs", "hmax", "wind_speed", "wind_gust", "current_speed"];

    public static string[] Keys { get; } = ["target", "design_levels"];

    public static AnnualSettings Read(Block asset)
    {
        var target = ReadTarget(asset["target"]);
        var entries = asset["design_levels"]?.Entries(StormVariables.Length, "hs: {years: 100, level: 14.5}") ?? [];
        var levels = entries.Select(entry => ReadLevel(entry.Key, entry.Value)).OfType<DesignLevel>();
        return new AnnualSettings(target, [.. levels]);
    }

    public static double? ReadTarget(Setting? setting) =>
        setting?.Number(p => p is >= LeastTarget and < 1, "a probability from 1e-8 to below 1");

    private static DesignLevel? ReadLevel(string name, Setting setting)
    {
        if (!StormVariables.Contains(name))
        {
            setting.Fault($"cannot have a design level. These can: {string.Join(", ", StormVariables)}.");
            return null;
        }

        var block = setting.Block("years", "level", "cov");
        var years = block.Required("years", "100")?.Between(5, 100_000);
        var level = block.Required("level", "14.5")?.Positive();
        var variation = block["cov"]?.Between(0.02, 0.5) ?? DefaultVariation;
        if (years is null || level is null)
        {
            return null;
        }

        var variable = (SeaVariable)Array.IndexOf(SeaVariables.Names, name);
        return new DesignLevel(variable, years.Value, level.Value, variation);
    }
}
