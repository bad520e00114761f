using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Networks;
using Plimsoll.SiteFiles.Yaml;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.SiteFiles.Assets;

/// <summary>Reads the loads on a component of a failure network, each with the component's resistance to it.</summary>
/// <param name="readFormula">Reads a load.</param>
/// <param name="asThesis">Whether to repeat the errors of Fu (2020).</param>
internal sealed class ResistanceReader(Func<Setting, Expression?> readFormula, bool asThesis)
{
    private const int MaxLoads = 10;

    // Fu (2020) says that 1% fail at the permissible load, and computes with the normal score of 99%.
    private const double DefaultAnchor = 0.01;
    private const double ThesisScore = 2.33;

    public static string[] Keys { get; } = ["load", "cov", "median", "permissible", "anchor"];

    /// <summary>Reads the load in a component's own block, if there is one, and those listed under 'loads'.</summary>
    public Resistance[] ReadAll(Block component)
    {
        var blocks = new List<Block>();
        if (Keys.Any(component.Has))
        {
            blocks.Add(component);
        }

        foreach (var item in component["loads"]?.Items(MaxLoads, fewest: 1) ?? [])
        {
            blocks.Add(item.Block(Keys));
        }

        return [.. blocks.Select(Read).OfType<Resistance>()];
    }

    private Resistance? Read(Block block)
    {
        var load = block.Required("load", "hs^2") is { } formula ? readFormula(formula) : null;
        var variation = block
            .Required("cov", "0.2")
            ?.Number(cov => cov is >= 0.001 and <= 3, "a coefficient of variation from 0.001 to 3");
        var (level, score) = ReadKnownPoint(block);
        if (load is null || variation is null || level is null)
        {
            return null;
        }

        return Resistance.Through(load, level.Value, score, variation.Value);
    }

    // One level of the load, and the normal score of the probability of failure at that level.
    private (double? Level, double Score) ReadKnownPoint(Block block)
    {
        if (block["median"] is { } median)
        {
            var rival = block["permissible"] ?? block["anchor"];
            rival?.Fault("cannot be given as well as median. Keep one.");
            return (median.Positive(), 0);
        }

        var permissible = block.Required("permissible", "150")?.Positive();
        if (asThesis && !block.Has("anchor"))
        {
            return (permissible, ThesisScore);
        }

        var anchor = block["anchor"]
            ?.Number(p => p is > 0 and < 1, "the probability of failure at the permissible load, between 0 and 1");
        return (permissible, StandardNormal.Quantile(anchor ?? DefaultAnchor));
    }
}
