using Plimsoll.Domain.Feeds;
using Plimsoll.SiteFiles.Feeds;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Forecasts;

/// <summary>Reads the neighbours of a site, each of which is written like a feed.</summary>
/// <param name="kinds">Every kind of feed.</param>
/// <param name="folder">The site file's folder.</param>
/// <param name="seaNames">The site's name for each sea-state variable.</param>
internal sealed class NeighbourReader(IReadOnlyList<FeedKind> kinds, string folder, string[] seaNames)
{
    public const string Key = "neighbours";
    public const int MaxNeighbours = 3;

    private static readonly string[] KindKeys = ["ndbc", "erddap", "file"];

    private readonly FeedReader feeds = new([.. kinds.Where(kind => KindKeys.Contains(kind.Key))], folder, seaNames);

    /// <param name="forecast">The site's 'forecast'.</param>
    /// <param name="siteColumns">The columns of a neighbour's table, unless it maps its own.</param>
    public Feed[] ReadAll(Setting? forecast, ColumnMap siteColumns)
    {
        var neighbours = new List<Feed>();
        foreach (var item in ForecastReader.ReadBlock(forecast)?[Key]?.Items(MaxNeighbours, fewest: 1) ?? [])
        {
            if (feeds.Read(item, siteColumns) is not { } feed)
            {
                continue;
            }

            var hasOnlyItsKindsName = KindKeys.Contains(feed.Name);
            var neighbour = hasOnlyItsKindsName && feed.Station is { } station ? feed with { Name = station } : feed;
            if (neighbours.Exists(earlier => earlier.Name == neighbour.Name))
            {
                item.Fault($"is named {neighbour.Name}, as is an earlier neighbour. Give one a 'name'.");
            }

            neighbours.Add(neighbour);
        }

        return [.. neighbours];
    }
}
