using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Feeds;

/// <summary>Reads the feeds of a site file.</summary>
/// <param name="kinds">The kinds of feed that there are.</param>
/// <param name="folder">The site file's folder.</param>
/// <param name="seaNames">The site's name for each <see cref="SeaVariable"/>.</param>
internal sealed class FeedReader(IReadOnlyList<FeedKind> kinds, string folder, string[] seaNames)
{
    public const int MaxFeeds = 10;

    private static readonly string[] CommonKeys = ["name", "use", "columns", "anemometer", "position"];

    private readonly string[] kindKeys = [.. kinds.Select(kind => kind.Key)];
    private readonly string[] optionKeys = [.. kinds.SelectMany(kind => kind.Options).Distinct()];

    /// <summary>Reads a site's live feeds, and the feed that stands for the files of a replay.</summary>
    public (Feed[] Live, Feed Files) ReadAll(Block site)
    {
        var siteColumns = site["columns"] is { } columns ? ColumnsReader.Read(columns, seaNames) : null;
        var position = ReadPosition(site["position"]);
        var feeds = ReadList(site["feeds"], siteColumns ?? ColumnMap.None)
            .Select(feed => feed with { Map = feed.Map with { Position = feed.Map.Position ?? position } })
            .ToArray();

        // The site's anemometer is that of its first feed, unless that feed gives its own.
        var siteAnemometer = AnemometerReader.Read(site["anemometer"]);
        if (feeds is [{ Anemometer: [] }, ..])
        {
            feeds[0] = feeds[0] with { Anemometer = siteAnemometer };
        }

        var first = feeds.FirstOrDefault();
        var map = siteColumns ?? first?.Map ?? ColumnMap.None;
        var files = new Feed("files", null)
        {
            Map = map with { Station = first?.Station, Position = first?.Map.Position ?? position },
            Anemometer = first?.Anemometer ?? siteAnemometer,
        };
        return (feeds, files);
    }

    private static Position? ReadPosition(Setting? setting)
    {
        var block = setting?.Block("latitude", "longitude");
        var latitude = block
            ?.Required("latitude", "56.5")
            ?.Number(degrees => Math.Abs(degrees) <= 90, "from -90 to 90");
        var longitude = block
            ?.Required("longitude", "3.2")
            ?.Number(degrees => degrees is >= -180 and <= 360, "from -180 to 360");
        return latitude is null || longitude is null ? null : new Position(latitude.Value, longitude.Value);
    }

    private Feed[] ReadList(Setting? setting, ColumnMap siteColumns)
    {
        var feeds = new List<Feed>();
        foreach (var item in setting?.Items(MaxFeeds) ?? [])
        {
            if (Read(item, siteColumns) is not { } feed)
            {
                continue;
            }

            if (feeds.Exists(earlier => earlier.Name == feed.Name))
            {
                item.Fault($"is named {feed.Name}, as is an earlier feed. Give one a 'name'.");
            }

            feeds.Add(feed with { Key = feeds.Count == 0 ? null : feed.Name });
        }

        return [.. feeds];
    }

    /// <summary>Reads one feed; null if it has a fault, which is recorded.</summary>
    public Feed? Read(Setting setting, ColumnMap siteColumns)
    {
        var faultsBefore = setting.Faults.Count;
        var block = setting.Block([.. kindKeys, .. CommonKeys, .. optionKeys]);
        var givenKinds = kinds.Where(kind => block.Has(kind.Key)).ToList();
        if (givenKinds.Count == 1)
        {
            return ReadOfKind(givenKinds[0], block, siteColumns);
        }

        // An unknown key is probably the kind that was meant, and has its fault already.
        if (setting.Faults.Count == faultsBefore)
        {
            setting.Fault($"must have exactly one of {string.Join(", ", kindKeys)}, such as 'ndbc: 46035'.");
        }

        return null;
    }

    private Feed? ReadOfKind(FeedKind kind, Block block, ColumnMap siteColumns)
    {
        block.Refuse(optionKeys.Except(kind.Options), $"does not apply to a feed of {kind.Key}.");
        var source = kind.Read(new FeedBlock(block[kind.Key]!, block, folder));
        var defaultColumns = source is { HasFixedColumns: true } ? ColumnMap.None : siteColumns;

        // The rest is read even if the source is faulty, for its own faults.
        var map = block["columns"] is { } columns ? ColumnsReader.Read(columns, seaNames) : defaultColumns;
        var feed = new Feed(block["name"]?.Name() ?? source?.DefaultName ?? kind.Key, source)
        {
            Use = block["use"] is { } use ? ReadVariables(use) : null,
            Map = map with
            {
                Station = block["station"]?.Text("a station's id"),
                Position = ReadPosition(block["position"]),
            },
            Anemometer = AnemometerReader.Read(block["anemometer"]),
        };
        return source is null ? null : feed;
    }

    private SeaVariable[] ReadVariables(Setting setting)
    {
        var choices = SeaVariableNames.InUse(seaNames);
        var chosen = setting.Items(seaNames.Length, fewest: 1).Select(item => item.OneOf(choices)).OfType<string>();
        return [.. chosen.Select(name => (SeaVariable)Array.IndexOf(seaNames, name))];
    }
}
