using Plimsoll.Common;
using Plimsoll.Domain.Operations;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Models.History;
using Plimsoll.Studies.Planning;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Planning;

internal static class Works
{
    /// <summary>A site file with one operation, from the YAML of its keys besides its name.</summary>
    public static string SiteFile(string keys, string rest = "") =>
        $"site: works\nposition: {{latitude: 51.4769, longitude: 0}}\noperations:\n  - {{name: lift, {keys}}}\n{rest}";

    public static Site Site(string keys, string rest = "") => SampleSites.Parse(SiteFile(keys, rest));

    public static MarineOperation Operation(string keys) => Site(keys).Operations[0];

    /// <summary>Hourly wave heights from the start of 1990. NaN is a gap.</summary>
    public static WorkRecord Record(params double[] heights)
    {
        long[] times = [.. heights.Select((_, hour) => StageChain.TimeOf(hour))];
        return new WorkRecord(new SeaRecord([SeaVariable.Hs], times, [heights]), Duration.Hour);
    }
}
