using Plimsoll.SiteFiles.Yaml;
using Plimsoll.Statistics.Distributions;

namespace Plimsoll.SiteFiles;

/// <summary>Reads a distribution. Where it takes a mean and a standard deviation, they are of the variable itself, before any truncation.</summary>
internal static class DistributionReader
{
    private const int MostParts = 20;

    private static readonly Dictionary<string, string[]> KeysOf = new()
    {
        ["normal"] = ["mean", "sd"],
        ["lognormal"] = ["mean", "sd"],
        ["gumbel"] = ["mean", "sd"],
        ["frechet"] = ["mean", "sd"],
        ["weibull"] = ["mean", "sd", "scale", "shape"],
        ["gamma"] = ["mean", "sd"],
        ["exponential"] = ["mean", "sd"],
        ["uniform"] = [],
        ["beta"] = ["mean", "sd"],
        ["gev"] = ["location", "scale", "shape"],
        ["pareto"] = ["location", "scale", "shape"],
        ["mixture"] = ["parts"],
        ["constant"] = ["value"],
    };

    private static readonly string[] Parameters = [.. KeysOf.Values.SelectMany(keys => keys).Distinct()];

    public static string[] Keys { get; } = ["distribution", .. Parameters, "min", "max"];

    /// <param name="block">A block with <see cref="Keys"/>.</param>
    /// <param name="isPart">Whether it is a part of a mixture, and so cannot be one itself.</param>
    public static Distribution? Read(Block block, bool isPart = false)
    {
        if (
            block
                .Required("distribution", "lognormal")
                ?.OneOf([.. KeysOf.Keys.Where(kind => !isPart || kind != "mixture")])
            is not { } kind
        )
        {
            block["sd"]?.Positive();
            return null;
        }

        foreach (var key in Parameters.Except(KeysOf[kind]))
        {
            block[key]
                ?.Fault(
                    $"does not apply to a {kind} distribution, which takes {string.Join(", ", [.. KeysOf[kind], "min", "max"])}."
                );
        }

        var min = (kind == "uniform" ? block.Required("min", "0.8") : block["min"])?.Number();
        var floor = min ?? (kind == "beta" ? 0 : null);
        var max = (kind == "uniform" ? block.Required("max", "1.2") : block["max"])?.Number(
            value => floor is null || value - floor is > 0 and < double.MaxValue,
            $"a number above min ({floor})"
        );
        var whole = kind switch
        {
            "uniform" => min is null || max is null ? null : new UniformDistribution(min.Value, max.Value),
            "beta" => Beta(block, floor!.Value, max ?? 1),
            "mixture" => Mixture(block),
            "constant" => block.Required("value", "2")?.Number() is { } value ? new ConstantDistribution(value) : null,
            "gev" or "pareto" => ByShape(block, kind),
            "weibull" when (block["shape"] ?? block["scale"]) is not null => ByShape(block, kind),
            _ => ByMoments(block, kind),
        };
        if (whole is null || kind is "uniform" or "beta" || (min ?? max) is null)
        {
            return whole;
        }

        var truncated = new TruncatedDistribution(
            whole,
            min ?? double.NegativeInfinity,
            max ?? double.PositiveInfinity
        );
        if (!(truncated.Mass > 1e-100))
        {
            (block["min"] ?? block["max"])!.Fault(
                "leaves nothing of the distribution. Check the bounds and their unit."
            );
        }

        return truncated;
    }

    private static Distribution? ByMoments(Block block, string kind)
    {
        var signed = kind is "normal" or "gumbel";
        var mean = signed ? block.Required("mean", "14")?.Number() : block.Required("mean", "14")?.Positive();
        var sd =
            kind == "exponential"
                ? block["sd"]
                    ?.Number(
                        sd => mean is null || sd == mean,
                        "equal to the mean, or left out: an exponential distribution starts at 0"
                    ) ?? mean
                : block
                    .Required("sd", "1.4")
                    ?.Number(sd => sd > 0, "a number above 0 (for a fixed value, write just the number)");
        if (mean is not { } m || sd is not { } s)
        {
            return null;
        }

        var (least, most) =
            kind == "lognormal"
                ? (1e-12, 1e6)
                : (WeibullDistribution.LeastVariation, WeibullDistribution.MostVariation);
        if (!signed && (s / m < least || s / m > most))
        {
            block["sd"]!.Fault($"must lie between {least} and {most} times the mean.");
            return null;
        }

        return kind switch
        {
            "normal" => new NormalDistribution(m, s),
            "lognormal" => new LognormalDistribution(m, s),
            "gumbel" => ExtremeValueDistribution.OfGumbel(m, s),
            "frechet" => ExtremeValueDistribution.OfFrechet(m, s),
            "weibull" => WeibullDistribution.FromMoments(m, s),
            "gamma" => new GammaDistribution(m, s),
            _ => new WeibullDistribution(1, m),
        };
    }

    private static Distribution? ByShape(Block block, string kind)
    {
        var (least, most) = kind == "weibull" ? (0.05, 1000) : (-5.0, 1.0);
        var scale = block.Required("scale", "1.5")?.Positive();
        var shape = block
            .Required("shape", kind == "weibull" ? "1.5" : "-0.1")
            ?.Number(x => x >= least && x <= most, $"from {least} to {most}");
        var location = (kind == "gev" ? block.Required("location", "8") : block["location"])?.Number() ?? 0;
        if (kind == "weibull")
        {
            (block["mean"] ?? block["sd"])?.Fault("cannot be given as well as shape and scale. Keep one pair.");
        }

        return scale is null || shape is null
            ? null
            : kind switch
            {
                "weibull" => new WeibullDistribution(shape.Value, scale.Value),
                "gev" => new ExtremeValueDistribution(location, scale.Value, shape.Value),
                _ => new ParetoDistribution(location, scale.Value, shape.Value),
            };
    }

    private static BetaDistribution? Beta(Block block, double min, double max)
    {
        var mean = block
            .Required("mean", "0.5")
            ?.Number(x => x > min && x < max, $"between min and max ({min} and {max})");
        var widest = Math.Sqrt((mean - min) * (max - mean) ?? double.MaxValue);
        var sd = block
            .Required("sd", "0.1")
            ?.Number(
                x => mean is null || (x > 0.01 * widest && x < 0.999 * widest),
                $"between {0.01 * widest:g3} and {widest:g3} for this mean and these bounds"
            );
        return mean is null || sd is null ? null : new BetaDistribution(mean.Value, sd.Value, min, max);
    }

    private static MixtureDistribution? Mixture(Block block)
    {
        var list = block.Required(
            "parts",
            "[{weight: 0.7, distribution: normal, mean: 0, sd: 1}, {weight: 0.3, distribution: constant, value: 2}]"
        );
        var parts = (list?.Items(MostParts, fewest: 1) ?? [])
            .Select(item => item.Block([.. Keys, "weight"]))
            .Select(part => (Weight: part["weight"]?.Positive() ?? 1, Part: Read(part, isPart: true)))
            .ToList();
        return parts.Count == 0 || parts.Exists(part => part.Part is null) ? null : new MixtureDistribution(parts!);
    }
}
