using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Status;
using Plimsoll.Models;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Simulation;

/// <summary>pf_year: the probability of failure within a year under the climate's storms.</summary>
internal static class YearRisk
{
    private const double ShortRecordYears = 3;

    // Samples of the capacity. The light and the heavy case only bound the interval, and without storms a sample is
    // cheap.
    private const int CentralCapacities = 128;
    private const int BoundingCapacities = CentralCapacities / 2;
    private const int CapacitiesWithoutStorms = 4 * CentralCapacities;

    // Scatter within a step smooths the outcome of a storm, so fewer storms do, and each costs ten times as much.
    private const int StormsPerPeak = 512;
    private const int StormsPerPeakWithScatter = 128;

    /// <param name="asset">The asset, with a model for each of its responses.</param>
    /// <param name="model">The storms of its variables; null if it reads none.</param>
    /// <param name="step">The length of a step, in seconds.</param>
    /// <param name="random">The source of samples.</param>
    public static Figure Solve(Asset asset, StormModel? model, long step, RandomStream random)
    {
        if (model is null)
        {
            return WithoutStorms(asset.Structure, step, random);
        }

        var hasScatter = asset.Structure.PerStep.Length > 0;
        var stormsPerPeak = hasScatter ? StormsPerPeakWithScatter : StormsPerPeak;
        var storms = new StormSynthesis(model, asset.Variables, stormsPerPeak, random);
        var figure = Figure.From(asset.Structure, SolveCase);
        return model.Years < ShortRecordYears ? figure.With(Reason.ShortRecord) : figure;

        FailureProbability SolveCase(Structure variant, TailCase tails, FailureProbability? central)
        {
            var capacities = central is null ? CentralCapacities : BoundingCapacities;
            return AnnualFailure.Solve(variant, storms.Under(tails), random, capacities);
        }
    }

    private static Figure WithoutStorms(Structure structure, long step, RandomStream random)
    {
        var stepsInYear = (double)Duration.Year / step;
        return Figure.From(structure, (variant, _, _) =>
            AnnualFailure.Solve(variant, StormSet.Featureless(stepsInYear), random, CapacitiesWithoutStorms)
        );
    }
}
