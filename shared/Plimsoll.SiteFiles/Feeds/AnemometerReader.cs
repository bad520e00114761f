using Plimsoll.Domain.Feeds;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Feeds;

/// <summary>Reads the height of an anemometer: one number, or a list of heights with their dates.</summary>
internal static class AnemometerReader
{
    private const int MaxChanges = 200;

    /// <returns>The heights, oldest first.</returns>
    public static AnemometerHeight[] Read(Setting? setting)
    {
        if (setting?.Node is Sequence)
        {
            return ReadDated(setting);
        }

        if (ReadHeight(setting) is not { } height)
        {
            return [];
        }

        return [new AnemometerHeight(From: 0, height)];
    }

    private static AnemometerHeight[] ReadDated(Setting list)
    {
        var heights = new List<AnemometerHeight>();
        foreach (var item in list.Items(MaxChanges))
        {
            var block = item.Block("from", "height");
            var from = block.Required("from", "2014-07-03")?.Time();
            var height = ReadHeight(block.Required("height", "5"));
            if (from is not null && height is not null)
            {
                heights.Add(new AnemometerHeight(from.Value, height.Value));
            }
        }

        return [.. heights.OrderBy(dated => dated.From).ThenBy(dated => dated.Height)];
    }

    public static double? ReadHeight(Setting? setting) =>
        setting?.Number(metres => metres is >= 1 and <= 300, "a height in metres, from 1 to 300");
}
