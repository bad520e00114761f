using Plimsoll.Common;
using Plimsoll.Domain.Sites;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Feeds;

/// <summary>
/// Reads a site's changes to the thresholds of quality control. What is given for a threshold is its floor. Its growth
/// with the sea stays as it is by default.
/// </summary>
internal static class QualityReader
{
    public static QualitySettings Read(Setting? setting, string[] seaNames)
    {
        if (setting is null)
        {
            return QualitySettings.Default;
        }

        var block = setting.Block(SeaVariableNames.InUse(seaNames));
        var limits = QualitySettings.Default.Limits.ToArray();
        for (var slot = 0; slot < limits.Length; slot++)
        {
            if (block[seaNames[slot]] is { } changes)
            {
                limits[slot] = ReadLimits(changes, limits[slot]);
            }
        }

        return new QualitySettings(limits);
    }

    private static QualityLimits ReadLimits(Setting setting, QualityLimits defaults)
    {
        var block = setting.Block("range", "usual", "spike", "rate", "flat");
        var range = ReadPair(block["range"], item => item.Number()) ?? defaults.Range;

        // A variable with no narrower usual range by default keeps none when its range is changed.
        var defaultUsual = defaults.Usual == defaults.Range ? range : defaults.Usual;
        var usual = ReadPair(block["usual"], item => item.Number()) ?? defaultUsual;
        return new QualityLimits(range, usual)
        {
            Spike = IsOff(block["spike"]) ? null : ReadSpike(block["spike"], defaults.Spike),
            Rate = IsOff(block["rate"]) ? null : ReadRate(block["rate"], defaults.Rate),
            Flat = IsOff(block["flat"]) ? null : ReadFlatLine(block["flat"], defaults.Flat),
        };
    }

    private static bool IsOff(Setting? test) => test?.RawText is "off" or "false";

    private static SpikeLimits? ReadSpike(Setting? setting, SpikeLimits? defaults)
    {
        if (ReadPair(setting, item => item.Positive()) is not { } floors)
        {
            return defaults;
        }

        return new SpikeLimits(
            Suspect: new Threshold(floors.Least, defaults?.Suspect.Share ?? 0),
            Fail: new Threshold(floors.Most, defaults?.Fail.Share ?? 0)
        );
    }

    private static Threshold? ReadRate(Setting? setting, Threshold? defaults) =>
        setting?.Positive() is { } floor ? new Threshold(floor, defaults?.Share ?? 0) : defaults;

    private static FlatLineLimits? ReadFlatLine(Setting? setting, FlatLineLimits? defaults)
    {
        if (ReadPair(setting, item => item.Seconds(Duration.Minute, 7 * Duration.Day)) is not { } seconds)
        {
            return defaults;
        }

        return new FlatLineLimits(Suspect: (long)seconds.Least, Fail: (long)seconds.Most, defaults?.From ?? 0);
    }

    private static ValueRange? ReadPair(Setting? setting, Func<Setting, double?> read)
    {
        var values = setting?.Items(2, fewest: 2).Select(read).ToList();
        if (values is not [{ } first, { } second])
        {
            return null;
        }

        if (first > second)
        {
            setting!.Fault("must have its smaller value first.");
        }

        return new ValueRange(first, second);
    }
}
