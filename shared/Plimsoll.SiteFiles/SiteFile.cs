using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds.Text;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles;

/// <summary>A site file, read and checked.</summary>
/// <param name="Site">The site; null if there are errors.</param>
/// <param name="Errors">Every fault, each with its line and a likely mend.</param>
/// <param name="Warnings">What is allowed but probably not meant.</param>
internal sealed record SiteFile(Site? Site, IReadOnlyList<string> Errors, IReadOnlyList<string> Warnings)
{
    public const int MaxBytes = 1 << 20;
    public const int MaxAssets = 200;

    /// <exception cref="BadInputException">The file cannot be read as text.</exception>
    public static SiteFile Read(string path)
    {
        var (text, guessed) = TextFile.Read(path, MaxBytes);
        var file = Parse(path, text);
        return guessed
            ? file with
            {
                Warnings =
                [
                    $"{path}: it is not UTF-8, and was read as Windows-1252. If a name looks wrong, save it as UTF-8.",
                    .. file.Warnings,
                ],
            }
            : file;
    }

    public static SiteFile Parse(string name, string text)
    {
        // Text pasted from a document brings spaces and minus signs that only look like the plain ones.
        text = text.Replace('\u00A0', ' ').Replace('\u2013', '-').Replace('\u2212', '-');
        var faults = new Faults(name);
        var site = YamlTree.Parse(text, faults) is { } root
            ? ReadSite(new Setting(root, "", root.Line, faults), Path.GetDirectoryName(name) ?? "")
            : null;
        return new SiteFile(faults.Count == 0 ? site : null, faults.Errors, faults.Warnings);
    }

    /// <summary>The site, once its warnings have been shown.</summary>
    /// <exception cref="BadInputException">It has faults; the message lists them all.</exception>
    public Site Accept(Action<string> warn)
    {
        foreach (var warning in Warnings)
        {
            warn(warning);
        }

        return Site ?? throw new BadInputException(string.Join('\n', Errors));
    }

    private static Site? ReadSite(Setting root, string folder)
    {
        var block = root.Block(
            "site",
            "feeds",
            "assets",
            "step",
            "window",
            "stale_after",
            "horizons",
            "forecast",
            "alerts",
            "hooks",
            "columns",
            "anemometer",
            "quality",
            "sensors"
        );
        var name = block.Required("site", "bering")?.Name();
        var step = block["step"]?.Length(Duration.Minute, Duration.Day) ?? Duration.Hour;
        if (Duration.Day % step != 0)
        {
            block["step"]!.Fault("must divide a day evenly, as 20min, 1h and 3h do.");
        }

        var window = block["window"]?.Length(7 * Duration.Day, 2 * Duration.Year) ?? 30 * Duration.Day;
        var staleAfter = block["stale_after"]?.Length(1, 100 * Duration.Year, usuallyShort: true)
            ?? Math.Max(3 * Duration.Hour, 2 * step);
        if (staleAfter > 7 * Duration.Day)
        {
            root.Faults.Warn(
                block["stale_after"]!.Line,
                "stale_after is over a week: old data will pass for the present, and old storms will page people."
            );
        }

        var inFeeds = (block["feeds"]?.Node as Sequence)
            ?.Items.OfType<Mapping>()
            .SelectMany(feed => feed.Entries)
            .Where(entry => entry.Key.Text == "columns")
            .Select(entry => entry.Value);
        var names = ColumnsReader.Names([
            .. block["columns"] is { } own ? (YamlNode[])[own.Node] : [],
            .. inFeeds ?? [],
        ]);
        var shared = block["columns"] is { } columns ? ColumnsReader.Read(columns, names) : null;
        var feeds = FeedReader.ReadAll(block["feeds"], folder, names, shared ?? ColumnMap.None);
        var heights = FeedReader.ReadAnemometer(block["anemometer"]);
        feeds = Array.ConvertAll(feeds, feed =>
            feed is { Key: null, Anemometer: [] } ? feed with { Anemometer = heights } : feed
        );
        var files = new Feed("files", null)
        {
            Map = shared ?? feeds.FirstOrDefault()?.Map ?? ColumnMap.None,
            Station = feeds.FirstOrDefault()?.Station,
            Anemometer = feeds.FirstOrDefault()?.Anemometer ?? heights,
        };
        var quality = QualityReader.Read(block["quality"], names);
        var forecast = block["forecast"] is { } source ? ForecastReader.ReadSource(source, folder) : null;
        var faultsBefore = root.Faults.Count;
        var horizons = ForecastReader.ReadHorizons(block["horizons"], step);
        var sensors = block["sensors"] is { } fast ? SensorReader.Read(fast) : null;
        var assets = new AssetReader(folder, step, names, sensors?.Names ?? []).ReadAll(
            block.Required("assets", "[{name: jacket, limit_states: {overload: 14 - hs}}]")
        );
        var site = new Site(name ?? "", step, window, staleAfter, feeds, assets)
        {
            Names = names,
            Files = files,
            Quality = quality,
            Horizons = horizons,
            Forecast = forecast,
            Sensors = sensors,
        };
        return site with
        {
            Alerts = AlertReader.ReadRules(block["alerts"], site, sound: root.Faults.Count == faultsBefore),
            Hooks = AlertReader.ReadHooks(block["hooks"]),
        };
    }
}
