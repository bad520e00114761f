using Plimsoll.Contracts.Sites.Yaml;
using Plimsoll.Feeds;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Statistics.Distributions;

namespace Plimsoll.Contracts.Sites;

/// <summary>One of an asset's own variables: a constant, unless it has a distribution.</summary>
/// <param name="Name">Its name in formulas.</param>
/// <param name="Slot">Its slot in them.</param>
/// <param name="Line">Where it is defined.</param>
internal sealed record AssetVariable(string Name, int Slot, int Line)
{
    public double Constant { get; init; }

    public Distribution? Distribution { get; init; }

    public bool PerStep { get; init; }

    /// <summary>All that defines it, in one spelling.</summary>
    public string Definition { get; init; } = "";
}

/// <summary>Reads an asset's variables. A distribution is given by the mean and standard deviation of the variable itself.</summary>
internal static class VariableReader
{
    public static AssetVariable Read(string name, Setting setting, int slot)
    {
        if (!ExpressionParser.IsName(name))
        {
            setting.Fault("cannot be used in a formula. Start its name with a letter, and use only letters, digits and '_'.");
        }
        else if (SeaVariables.Names.Contains(name))
        {
            setting.Fault("has the name of a sea-state variable. Choose another.");
        }

        var variable = new AssetVariable(name, slot, setting.Line);
        if (setting.Node is not Mapping)
        {
            var constant = setting.Number(expected: "a number, or a block such as {distribution: lognormal, mean: 14, sd: 1.4}") ?? 0;
            return variable with { Constant = constant, Definition = $"{name} {constant}" };
        }

        var block = setting.Block("distribution", "mean", "sd", "min", "max", "per");
        var perStep = block["per"]?.OneOf("step", "life") == "step";
        var kind = block.Required("distribution", "lognormal")?.OneOf("normal", "lognormal", "gumbel", "weibull", "exponential", "uniform");
        var (first, second) = kind == "uniform" ? ReadBounds(block) : ReadMoments(block, kind);
        return kind is null || first is not { } a || second is not { } b ? variable : variable with
        {
            PerStep = perStep,
            Definition = $"{name} {kind} {a} {b} {perStep}",
            Distribution = kind switch
            {
                "normal" => new NormalDistribution(a, b),
                "lognormal" => new LognormalDistribution(a, b),
                "gumbel" => new GumbelDistribution(a, b),
                "weibull" => WeibullDistribution.FromMoments(a, b),
                "exponential" => new WeibullDistribution(1, a),
                _ => new UniformDistribution(a, b),
            },
        };
    }

    private static (double? Min, double? Max) ReadBounds(Block block)
    {
        Refuse(block, "mean", "sd", "does not apply to a uniform distribution, which takes min and max.");
        var min = block.Required("min", "0.8")?.Number();
        return (min, block.Required("max", "1.2")?.Number(max => min is null || max - min is > 0 and < double.MaxValue, $"a number above min ({min})"));
    }

    private static (double? Mean, double? Sd) ReadMoments(Block block, string? kind)
    {
        if (kind is null)
        {
            return (block["mean"]?.Number(), block["sd"]?.Positive());
        }

        Refuse(block, "min", "max", $"does not apply to a {kind} distribution, which takes mean and sd.");
        var mean = kind is "normal" or "gumbel" ? block.Required("mean", "14")?.Number() : block.Required("mean", "14")?.Positive();
        if (kind == "exponential")
        {
            return (mean, block["sd"]?.Number(sd => mean is null || sd == mean, "equal to the mean, or left out: an exponential distribution starts at 0") ?? mean);
        }

        var sd = block.Required("sd", "1.4")?.Number(sd => sd > 0, "a number above 0 (for a fixed value, write just the number)");
        var (least, most) = kind == "weibull" ? (WeibullDistribution.LeastVariation, WeibullDistribution.MostVariation) : (1e-12, 1e6);
        if (kind is "weibull" or "lognormal" && (sd / mean < least || sd / mean > most))
        {
            block["sd"]!.Fault($"must lie between {least} and {most} times the mean.");
            return (mean, null);
        }

        return (mean, sd);
    }

    private static void Refuse(Block block, string first, string second, string message)
    {
        block[first]?.Fault(message);
        block[second]?.Fault(message);
    }
}
