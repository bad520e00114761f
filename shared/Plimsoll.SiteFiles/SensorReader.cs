using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Offshore.Fatigue;
using Plimsoll.Reliability.Expressions;
using Plimsoll.SiteFiles.Yaml;
using Plimsoll.Statistics.Signals;

namespace Plimsoll.SiteFiles;

/// <summary>Reads a site's sensors, and what its assets make of them.</summary>
internal static class SensorReader
{
    public static string[] CurveKeys { get; } = ["slope", "log_a", "knee_cycles", "slope_beyond"];

    public static SensorSettings Read(Setting setting)
    {
        var block = setting.Block("channels", "window", "every", "lateness", "token_env");
        var channels = new List<SensorChannel>();
        foreach (
            var item in block.Required("channels", "[line1, line2]")?.Items(SensorSettings.MaxChannels, fewest: 1) ?? []
        )
        {
            var own = item.Node is Mapping ? item.Block("name", "min", "max") : null;
            var name = (own is null ? item : own.Required("name", "line1"))?.Name() ?? "";
            var least = own?["min"]?.Number() ?? double.NegativeInfinity;
            if (
                name.Length > 0
                && (
                    SeaVariables.Standard.Contains(name)
                    || channels.Exists(earlier => earlier.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                )
            )
            {
                item.Fault("has the name of another channel, or of a sea-state variable. Choose another.");
            }

            channels.Add(
                new(
                    name,
                    least,
                    own?["max"]?.Number(most => most > least, "a number above min") ?? double.PositiveInfinity
                )
            );
        }

        var usual = new SensorSettings([.. channels]);
        var every = block["every"]?.Length(Duration.Minute, Duration.Hour) ?? usual.Every;
        return usual with
        {
            Window = block["window"]?.Length(Duration.Hour, 30 * Duration.Day) ?? usual.Window,
            Every = every,
            Lateness = block["lateness"]?.Length(1, Duration.Hour) ?? usual.Lateness,
            TokenVariable = block["token_env"]?.VariableName(),
        };
    }

    public static GaidaiSettings ReadGaidai(Setting setting, string[] sensors)
    {
        var block = setting.Block("limits", "horizon", "conditioning_peaks", "level_probability");
        string[] slow =
        [
            .. SeaVariables
                .All.Where(variable => !variable.IsDirection() && !variable.IsLevel())
                .Select(SeaVariables.Name)
                .Intersect(SeaVariables.Standard),
        ];
        var limits = new List<(SeaVariable, double)>();
        var fast = new List<ChannelLimit>();
        foreach (
            var (channel, limit) in block
                .Required("limits", "{hs: 18, wind_speed: 38}")
                ?.Entries(SensorSettings.MaxChannels, "hs: 18", fewest: 1)
                ?? []
        )
        {
            if (sensors.Contains(channel))
            {
                var sides = limit.Node is Sequence ? limit.Items(2, fewest: 2) : [limit];
                fast.AddRange(
                    sides
                        .Select(
                            (side, i) =>
                                side.Number(
                                    value => value != 0 && (sides.Count == 1 || value > 0 == (i == 1)),
                                    "an upper limit above 0, a lower one below 0, or both as [-4, 5]"
                                )
                        )
                        .OfType<double>()
                        .Select(value => new ChannelLimit(channel, value))
                );
            }
            else if (!slow.Contains(channel))
            {
                limit.Fault(
                    $"is not a channel: it must be a height, a period or a speed, or one of the site's sensors. {Spelling.Suggest(channel, [.. slow, .. sensors])}"
                );
            }
            else if (limit.Positive() is { } value)
            {
                limits.Add(((SeaVariable)Array.IndexOf(SeaVariables.Names, channel), value));
            }
        }

        return new GaidaiSettings(
            [.. limits.Order()],
            block["horizon"]?.Length(Duration.Minute, 1000 * Duration.Year)
                ?? (fast.Count > 0 ? 3 * Duration.Hour : Duration.Year),
            (int?)
                block["conditioning_peaks"]
                    ?.Number(k => k is >= 0 and <= 1000 && double.IsInteger(k), "a whole number from 0 to 1000")
        )
        {
            Sensors = [.. fast],
            LevelProbability = block["level_probability"]
                ?.Number(p => p is > 0 and < 1, "a probability between 0 and 1")
                ?? GaidaiSettings.UsualLevelProbability,
        };
    }

    public static FatigueDetail[] ReadFatigue(Setting? setting, string[] sensors) =>
        [
            .. (
                setting?.Entries(SensorSettings.MaxChannels, "line1: {stress: 0.07, slope: 3, log_a: 10.78}", fewest: 1)
                ?? []
            ).Select(entry =>
            {
                if (!sensors.Contains(entry.Key))
                {
                    entry.Value.Fault(
                        $"is not one of the site's sensors. {(sensors.Length == 0 ? "List them under 'sensors: {channels: [...]}'." : Spelling.Suggest(entry.Key, sensors))}"
                    );
                }

                var block = entry.Value.Block([.. CurveKeys, "stress", "damage", "allowed", "since"]);
                return ReadDetail(block, entry.Key, block.Required("stress", "0.07")?.Positive() ?? 1);
            }),
        ];

    public static FatigueDetail ReadDetail(Block block, string channel, double stress)
    {
        static double? Slope(Setting? slope) => slope?.Number(m => m is >= 1 and <= 30, "from 1 to 30");
        var bent = (block["knee_cycles"] ?? block["slope_beyond"]) is not null;
        var curve = new SnCurve(
            Slope(block.Required("slope", "3")) ?? 3,
            block
                .Required("log_a", "12.164")
                ?.Number(log => Math.Abs(log) < 100, "the base-10 logarithm of the curve's constant, such as 12.164")
                ?? 0,
            (bent ? block.Required("knee_cycles", "1e7")?.Positive() : null) ?? double.PositiveInfinity,
            (bent ? Slope(block.Required("slope_beyond", "5")) : null) ?? 0
        );
        return new(
            channel,
            stress,
            curve,
            block["damage"]?.Number(damage => damage >= 0, "0 or more") ?? 0,
            block["allowed"]?.Positive() ?? 1,
            block["since"]?.Time()
        );
    }
}
