using Plimsoll.SiteFiles.Yaml;
using Plimsoll.Statistics.Distributions;

namespace Plimsoll.SiteFiles.Structures;

/// <summary>
/// Reads a distribution. Where it takes a mean and a standard deviation, they are those of the variable itself, before
/// any truncation.
/// </summary>
internal static class DistributionReader
{
    private const string Mixture = "mixture";
    private const int MaxMixtureParts = 20;

    // A truncation that keeps less of the probability than this is refused.
    private const double LeastTruncatedMass = 1e-100;

    // A beta distribution degenerates as its sd nears 0, or the largest that its mean and bounds allow.
    private const double LeastBetaSpread = 0.01;
    private const double MostBetaSpread = 0.999;

    private static readonly string[] Moments = ["mean", "sd"];
    private static readonly string[] ShapeKeys = ["location", "scale", "shape"];

    private static readonly Family[] Families =
    [
        new("normal", Moments, Truncated(ReadNormal)),
        new("lognormal", Moments, Truncated(ReadLognormal)),
        new("gumbel", Moments, Truncated(ReadGumbel)),
        new("frechet", Moments, Truncated(ReadFrechet)),
        new("weibull", [.. Moments, "scale", "shape"], Truncated(ReadWeibull)),
        new("gamma", Moments, Truncated(ReadGamma)),
        new("exponential", Moments, Truncated(ReadExponential)),
        new("uniform", [], ReadUniform),
        new("beta", Moments, ReadBeta),
        new("gev", ShapeKeys, Truncated(ReadGev)),
        new("pareto", ShapeKeys, Truncated(ReadPareto)),
        new(Mixture, ["parts"], Truncated(ReadMixture)),
        new("constant", ["value"], Truncated(ReadConstant)),
    ];

    private static readonly string[] ParameterKeys = [.. Families.SelectMany(family => family.Keys).Distinct()];

    public static string[] Keys { get; } = ["distribution", .. ParameterKeys, "min", "max"];

    /// <param name="block">A block with <see cref="Keys"/>.</param>
    /// <param name="isPart">Whether the distribution is a part of a mixture, and so cannot be one itself.</param>
    public static Distribution? Read(Block block, bool isPart = false)
    {
        string[] choices = [.. Families.Select(family => family.Name).Where(name => !isPart || name != Mixture)];
        if (block.Required("distribution", "lognormal")?.OneOf(choices) is not { } chosen)
        {
            // Whichever family was meant, this fault can be found already.
            block["sd"]?.Positive();
            return null;
        }

        var family = Families.First(known => known.Name == chosen);
        var allowedKeys = string.Join(", ", [.. family.Keys, "min", "max"]);
        block.Refuse(
            ParameterKeys.Except(family.Keys),
            $"does not apply to a {family.Name} distribution, which takes {allowedKeys}."
        );
        return family.Read(block);
    }

    // For most families, 'min' and 'max' cut off the tails.
    private static Func<Block, Distribution?> Truncated(Func<Block, Distribution?> readWhole) =>
        block => ReadTruncated(block, readWhole);

    private static Distribution? ReadTruncated(Block block, Func<Block, Distribution?> readWhole)
    {
        var min = block["min"]?.Number();
        var max = ReadMax(block["max"], min);
        var whole = readWhole(block);
        if (whole is null || (min is null && max is null))
        {
            return whole;
        }

        var truncated = new TruncatedDistribution(
            whole,
            min ?? double.NegativeInfinity,
            max ?? double.PositiveInfinity
        );
        if (double.IsNaN(truncated.Mass) || truncated.Mass <= LeastTruncatedMass)
        {
            var bound = block["min"] ?? block["max"]!;
            bound.Fault("leaves nothing of the distribution. Check the bounds and their unit.");
        }

        return truncated;
    }

    // The width between the bounds must not overflow.
    private static double? ReadMax(Setting? setting, double? min) =>
        setting?.Number(max => min is null || max - min is > 0 and < double.MaxValue, $"a number above min ({min})");

    private static NormalDistribution? ReadNormal(Block block) =>
        MomentsReader.Read(block) is { } moments ? new NormalDistribution(moments.Mean, moments.Sd) : null;

    private static Distribution? ReadGumbel(Block block) =>
        MomentsReader.Read(block) is { } moments
            ? ExtremeValueDistribution.GumbelFromMoments(moments.Mean, moments.Sd)
            : null;

    private static LognormalDistribution? ReadLognormal(Block block) =>
        MomentsReader.ReadPositive(block, leastVariation: 1e-12, mostVariation: 1e6) is { } moments
            ? new LognormalDistribution(moments.Mean, moments.Sd)
            : null;

