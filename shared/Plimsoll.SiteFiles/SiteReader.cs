using Plimsoll.Common;
using Plimsoll.Domain.Sites;
using Plimsoll.SiteFiles.Alerts;
using Plimsoll.SiteFiles.Assets;
using Plimsoll.SiteFiles.Feeds;
using Plimsoll.SiteFiles.Forecasts;
using Plimsoll.SiteFiles.Operations;
using Plimsoll.SiteFiles.Sensors;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles;

/// <summary>
/// Reads the top level of a site file. Like every reader, it goes on after a fault with a stand-in value, so that all
/// faults are found at once. A site that was read with faults is never used.
/// </summary>
internal static class SiteReader
{
    private const long DefaultWindow = 30 * Duration.Day;
    private const long LongestUsualStaleAfter = 7 * Duration.Day;

    private static readonly string[] Keys =
    [
        "site",
        "feeds",
        "assets",
        "operations",
        "campaigns",
        "step",
        "window",
        "stale_after",
        "horizons",
        "forecast",
        "alerts",
        "hooks",
        "columns",
        "anemometer",
        "position",
        "quality",
        "sensors",
    ];

    public static Site Read(Setting root, string folder, KnownKinds kinds)
    {
        var block = root.Block(Keys);
        var name = block.Required("site", "bering")?.Name() ?? "";
        var step = ReadStep(block["step"]);
        var window = block["window"]?.Seconds(7 * Duration.Day, 2 * Duration.Year) ?? DefaultWindow;
        var staleAfter = ReadStaleAfter(block["stale_after"], step);

        var seaNames = SeaVariableNames.Collect(ColumnMappings(block));
        var (feeds, files) = new FeedReader(kinds.Feeds, folder, seaNames).ReadAll(block);
        var quality = QualityReader.Read(block["quality"], seaNames);
        var forecast = ForecastReader.ReadSource(block["forecast"], folder);

        // Alert rules refer to the next three.
        var faultsBefore = root.Faults.Count;
        var horizons = ForecastReader.ReadHorizons(block["horizons"], step);
        var sensors = SensorReader.Read(block["sensors"]);
        var assets = new AssetReader(folder, step, seaNames, sensors?.Names ?? []).ReadAll(block);
        var figuresAreSound = root.Faults.Count == faultsBefore;

        var site = new Site(name, step, window, staleAfter, feeds, assets)
        {
            Names = seaNames,
            Files = files,
            Quality = quality,
            Horizons = horizons,
            Forecast = forecast,
            Neighbours = new NeighbourReader(kinds.Feeds, folder, seaNames).ReadAll(block["forecast"], files.Map),
            Sensors = sensors,
        };
        faultsBefore = root.Faults.Count;
        var operations = new OperationReader(site, folder);
        site = site with { Operations = operations.ReadAll(block["operations"]) };
        var operationsAreSound = root.Faults.Count == faultsBefore;
        var campaigns = new CampaignReader(operations, operationsAreSound ? site.Operations : null);
        return site with
        {
            Campaigns = campaigns.ReadAll(block["campaigns"]),
            Alerts = new AlertReader(site, figuresAreSound && operationsAreSound).ReadAll(block["alerts"]),
            Hooks = new HookReader(kinds.Hooks, folder).ReadAll(block["hooks"]),
        };
    }

    private static long ReadStep(Setting? setting)
    {
        if (setting?.Seconds(Duration.Minute, Duration.Day) is not { } step)
        {
            return Duration.Hour;
        }

        if (Duration.Day % step != 0)
        {
            setting.Fault("must divide a day evenly, as 20min, 1h and 3h do.");
        }

        return step;
    }

    private static long ReadStaleAfter(Setting? setting, long step)
    {
        if (setting?.Seconds(1, 100 * Duration.Year, usuallyShort: true) is not { } staleAfter)
        {
            // By default one missed report does not make a feed silent.
            return Math.Max(3 * Duration.Hour, 2 * step);
        }

        if (staleAfter > LongestUsualStaleAfter)
        {
            setting.Warn(
                "stale_after is over a week: old data will pass for the present, and old storms will page people."
            );
        }

        return staleAfter;
    }

    // The site's own mapping and those of its feeds, unchecked. The names in them are needed before any can be read.
    private static List<YamlNode> ColumnMappings(Block site)
    {
        var mappings = new List<YamlNode>();
        if (site["columns"] is { } own)
        {
            mappings.Add(own.Node);
        }

        if (site["feeds"]?.Node is Sequence feeds)
        {
            mappings.AddRange(feeds.Items.OfType<Mapping>().SelectMany(feed => feed.ValuesOf("columns")));
        }

        return mappings;
    }
}
