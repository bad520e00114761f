using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Status;
using Plimsoll.Models;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Simulation;

/// <summary>The probability of failure within a year under the climate's storms.</summary>
internal static class YearRisk
{
    private const double ShortRecordYears = 3;
    private const int Capacities = 128;

    /// <param name="asset">The asset, with a model for each of its responses.</param>
    /// <param name="model">The storms of its variables; null if it reads none.</param>
    /// <param name="step">The length of a step.</param>
    /// <param name="random">The source of samples.</param>
    public static Figure Of(Asset asset, StormModel? model, long step, RandomStream random)
    {
        // Scatter within a step smooths the outcome of a storm, so fewer storms do, and each costs ten times as much.
        var storms = model is null
            ? null
            : new StormSynthesis(model, asset.Variables, asset.Structure.PerStep.Length > 0 ? 128 : 512, random);
        var figure = Figure.Of(asset.Structure, (variant, tails, central) =>
            storms is null
                ? AnnualFailure.Of(variant, StormSet.Featureless((double)Duration.Year / step), random, 4 * Capacities)
                : AnnualFailure.Of(variant, storms.Under(tails), random, central is null ? Capacities : Capacities / 2)
        );
        return model?.Years < ShortRecordYears ? figure.With(Reason.ShortRecord) : figure;
    }
}
