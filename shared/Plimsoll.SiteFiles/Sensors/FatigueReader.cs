using Plimsoll.Domain.Sites;
using Plimsoll.Offshore.Fatigue;
using Plimsoll.Reliability.Expressions;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Sensors;

/// <summary>Reads fatigue details with their S-N curves.</summary>
internal static class FatigueReader
{
    public static string[] CurveKeys { get; } = ["slope", "log_a", "knee_cycles", "slope_beyond"];

    /// <summary>Reads the fatigue block of an asset, which has a detail for each of some sensors.</summary>
    public static FatigueDetail[] ReadAll(Setting? setting, string[] sensors)
    {
        const string Example = "line1: {stress: 0.07, slope: 3, log_a: 10.78}";
        var entries = setting?.Entries(SensorSettings.MaxChannels, Example, fewest: 1) ?? [];
        return [.. entries.Select(entry => ReadMeasuredDetail(entry.Key, entry.Value, sensors))];
    }

    public static FatigueDetail ReadDetail(Block block, string channel, double stress) =>
        new(
            channel,
            stress,
            ReadCurve(block),
            InitialDamage: block["damage"]?.NotNegative() ?? 0,
            AllowedDamage: block["allowed"]?.Positive() ?? 1,
            Since: block["since"]?.Time()
        );

    private static FatigueDetail ReadMeasuredDetail(string channel, Setting setting, string[] sensors)
    {
        if (!sensors.Contains(channel))
        {
            var advice =
                sensors.Length == 0
                    ? "List them under 'sensors: {channels: [...]}'."
                    : Spelling.Suggest(channel, sensors);
            setting.Fault($"is not one of the site's sensors. {advice}");
        }

        var block = setting.Block([.. CurveKeys, "stress", "damage", "allowed", "since"]);
        var stress = block.Required("stress", "0.07")?.Positive() ?? 1;
        return ReadDetail(block, channel, stress);
    }

    public static SnCurve ReadCurve(Block block)
    {
        var slope = ReadSlope(block.Required("slope", "3")) ?? 3;
        var logA = block
            .Required("log_a", "12.164")
            ?.Number(log => Math.Abs(log) < 100, "the base-10 logarithm of the curve's constant, such as 12.164");
        var hasKnee = block.Has("knee_cycles") || block.Has("slope_beyond");
        if (!hasKnee)
        {
            return new SnCurve(slope, logA ?? 0);
        }

        var kneeCycles = block.Required("knee_cycles", "1e7")?.Positive() ?? 1e7;
        var slopeBeyond = ReadSlope(block.Required("slope_beyond", "5")) ?? 5;
        return new SnCurve(slope, logA ?? 0, kneeCycles, slopeBeyond);
    }

    private static double? ReadSlope(Setting? setting) => setting?.Between(1, 30);
}
