using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Reliability.Problems;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Simulation;

/// <summary>The probability of failure in a step whose sea state is drawn from the window's model.</summary>
internal static class WindowRisk
{
    /// <summary>With the model's dependence, and without. The model must cover the asset's variables.</summary>
    public static (Figure Joint, Figure Independent) Of(
        Asset asset,
        Structure structure,
        WindowFit fit,
        RandomStream random
    )
    {
        var model = fit.Model;
        Figure Solve(Func<TailCase, IEnumerable<IRandomInput>> sea) =>
            Figure.Of(structure, (variant, tails) => variant.InOneStep(variant.NewBatch(), sea(tails)), random);

        var independent = Solve(tails =>
            asset.Variables.Select(variable => new IndependentInput(
                (int)variable,
                model.MarginOf(variable)!.For(tails)
            ))
        );
        return asset.Variables.Length < 2 ? (independent, independent)
            : Array.Find(fit.Vines, vine => model.Leads(vine, asset.Variables)) is { } own
                ? (
                    Solve(tails =>
                        [
                            LimitedInput.Of(
                                VineInput.Of(own, [], model.Inputs(own, 0, asset.Variables, tails)),
                                SeaLimits.Among(asset.Variables)
                            ),
                        ]
                    ),
                    independent
                )
            // The fit was on its way when the site file changed. The next is made for this asset.
            : (Figure.Unknown(Reason.TooLittleData), independent);
    }
}