    private static Distribution? ReadFrechet(Block block) =>
        MomentsReader.ReadPositive(block) is { } moments
            ? ExtremeValueDistribution.FrechetFromMoments(moments.Mean, moments.Sd)
            : null;

    private static GammaDistribution? ReadGamma(Block block) =>
        MomentsReader.ReadPositive(block) is { } moments ? new GammaDistribution(moments.Mean, moments.Sd) : null;

    private static WeibullDistribution? ReadExponential(Block block)
    {
        var mean = block.Required("mean", "14")?.Positive();
        block["sd"]
            ?.Number(
                sd => mean is null || sd == mean,
                "equal to the mean, or left out: an exponential distribution starts at 0"
            );

        // An exponential distribution is a Weibull distribution of shape 1.
        return mean is null ? null : new WeibullDistribution(1, mean.Value);
    }

    private static WeibullDistribution? ReadWeibull(Block block)
    {
        if (block.Has("shape") || block.Has("scale"))
        {
            return ReadWeibullByShape(block);
        }

        return MomentsReader.ReadPositive(block) is { } moments
            ? WeibullDistribution.FromMoments(moments.Mean, moments.Sd)
            : null;
    }

    private static WeibullDistribution? ReadWeibullByShape(Block block)
    {
        var scale = ReadScale(block);
        var shape = block.Required("shape", "1.5")?.Between(0.05, 1000);

        // A location is refused already, but any fault in its value is reported too.
        block["location"]?.Number();
        var moment = block["mean"] ?? block["sd"];
        moment?.Fault("cannot be given as well as shape and scale. Keep one pair.");
        return scale is null || shape is null ? null : new WeibullDistribution(shape.Value, scale.Value);
    }

    private static ExtremeValueDistribution? ReadGev(Block block)
    {
        var scale = ReadScale(block);
        var shape = ReadTailShape(block);
        var location = block.Required("location", "8")?.Number() ?? 0;
        return scale is null || shape is null ? null : new ExtremeValueDistribution(location, scale.Value, shape.Value);
    }

    private static ParetoDistribution? ReadPareto(Block block)
    {
        var scale = ReadScale(block);
        var shape = ReadTailShape(block);
        var location = block["location"]?.Number() ?? 0;
        return scale is null || shape is null ? null : new ParetoDistribution(location, scale.Value, shape.Value);
    }

    private static double? ReadScale(Block block) => block.Required("scale", "1.5")?.Positive();

    private static double? ReadTailShape(Block block) => block.Required("shape", "-0.1")?.Between(-5, 1);

    private static UniformDistribution? ReadUniform(Block block)
    {
        var min = block.Required("min", "0.8")?.Number();
        var max = ReadMax(block.Required("max", "1.2"), min);
        return min is null || max is null ? null : new UniformDistribution(min.Value, max.Value);
    }

    private static BetaDistribution? ReadBeta(Block block)
    {
        var min = block["min"]?.Number() ?? 0;
        var max = ReadMax(block["max"], min) ?? 1;
        var mean = block
            .Required("mean", "0.5")
            ?.Number(value => value > min && value < max, $"between min and max ({min} and {max})");

        var largestVariance = mean is null ? double.MaxValue : (mean.Value - min) * (max - mean.Value);
        var widest = Math.Sqrt(largestVariance);
        var narrowest = LeastBetaSpread * widest;
        var sd = block
            .Required("sd", "0.1")
            ?.Number(
                value => mean is null || (value > narrowest && value < MostBetaSpread * widest),
                $"between {narrowest:g3} and {widest:g3} for this mean and these bounds"
            );
        return mean is null || sd is null ? null : new BetaDistribution(mean.Value, sd.Value, min, max);
    }

    private static ConstantDistribution? ReadConstant(Block block) =>
        block.Required("value", "2")?.Number() is { } value ? new ConstantDistribution(value) : null;

    private static MixtureDistribution? ReadMixture(Block block)
    {
        const string Example =
            "[{weight: 0.7, distribution: normal, mean: 0, sd: 1}, {weight: 0.3, distribution: constant, value: 2}]";
        var items = block.Required("parts", Example)?.Items(MaxMixtureParts, fewest: 1) ?? [];
        var parts = new List<(double Weight, Distribution Part)>();
        foreach (var item in items)
        {
            var part = item.Block([.. Keys, "weight"]);
            var weight = part["weight"]?.Positive() ?? 1;
            if (Read(part, isPart: true) is { } distribution)
            {
                parts.Add((weight, distribution));
            }
        }

        var isSound = parts.Count > 0 && parts.Count == items.Count;
        return isSound ? new MixtureDistribution(parts) : null;
    }

    /// <summary>A family of distributions, with the keys of its parameters.</summary>
    private sealed record Family(string Name, string[] Keys, Func<Block, Distribution?> Read);
}
