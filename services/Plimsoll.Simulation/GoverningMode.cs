using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Reliability.Kernels;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Simulation;

/// <summary>
/// Names the limit state that governs a step: the one that is likeliest to fail, or, if none may, the one that the
/// least growth of the weather would fail.
/// </summary>
internal sealed class GoverningMode(Asset asset)
{
    private const double TrialGrowth = 1.1;

    // Keeps the headroom finite where a margin does not change with the weather.
    private const double LeastChange = 1e-100;

    private readonly string[] names =
    [
        .. asset.LimitStateNames.Concat(asset.Network is null ? [] : [StatusNote.Network]).Distinct(),
    ];

    /// <summary>The name that every row has, if the asset has only one; otherwise null.</summary>
    public string? Only => names is [var only] ? only : null;

    /// <param name="judge">The judge of the asset's structure.</param>
    /// <param name="seas">The seas of the step, by slot.</param>
    /// <param name="probability">The step's pf_now.</param>
    public string Find(SeaJudge judge, double[][] seas, double probability)
    {
        if (probability <= FailureProbability.Floor)
        {
            return Nearest(judge, seas);
        }

        var columns = Rows.Transposed(seas);
        var failures = new double[asset.LimitStateNames.Length];
        for (var mode = 0; mode < failures.Length; mode++)
        {
            var least = judge.Indices(mode, columns, seas.Length).Min();
            var allOrNothing = least > 0 ? 0 : 1;
            failures[mode] = judge.Modes[mode].IsSharp ? allOrNothing : StandardNormal.Cdf(-least);
        }

        // What the asset's own limit states leave unexplained is the network's.
        var likeliest = failures.Max();
        if (asset.Network is not null && probability - failures.Sum() > likeliest)
        {
            return StatusNote.Network;
        }

        var leading = Enumerable.Range(0, failures.Length).Where(mode => failures[mode] == likeliest).ToList();
        return leading is [var only] ? NameOf(only) : Nearest(judge, seas, leading);
    }

    // Directions and the weather's levels have no size. The slots beyond the sea's are the motions' sizes and periods.
    private static double[] Grown(double[] sea, Structure structure)
    {
        var grown = (double[])sea.Clone();
        foreach (var slot in structure.Environment)
        {
            var variable = (SeaVariable)slot;
            var hasSize = variable >= SeaVariable.Own1 || (!variable.IsDirection() && !variable.IsLevel());
            grown[slot] *= hasSize ? TrialGrowth : 1;
        }

        return grown;
    }

    private string NameOf(int mode) => asset.LimitStateNames.ElementAtOrDefault(mode) ?? StatusNote.Network;

    // A margin over its own change has no unit, so margins in metres and in kilonewtons can be compared.
    private string Nearest(SeaJudge judge, double[][] seas, List<int>? among = null)
    {
        double[][] trials = [.. seas, .. seas.Select(sea => Grown(sea, judge.Structure))];
        var margins = judge.MedianMargins(Rows.Transposed(trials), trials.Length);
        double Headroom(int mode)
        {
            var least = double.PositiveInfinity;
            for (var sea = 0; sea < seas.Length; sea++)
            {
                var margin = margins[mode][sea];
                var change = Math.Abs(margin - margins[mode][seas.Length + sea]);
                least = Math.Min(least, margin / Math.Max(change, LeastChange));
            }

            return least;
        }

        return NameOf((among ?? Enumerable.Range(0, margins.Length)).MinBy(Headroom));
    }
}
