using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Models;
using Plimsoll.Reliability.Problems;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Statistics.Vines;

namespace Plimsoll.Simulation;

/// <summary>pf_window: the probability of failure in a step whose sea state is drawn from the window's model.</summary>
internal static class WindowRisk
{
    /// <summary>Solves with the model's dependence, and without. The model must cover the asset's variables.</summary>
    public static (Figure Joint, Figure Independent) Solve(
        Asset asset,
        Structure structure,
        WindowFit fit,
        RandomStream random
    )
    {
        var model = fit.Model;
        var variables = asset.Variables;
        var independent = SolveIn(tails => IndependentSea(model, variables, tails));
        if (variables.Length < 2)
        {
            return (independent, independent);
        }

        var vine = Array.Find(fit.Vines, candidate => model.Leads(candidate, variables));
        if (vine is null)
        {
            // The fit was on its way when the site file changed. The next one is made for this asset.
            return (Figure.Unknown(Reason.TooLittleData), independent);
        }

        var joint = SolveIn(tails => DependentSea(model, vine, variables, tails));
        return (joint, independent);

        Figure SolveIn(Func<TailCase, IRandomInput[]> sea) =>
            Figure.From(structure, (variant, tails) => variant.InOneStep(variant.NewBatch(), sea(tails)), random);
    }

    private static IRandomInput[] IndependentSea(JointModel model, SeaVariable[] variables, TailCase tails) =>
        [.. variables.Select(variable => new IndependentInput((int)variable, model.MarginOf(variable)!.For(tails)))];

    private static IRandomInput[] DependentSea(JointModel model, Vine vine, SeaVariable[] variables, TailCase tails)
    {
        var sea = VineInput.Create(vine, [], model.Inputs(vine, 0, variables, tails));
        return [LimitedInput.Apply(sea, SeaLimits.Among(variables))];
    }
}
