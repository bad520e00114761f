using MathNet.Numerics.LinearAlgebra;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Studies;

/// <summary>A design, and the reliability index that was computed for it.</summary>
internal readonly record struct DesignTrial(double[] Design, double Index);

/// <summary>
/// Finds the cheapest point of the unit cube whose reliability index reaches a target. The index is slow and noisy, so
/// the search runs on quadratic metamodels of it, each fitted in a box that follows the optimum and shrinks.
/// </summary>
/// <param name="dimension">How many design variables there are.</param>
/// <param name="cost">The cost of a design, which is quick; NaN for a design that has none.</param>
/// <param name="index">Its reliability index.</param>
/// <param name="target">The least index allowed.</param>
/// <param name="random">The source of the trials.</param>
internal sealed class DesignSearch(
    int dimension,
    Func<double[], double> cost,
    Func<double[], double> index,
    double target,
    RandomStream random
)
{
    public const int MostVariables = 8;

    private const int MostRounds = 16;
    private const double SmallestHalfWidth = 0.004;

    // The box shrinks by a factor in each round, but only a little if it holds the optimum back.
    private const double Shrinking = 0.55;
    private const double ShrinkingWhenHeld = 0.85;

    private const int FirstTrialsPerTerm = 4;
    private const int LaterTrialsPerTerm = 2;

    // An index further than this from the target is cut, so that it does not bend the quadratic where that matters.
    private const double LargestIndexOffset = 3;

    // The first model is of the whole cube. If its optimum misses the target by more, a trial is trusted instead.
    private const double LargestFirstMiss = 1;

    // The random search on a model narrows its reach by a factor at a time, down to a share of the box's half-width.
    private const double ReachShrinking = 0.75;
    private const double ShortestReachShare = 1e-4;
    private const int ProposalsPerVariable = 100;

    // The model may err on the unsafe side, so designs with this much more index in hand are offered too.
    private static readonly double[] IndexReserves = [0, 0.005, 0.015, 0.04];

    private TrustRegion region = TrustRegion.WholeCube(dimension);

    // The coefficients of the quadratic that was last fitted, on the scale of the region.
    private double[] coefficients = [];

    /// <summary>The designs that the metamodels were fitted to.</summary>
    public List<DesignTrial> Trials { get; } = [];

    /// <summary>
    /// Runs the search, and gives designs to check in turn: its optimum, that with ever more in hand, and then some of
    /// the trials that met the target, cheapest first.
    /// </summary>
    /// <param name="progress">Receives the share that is done.</param>
    public IEnumerable<double[]> Candidates(Action<double> progress)
    {
        FitModel();
        for (var round = 1; round < MostRounds && region.HalfWidth > SmallestHalfWidth; round++)
        {
            var best = OptimiseModel(target);
            if (
                round == 1
                && FeasibleTrials().FirstOrDefault() is { } cheapest
                && index(best) < target - LargestFirstMiss
            )
            {
                best = cheapest;
            }

            var shrinking = region.HoldsBack(best) ? ShrinkingWhenHeld : Shrinking;
            region = new TrustRegion(best, region.HalfWidth * shrinking);
            progress(ShareDone(round));
            FitModel();
        }

        // A check is slow, so the trials are offered at ever longer intervals: the 1st, 2nd, 4th, 8th and so on.
        return OptimaWithReserves().Concat(FeasibleTrials().Where((_, rank) => int.IsPow2(rank + 1)));
    }

    private static double[] QuadraticTerms(double[] x) =>
        [1, .. x, .. x.SelectMany((a, i) => x[i..].Select(b => a * b))];

    // By the rounds or by the shrinking of the box, whichever is further on.
    private double ShareDone(int round)
    {
        var shrunk = Math.Log(region.HalfWidth / TrustRegion.FirstHalfWidth) / Math.Log(SmallestHalfWidth / Shrinking);
        return Math.Max((double)round / MostRounds, shrunk);
    }

    // Each is searched for only when the one before it has been refused.
    private IEnumerable<double[]> OptimaWithReserves()
    {
        foreach (var reserve in IndexReserves)
        {
            var design = OptimiseModel(target + reserve);
            if (PredictIndex(design) >= target + reserve)
            {
                yield return design;
            }
        }
    }

    // Cheapest first.
    private IEnumerable<double[]> FeasibleTrials() =>
        Trials
            .Where(trial => trial.Index >= target && !double.IsNaN(cost(trial.Design)))
            .Select(trial => trial.Design)
            .OrderBy(cost);

    // Runs new trials in the region, and fits the quadratic to all the trials that lie in it.
    private void FitModel()
    {
        var sequence = new QuasiRandom(dimension, random);
        var trialsPerTerm = Trials.Count == 0 ? FirstTrialsPerTerm : LaterTrialsPerTerm;
        var count = trialsPerTerm * QuadraticTerms(region.Centre).Length;
        for (var i = 0; i < count; i++)
        {
            var design = region.DesignAt(j => sequence.Uniform(i, j));
            Trials.Add(new DesignTrial(design, index(design)));
        }

        var inside = Trials.FindAll(trial => region.Contains(trial.Design));
        var terms = Matrix<double>.Build.DenseOfRows(
            inside.Select(trial => QuadraticTerms(region.Scale(trial.Design)))
        );
        var indices = inside.Select(trial =>
            Math.Clamp(trial.Index, target - LargestIndexOffset, target + LargestIndexOffset)
        );
        coefficients = terms.QR().Solve(Vector<double>.Build.DenseOfEnumerable(indices)).ToArray();
    }

    private double PredictIndex(double[] design) => Simd.Dot(coefficients, QuadraticTerms(region.Scale(design)));

    // The cheapest design in the region whose predicted index reaches a level, by a random search that closes in.
    private double[] OptimiseModel(double level)
    {
        var lowest = region.DesignAt(_ => 0);
        var highest = region.DesignAt(_ => 1);
        var best = region.Centre;
        var bestMerit = Rate(best, level);
        var shortestReach = ShortestReachShare * region.HalfWidth;
        for (var reach = 2 * region.HalfWidth; reach > shortestReach; reach *= ReachShrinking)
        {
            for (var proposal = 0; proposal < ProposalsPerVariable * dimension; proposal++)
            {
                var design = Perturb(best, reach, lowest, highest);
                var merit = Rate(design, level);
                if (merit.CompareTo(bestMerit) < 0)
                {
                    best = design;
                    bestMerit = merit;
                }
            }
        }

        return best;
    }

    private double[] Perturb(double[] design, double reach, double[] lowest, double[] highest)
    {
        var moved = new double[dimension];
        for (var j = 0; j < dimension; j++)
        {
            moved[j] = Math.Clamp(design[j] + (reach * ((2 * random.Uniform()) - 1)), lowest[j], highest[j]);
        }

        return moved;
    }

    // Smaller is better, and the shortfall is compared first. So a design that reaches the level beats any that does
    // not, and a design without a cost is the worst.
    private (double Shortfall, double Cost) Rate(double[] design, double level)
    {
        var price = cost(design);
        if (double.IsNaN(price))
        {
            return (Shortfall: double.MaxValue, Cost: 0);
        }

        return (Shortfall: Math.Max(0, level - PredictIndex(design)), Cost: price);
    }
}
