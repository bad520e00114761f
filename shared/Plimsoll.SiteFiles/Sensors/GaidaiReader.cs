using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Reliability.Expressions;
using Plimsoll.SiteFiles.Assets;
using Plimsoll.SiteFiles.Yaml;
using Plimsoll.Statistics.Signals;

namespace Plimsoll.SiteFiles.Sensors;

/// <summary>Reads the gaidai block of an asset, which limits sea-state variables, sensors and its own values.</summary>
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

    public static GaidaiSettings? Read(Setting? setting, string[] sensors, PublishedReader published)
    {
        if (setting is null)
        {
            return null;
        }

        var block = setting.Block("limits", "horizon", "conditioning_peaks", "level_probability");
        var limits = block.Required("limits", "{hs: 18, wind_speed: 38}");
        var (seaLimits, sensorLimits, valueLimits) = ReadLimits(limits, sensors, published);
        var defaultHorizon = sensorLimits.Count > 0 ? DefaultSensorHorizon : DefaultSeaHorizon;
        var horizon = block["horizon"]?.Seconds(Duration.Minute, 1000 * Duration.Year) ?? defaultHorizon;
        var conditioningPeaks = block["conditioning_peaks"]?.WholeNumber(0, MaxConditioningPeaks);
        var levelProbability = block["level_probability"]
            ?.Number(p => p is > 0 and < 1, "a probability between 0 and 1");

        return new GaidaiSettings([.. seaLimits.Order()], horizon, conditioningPeaks)
        {
            Sensors = [.. sensorLimits],
            Values = [.. valueLimits],
            LevelProbability = levelProbability ?? GaidaiSettings.UsualLevelProbability,
        };
    }

    /// <summary>The settings with a fingerprint that follows the definitions of the values that they limit.</summary>
    public static GaidaiSettings? WithDefinitions(GaidaiSettings? gaidai, PublishedSettings published)
    {
        if (gaidai is not { Values.Length: > 0 })
        {
            return gaidai;
        }

        var limits = gaidai.Values.Select(limit => FormattableString.Invariant($" {limit.Channel} {limit.Limit}"));
        return gaidai with { ValuesText = $"{string.Concat(limits)} {published.Fingerprint}" };
    }

    private static Limits ReadLimits(Setting? setting, string[] sensors, PublishedReader published)
    {
        var seaLimits = new List<(SeaVariable, double)>();
        var sensorLimits = new List<ChannelLimit>();
        var valueLimits = new List<ChannelLimit>();
        foreach (var (channel, limit) in setting?.Entries(SensorSettings.MaxChannels, "hs: 18", fewest: 1) ?? [])
        {
            if (sensors.Contains(channel))
            {
                sensorLimits.AddRange(
                    ReadSides(limit).OfType<double>().Select(side => new ChannelLimit(channel, side))
                );
            }
            else if (published.Choices.Contains(channel))
            {
                if (published.ShowsLowest(channel))
                {
                    limit.Fault(
                        $"is an upper limit, but {channel} is published as its lowest value, which would hide its "
                            + "peaks. Publish its highest, or limit a second formula."
                    );
                }

                published.Add(channel, limit, isLowest: false);
                valueLimits.Add(new ChannelLimit(channel, limit.Positive() ?? 1));
            }
            else if (!SeaChannels.Contains(channel))
            {
                limit.Fault(
                    "is not a channel: it must be a height, a period or a speed, or one of the site's sensors. "
                        + "It may also be one of the asset's formulas, motions or responses. "
                        + Spelling.Suggest(channel, [.. SeaChannels, .. sensors, .. published.Choices])
                );
            }
            else if (limit.Positive() is { } value)
            {
                seaLimits.Add(((SeaVariable)Array.IndexOf(SeaVariables.Names, channel), value));
            }
        }

        return new Limits(seaLimits, sensorLimits, valueLimits);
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

    private sealed record Limits(
        List<(SeaVariable, double)> Sea,
        List<ChannelLimit> Sensors,
        List<ChannelLimit> Values
    );
}
