using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Methods;

/// <summary>Subset simulation (Au and Beck 2001), with adaptive conditional sampling (Papaioannou, Betz, Zwirglmaier and Straub 2015).</summary>
internal static class SubsetSimulation
{
    private const int ChainLength = 10;
    private const int MostLevels = 20;

    /// <summary>Independent runs, whose scatter gives the interval: the usual formula leaves out the dependence between levels, and is too narrow.</summary>
    public static Solution Run(Func<ReliabilityProblem> newProblem, RandomStream random, int chains, int threads)
    {
        var runs = MonteCarlo.InStrands(random, threads, (_, seeds) =>
        {
            var problem = newProblem();
            return (Result: Once(problem, seeds, chains), problem.Calls);
        });
        var all = new FailureSample();
        Array.ForEach(runs, run => all.Add(run.Result.Failures));
        double[] values = [.. runs.Select(run => run.Result.Probability)];
        return all.Conclude(
            all.Points.Count == 0 ? Estimate.AtMost(values.Max()) : Estimate.OfReplicates(values),
            runs.Sum(run => run.Calls)
        );
    }

    /// <returns>The probability and points that fail; with none, a rough upper bound.</returns>
    public static (double Probability, FailureSample Failures) Once(
        ReliabilityProblem problem,
        RandomStream random,
        int chains
    )
    {
        var normal = new NormalStream(random);
        var count = chains * ChainLength;
        var points = problem.NewPoints(count);
        var margins = new double[count];
        Array.ForEach(points, coordinate => normal.Fill(coordinate));
        problem.Evaluate(points, margins);
        var probability = 1.0;
        var stride = 0.6;
        for (var level = 0; ; level++)
        {
            // NaN sorts first, as a failure should.
            var order = Enumerable.Range(0, count).OrderBy(i => margins[i]).ToArray();
            var threshold = margins[order[chains - 1]];

            // On a plateau the level is put just below it, if anything is.
            threshold = threshold == margins[order[^1]] ? Math.BitDecrement(threshold) : threshold;
            var seeds = Array.FindAll(order, i => !(margins[i] > threshold));
            if (!(threshold > 0) || seeds.Length == 0 || level == MostLevels)
            {
                var failures = new FailureSample();
                var failed = failures.AddFailures(points, margins);
                return (probability * (failed > 0 ? failed : 3.0) / count, failures);
            }

            probability *= (double)seeds.Length / count;
            int[] starts =
            [
                .. Enumerable
                    .Range(0, chains)
                    .Select(chain => seeds[(int)((chain + random.Uniform()) * seeds.Length / chains)]),
            ];
            (points, margins) = Spread(
                problem,
                normal,
                Array.ConvertAll(points, coordinate => Array.ConvertAll(starts, i => coordinate[i])),
                Array.ConvertAll(starts, i => margins[i]),
                threshold,
                ref stride
            );
        }
    }

    // Each move keeps the normal law, so it is taken whenever it stays within the level.
    private static (double[][] Points, double[] Margins) Spread(
        ReliabilityProblem problem,
        NormalStream normal,
        double[][] current,
        double[] at,
        double threshold,
        ref double stride
    )
    {
        var chains = at.Length;
        var points = problem.NewPoints(chains * ChainLength);
        var margins = new double[chains * ChainLength];
        var proposal = problem.NewPoints(chains);
        var proposed = new double[chains];
        for (var step = 0; step < ChainLength; step++)
        {
            var keep = Math.Sqrt(1 - (stride * stride));
            for (var j = 0; j < proposal.Length; j++)
            {
                normal.Fill(proposal[j]);
                for (var chain = 0; chain < chains; chain++)
                {
                    proposal[j][chain] = (keep * current[j][chain]) + (stride * proposal[j][chain]);
                }
            }

            problem.Evaluate(proposal, proposed);
            int[] moved = [.. Enumerable.Range(0, chains).Where(chain => !(proposed[chain] > threshold))];
            Array.ForEach(moved, chain => at[chain] = proposed[chain]);
            for (var j = 0; j < proposal.Length; j++)
            {
                Array.ForEach(moved, chain => current[j][chain] = proposal[j][chain]);
                current[j].CopyTo(points[j], step * chains);
            }

            at.CopyTo(margins, step * chains);
            stride = Math.Clamp(stride * Math.Exp(((double)moved.Length / chains) - 0.44), 0.01, 1);
        }

        return (points, margins);
    }
}
