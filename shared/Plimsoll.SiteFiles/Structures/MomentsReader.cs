using Plimsoll.SiteFiles.Yaml;
using Plimsoll.Statistics.Distributions;

namespace Plimsoll.SiteFiles.Structures;

/// <summary>Reads the mean and the standard deviation of a distribution.</summary>
internal static class MomentsReader
{
    /// <summary>The moments of a variable that can have either sign.</summary>
    public static (double Mean, double Sd)? Read(Block block)
    {
        var mean = block.Required("mean", "14")?.Number();
        var sd = ReadSd(block);
        return mean is null || sd is null ? null : (mean.Value, sd.Value);
    }

    /// <summary>The moments of a positive variable, whose coefficient of variation must lie within a range.</summary>
    public static (double Mean, double Sd)? ReadPositive(
        Block block,
        double leastVariation = WeibullDistribution.LeastVariation,
        double mostVariation = WeibullDistribution.MostVariation
    )
    {
        var mean = block.Required("mean", "14")?.Positive();
        var sd = ReadSd(block);
        if (mean is null || sd is null)
        {
            return null;
        }

        var variation = sd.Value / mean.Value;
        if (variation < leastVariation || variation > mostVariation)
        {
            block["sd"]!.Fault($"must lie between {leastVariation} and {mostVariation} times the mean.");
            return null;
        }

        return (mean.Value, sd.Value);
    }

    private static double? ReadSd(Block block) =>
        block
            .Required("sd", "1.4")
            ?.Number(sd => sd > 0, "a number above 0 (for a fixed value, write just the number)");
}
