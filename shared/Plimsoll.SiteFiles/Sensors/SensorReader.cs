using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Sensors;

/// <summary>Reads a site's sensors.</summary>
internal static class SensorReader
{
    public static SensorSettings? Read(Setting? setting)
    {
        if (setting is null)
        {
            return null;
        }

        var block = setting.Block("channels", "window", "every", "lateness", "token_env");
        var items = block.Required("channels", "[line1, line2]")?.Items(SensorSettings.MaxChannels, fewest: 1) ?? [];
        var channels = new List<SensorChannel>();
        foreach (var item in items)
        {
            channels.Add(ReadChannel(item, channels));
        }

        var defaults = new SensorSettings([.. channels]);
        return defaults with
        {
            Every = block["every"]?.Seconds(Duration.Minute, Duration.Hour) ?? defaults.Every,
            Window = block["window"]?.Seconds(Duration.Hour, 30 * Duration.Day) ?? defaults.Window,
            Lateness = block["lateness"]?.Seconds(1, Duration.Hour) ?? defaults.Lateness,
            TokenVariable = block["token_env"]?.VariableName(),
        };
    }

    // A channel is a bare name, or a block with a name and a range.
    private static SensorChannel ReadChannel(Setting setting, List<SensorChannel> earlier)
    {
        var block = setting.Node is Mapping ? setting.Block("name", "min", "max") : null;
        var nameSetting = block is null ? setting : block.Required("name", "line1");
        var name = nameSetting?.Name();
        var least = block?["min"]?.Number() ?? double.NegativeInfinity;
        if (name is not null && IsTaken(name, earlier))
        {
            setting.Fault("has the name of another channel, or of a sea-state variable. Choose another.");
        }

        var most = block?["max"]?.Number(value => value > least, "a number above min") ?? double.PositiveInfinity;
        return new SensorChannel(name ?? "", least, most);
    }

    private static bool IsTaken(string name, List<SensorChannel> channels) =>
        SeaVariables.Standard.Contains(name)
        || channels.Exists(channel => channel.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
