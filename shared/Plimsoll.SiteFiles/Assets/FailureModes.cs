using Plimsoll.Domain.Assets;
using Plimsoll.Reliability.Draws;
using Plimsoll.Reliability.Expressions;
using Plimsoll.SiteFiles.Structures;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Assets;

/// <summary>An asset's ways to fail, with a draw for each largest wave, crest and motion.</summary>
/// <param name="Branches">The limit states, with an outermost min taken apart.</param>
/// <param name="Network">The failure network, if any.</param>
/// <param name="DrawSlots">The slots of the step's draws.</param>
internal sealed record FailureModes(List<FailureModes.Branch> Branches, NetworkSettings? Network, int[] DrawSlots)
{
    public const int MaxDraws = 50;

    public static FailureModes Read(
        IEnumerable<(string Name, Setting Formula)> limitStates,
        NetworkSettings? network,
        StructureReader reader,
        AssetSlots slots
    )
    {
        var draws = new StepDraws(slots.Ranges(), slots.SlotOfDraw);
        var written = new List<Branch>();
        foreach (var (name, formula) in limitStates)
        {
            foreach (var margin in reader.ReadLimitState(formula)?.Branches() ?? [])
            {
                written.Add(new Branch(name, margin));
                draws.Add(margin, Harm.Fall);
            }
        }

        if (network is not null)
        {
            draws.Add(network.Graph);
        }

        draws.Settle();
        var branches = written
            .SelectMany(branch => draws.Margins(branch.Margin).Select(margin => branch with { Margin = margin }))
            .ToList();
        var redrawn = network is null ? null : network with { Graph = draws.Network(network.Graph) };
        return new FailureModes(branches, redrawn, draws.Slots);
    }

    /// <summary>A margin, and the name of the limit state that it belongs to.</summary>
    internal sealed record Branch(string Name, Expression Margin);
}
