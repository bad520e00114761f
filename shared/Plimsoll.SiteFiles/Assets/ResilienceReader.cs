using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Reliability.Resilience;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Assets;

/// <summary>
/// Reads the resilience block of an asset. Its keys describe the operator's own practice, so none has a safe default.
/// </summary>
internal static class ResilienceReader
{
    private const long LongestTime = 100 * Duration.Year;

    public static ResilienceSettings? Read(Setting? setting)
    {
        if (setting is null)
        {
            return null;
        }

        var block = setting.Block("acceptable_reliability", "delay", "repair", "since");
        var reliability = block
            .Required("acceptable_reliability", "0.9")
            ?.Number(value => value is > 0 and < 1, "a probability between 0 and 1, such as 0.9");
        var delay = block.Required("delay", "1y")?.Seconds(0, LongestTime);
        var repair = block.Required("repair", "1y")?.Seconds(Duration.Hour, LongestTime);
        var since = block.Required("since", "1990-01-01")?.Time();
        if (reliability is null || delay is null || repair is null || since is null)
        {
            return null;
        }

        var policy = new RepairPolicy(reliability.Value, (double)delay / Duration.Year, (double)repair / Duration.Year);
        return new ResilienceSettings(policy, since.Value);
    }
}
