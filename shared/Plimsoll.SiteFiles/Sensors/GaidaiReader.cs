using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Reliability.Expressions;
using Plimsoll.SiteFiles.Yaml;
using Plimsoll.Statistics.Signals;

namespace Plimsoll.SiteFiles.Sensors;

/// <summary>Reads the gaidai block of an asset, which limits sea-state variables, sensors or both.</summary>
internal static class GaidaiReader
{
    private const long DefaultSeaHorizon = Duration.Year;
    private const long DefaultSensorHorizon = 3 * Duration.Hour;
    private const int MaxConditioningPeaks = 1000;

    // The method divides each channel by its limit, which needs a true zero: heights, periods and speeds.
    private static readonly string[] SeaChannels =
    [
        .. SeaVariables.All.Where(variable => !variable.IsDirection() && !variable.IsLevel()).Select(SeaVariables.Name),
    ];

    public static GaidaiSettings? Read(Setting? setting, string[] sensors)
    {
        if (setting is null)
        {
            return null;
        }

        var block = setting.Block("limits", "horizon", "conditioning_peaks", "level_probability");
        var (seaLimits, sensorLimits) = ReadLimits(block.Required("limits", "{hs: 18, wind_speed: 38}"), sensors);
        var defaultHorizon = sensorLimits.Count > 0 ? DefaultSensorHorizon : DefaultSeaHorizon;
        var horizon = block["horizon"]?.Seconds(Duration.Minute, 1000 * Duration.Year) ?? defaultHorizon;
        var conditioningPeaks = block["conditioning_peaks"]?.WholeNumber(0, MaxConditioningPeaks);
        var levelProbability = block["level_probability"]
            ?.Number(p => p is > 0 and < 1, "a probability between 0 and 1");

        return new GaidaiSettings([.. seaLimits.Order()], horizon, conditioningPeaks)
        {
            Sensors = [.. sensorLimits],
            LevelProbability = levelProbability ?? GaidaiSettings.UsualLevelProbability,
        };
    }

    private static (List<(SeaVariable, double)> Sea, List<ChannelLimit> Sensors) ReadLimits(
        Setting? setting,
        string[] sensors
    )
    {
        var seaLimits = new List<(SeaVariable, double)>();
        var sensorLimits = new List<ChannelLimit>();
        foreach (var (channel, limit) in setting?.Entries(SensorSettings.MaxChannels, "hs: 18", fewest: 1) ?? [])
        {
            if (sensors.Contains(channel))
            {
                sensorLimits.AddRange(
                    ReadSides(limit).OfType<double>().Select(side => new ChannelLimit(channel, side))
                );
            }
            else if (!SeaChannels.Contains(channel))
            {
                limit.Fault(
                    "is not a channel: it must be a height, a period or a speed, or one of the site's sensors. "
                        + Spelling.Suggest(channel, [.. SeaChannels, .. sensors])
                );
            }
            else if (limit.Positive() is { } value)
            {
                seaLimits.Add(((SeaVariable)Array.IndexOf(SeaVariables.Names, channel), value));
            }
        }

        return (seaLimits, sensorLimits);
    }

    // A sensor has a limit on one side of zero, or a lower and an upper one.
    private static double?[] ReadSides(Setting limit)
    {
        const string Expected = "an upper limit above 0, a lower one below 0, or both as [-4, 5]";
        if (limit.Node is not Sequence)
        {
            return [limit.Number(value => value != 0, Expected)];
        }

        if (limit.Items(2, fewest: 2) is not [var lower, var upper])
        {
            return [];
        }

        return [lower.Number(value => value < 0, Expected), upper.Number(value => value > 0, Expected)];
    }
}
