using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Methods;

/// <summary>One run of subset simulation.</summary>
/// <param name="Probability">The failure probability; a rough upper bound if no point failed.</param>
/// <param name="Failures">The points of the last level that fail.</param>
/// <param name="Calls">How many points its problem had evaluated by then.</param>
internal sealed record SubsetRun(double Probability, FailureSample Failures, long Calls);

/// <summary>
/// Subset simulation (Au and Beck 2001), with adaptive conditional sampling (Papaioannou, Betz, Zwirglmaier and Straub
/// 2015).
/// </summary>
internal sealed class SubsetSimulation
{
    /// <summary>The points of one Markov chain. Each level is therefore a tenth as likely as the last.</summary>
    public const int ChainLength = 10;

    private const int MostLevels = 20;

    // The proposal's standard deviation starts here, and is tuned towards this share of accepted moves.
    private const double FirstStride = 0.6;
    private const double TargetAcceptance = 0.44;
    private const double ShortestStride = 0.01;

    private readonly ReliabilityProblem problem;
    private readonly RandomStream random;
    private readonly NormalStream normal;
    private readonly int chains;

    // The present level.
    private readonly double[][] points;
    private readonly double[] margins;
    private double stride = FirstStride;

    private SubsetSimulation(ReliabilityProblem problem, RandomStream random, int chains)
    {
        this.problem = problem;
        this.random = random;
        this.chains = chains;
        normal = new NormalStream(random);
        margins = new double[chains * ChainLength];
        points = problem.NewPoints(margins.Length);
    }

    /// <summary>
    /// Independent runs, whose scatter gives the interval: the usual formula leaves out the dependence between levels,
    /// and is too narrow.
    /// </summary>
    public static FailureProbability Run(
        Func<ReliabilityProblem> newProblem,
        RandomStream random,
        int chains,
        int threads
    )
    {
        var runs = Strands.Run(random, threads, (_, seeds) => RunOnce(newProblem(), seeds, chains));
        var failures = FailureSample.Merge(runs.Select(run => run.Failures));
        var probabilities = Array.ConvertAll(runs, run => run.Probability);
        var estimate = failures.IsEmpty ? Estimate.AtMost(probabilities.Max()) : Estimate.FromReplicates(probabilities);
        return failures.ToResult(estimate, runs.Sum(run => run.Calls));
    }

    public static SubsetRun RunOnce(ReliabilityProblem problem, RandomStream random, int chains) =>
        new SubsetSimulation(problem, random, chains).DescendLevels();

    // A margin that is NaN is a failure, and so lies within every level.
    private static bool IsWithinLevel(double margin, double threshold) => !(margin > threshold);

    private SubsetRun DescendLevels()
    {
        normal.FillPoints(points);
        problem.Evaluate(points, margins);
        var levelProbability = 1.0;
        for (var level = 0; level < MostLevels; level++)
        {
            // NaN sorts first, as a failure should.
            var order = Enumerable.Range(0, margins.Length).OrderBy(i => margins[i]).ToArray();
            var threshold = NextThreshold(order);
            var seeds = Array.FindAll(order, i => IsWithinLevel(margins[i], threshold));
            if (ReliabilityProblem.Fails(threshold) || seeds.Length == 0)
            {
                break;
            }

            levelProbability *= (double)seeds.Length / margins.Length;
            SampleLevel(ChooseStarts(seeds), threshold);
        }

        var failures = new FailureSample();
        var failed = failures.AddFailures(points, margins);
        var counted = failed > 0 ? failed : FailureSample.CountIfNoneSeen;
        return new SubsetRun(levelProbability * counted / margins.Length, failures, problem.Calls);
    }

    private double NextThreshold(int[] order)
    {
        var threshold = margins[order[chains - 1]];

        // On a plateau the level is put just below it, in case anything is there.
        var isOnPlateau = threshold == margins[order[^1]];
        return isOnPlateau ? Math.BitDecrement(threshold) : threshold;
    }

    // A stratified choice of one seed for each chain.
    private int[] ChooseStarts(int[] seeds)
    {
        var starts = new int[chains];
        for (var chain = 0; chain < chains; chain++)
        {
            starts[chain] = seeds[(int)((chain + random.Uniform()) * seeds.Length / chains)];
        }

        return starts;
    }

    // Replaces the level by the points of chains that run from some of its points.
    private void SampleLevel(int[] starts, double threshold)
    {
        var startPoints = Array.ConvertAll(points, coordinate => Array.ConvertAll(starts, i => coordinate[i]));
        var current = new ChainStates(startPoints, Array.ConvertAll(starts, i => margins[i]));
        var proposal = new ChainStates(problem.NewPoints(chains), new double[chains]);
        for (var step = 0; step < ChainLength; step++)
        {
            Propose(current, proposal);
            var accepted = Accept(current, proposal, threshold);
            for (var j = 0; j < points.Length; j++)
            {
                current.Points[j].CopyTo(points[j], step * chains);
            }

            current.Margins.CopyTo(margins, step * chains);
            stride = Math.Clamp(stride * Math.Exp(((double)accepted / chains) - TargetAcceptance), ShortestStride, 1);
        }
    }

    private void Propose(ChainStates current, ChainStates proposal)
    {
        var correlation = Math.Sqrt(1 - (stride * stride));
        normal.FillPoints(proposal.Points);
        for (var j = 0; j < points.Length; j++)
        {
            var from = current.Points[j];
            var to = proposal.Points[j];
            for (var chain = 0; chain < chains; chain++)
            {
                to[chain] = (correlation * from[chain]) + (stride * to[chain]);
            }
        }

        problem.Evaluate(proposal.Points, proposal.Margins);
    }

    // Each move keeps the normal law, so it is taken whenever it stays within the level. Returns how many were.
    private int Accept(ChainStates current, ChainStates proposal, double threshold)
    {
        var accepted = 0;
        for (var chain = 0; chain < chains; chain++)
        {
            if (!IsWithinLevel(proposal.Margins[chain], threshold))
            {
                continue;
            }

            accepted++;
            current.Margins[chain] = proposal.Margins[chain];
            for (var j = 0; j < points.Length; j++)
            {
                current.Points[j][chain] = proposal.Points[j][chain];
            }
        }

        return accepted;
    }

    /// <summary>A point for each chain, by coordinate, and the margin there.</summary>
    private sealed record ChainStates(double[][] Points, double[] Margins);
}
