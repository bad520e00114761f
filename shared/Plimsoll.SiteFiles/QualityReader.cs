using Plimsoll.Common;
using Plimsoll.Domain.Sites;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles;

/// <summary>Reads a site's changes to the thresholds of quality control.</summary>
internal static class QualityReader
{
    public static QualitySettings Read(Setting? setting, string[] names)
    {
        var block = setting?.Block([.. names.Where(name => name.Length > 0)]);
        return block is null
            ? QualitySettings.Default
            : new([
                .. QualitySettings.Default.Limits.Select(
                    (limits, slot) =>
                        names[slot].Length > 0 && block[names[slot]] is { } own ? Read(own, limits) : limits
                ),
            ]);
    }

    private static QualityLimits Read(Setting setting, QualityLimits usual)
    {
        var block = setting.Block("range", "usual", "spike", "rate", "flat");
        var range = Pair(block["range"], item => item.Number()) ?? usual.Range;
        static bool IsOff(Setting? test) => test?.Node is Scalar { Text: "off" or "false" };
        return new(
            range,
            Pair(block["usual"], item => item.Number())
                ?? (block["range"] is null || usual.Usual != usual.Range ? usual.Usual : range)
        )
        {
            // What is given is the floor of a threshold. Its growth with the sea stays.
            Spike =
                IsOff(block["spike"]) ? null
                : Pair(block["spike"], item => item.Positive()) is var (suspect, fail)
                    ? (new(suspect, usual.Spike?.Suspect.Share ?? 0), new(fail, usual.Spike?.Fail.Share ?? 0))
                : usual.Spike,
            Rate =
                IsOff(block["rate"]) ? null
                : block["rate"]?.Positive() is { } rate ? new Threshold(rate, usual.Rate?.Share ?? 0)
                : usual.Rate,
            Flat =
                IsOff(block["flat"]) ? null
                : Pair(block["flat"], item => item.Length(Duration.Minute, 7 * Duration.Day)) is var (soon, late)
                    ? ((long)soon, (long)late, usual.Flat?.From ?? 0)
                : usual.Flat,
        };
    }

    private static (double, double)? Pair(Setting? setting, Func<Setting, double?> read)
    {
        if (setting?.Items(2, fewest: 2).Select(read).ToList() is not [{ } first, { } second])
        {
            return null;
        }

        if (first > second)
        {
            setting.Fault("must have its smaller value first.");
        }

        return (first, second);
    }
}
