using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Status;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Networks;
using Plimsoll.Reliability.Structures;

namespace Plimsoll.Simulation.Blocks;

/// <summary>The probability of failure of each component of an asset's network, in a fully observed step.</summary>
internal sealed class ComponentRisk(AssetContext context) : IBlockFigures
{
    public void AddTo(AssessedStep step)
    {
        if (step.Seas is not { } seas)
        {
            return;
        }

        var structure = step.Structure!;
        var network = context.Asset.Network!.Graph.Given(context.Bound.Evidence);
        var random = context.RandomFor(SeedSource.Components, step.Sea.Start);
        var estimates = seas
            .Values.Select(sea => ComponentFailure.InOneStep(network, structure, sea, random))
            .Aggregate((one, other) => [.. one.Zip(other, (a, b) => a.AtLeast(b))]);
        var isAlone = IsNetworkAlone(structure, network);
        if (isAlone && seas.Values.Length > 1)
        {
            estimates[network.Top] = estimates[network.Top].AtLeast(step.Now.Estimate!.Value);
        }

        foreach (var (component, estimate) in network.Components.Zip(estimates))
        {
            var figure = Catalogue.PfOf.For(component.Name);
            step.Row.Set(figure, estimate);
            if (estimate.IsOnlyBound() && estimate.Value == ComponentFailure.SampledFloor)
            {
                step.Row.Note(figure, Reason.UpperBound);
            }
        }

        // Inference then gives exactly the pf_now that sampling only comes near.
        if (isAlone)
        {
            step.Now = step.Now with { Estimate = estimates[network.Top] };
            step.Method = SolvedBy.Network;
        }
    }

    /// <summary>Whether the structure has no random variable and no limit state but those of its network.</summary>
    private static bool IsNetworkAlone(Structure structure, FailureNetwork network) =>
        structure.InOneStep(structure.NewBatch()).Dimension == network.PartCount
        && structure.LimitStates.Count == network.PartCount;
}
