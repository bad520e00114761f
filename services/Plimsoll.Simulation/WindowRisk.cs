using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Models;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Statistics.Vines;

namespace Plimsoll.Simulation;

/// <summary>pf_window: the probability of failure in a step whose sea state is drawn from the window's model.</summary>
internal static class WindowRisk
{
    private const int SampleSize = 128;

    /// <summary>Solves with the model's dependence, and without. The fit must cover the asset's variables.</summary>
    public static (Figure Joint, Figure Independent) Solve(
        Asset asset,
        BoundAsset bound,
        WindowFit fit,
        RandomStream random
    )
    {
        var model = fit.Model;
        var variables = Array.FindAll(asset.Variables, variable => !variable.IsDirection());
        var directions = fit.DirectionsFor(asset.Variables);
        var apart = new RandomSea(SeaVariables.Unknown(), tails => IndependentSea(model, variables, tails), directions);
        var independent = Judge(apart with { HasIndependentDirections = true });
        if (asset.Variables.Length < 2)
        {
            return (independent, independent);
        }

        if (variables.Length < 2)
        {
            return (Judge(apart), independent);
        }

        var vine = Array.Find(fit.Vines, candidate => model.Leads(candidate, variables));
        if (vine is null)
        {
            // The fit was on its way when the site file changed. The next one is made for this asset.
            return (Figure.Unknown(Reason.TooLittleData), independent);
        }

        return (Judge(apart with { Inputs = tails => DependentSea(model, vine, variables, tails) }), independent);

        Figure Judge(RandomSea sea) => Predictive.Raise(sea.Judge(bound, SampleSize, random));
    }

    private static IRandomInput[] IndependentSea(JointModel model, SeaVariable[] variables, TailCase tails) =>
        [.. variables.Select(variable => new IndependentInput((int)variable, model.MarginOf(variable)!.For(tails)))];

    private static IRandomInput[] DependentSea(JointModel model, Vine vine, SeaVariable[] variables, TailCase tails)
    {
        var sea = VineInput.Create(vine, [], model.Inputs(vine, 0, variables, tails));
        return [LimitedInput.Apply(sea, SeaLimits.Among(variables))];
    }
}
