using Plimsoll.Reliability.Metamodels;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Methods;

/// <summary>Solves one reliability problem by a method's name.</summary>
/// <param name="newProblem">Makes a copy of the problem, for one thread.</param>
/// <param name="seed">The seed.</param>
/// <param name="samples">The number of samples, for the methods that take one.</param>
/// <param name="threads">The most threads. It changes no result.</param>
internal sealed class Solver(Func<ReliabilityProblem> newProblem, long seed, long? samples = null, int threads = -1)
{
    private const double HalfWidth = 0.035;
    private const long MostSamples = 400_000;

    public static string[] Methods { get; } =
    ["auto", "mc", "qmc", "form", "sorm", "is", "subset", "pce", "ak-mcs", "apck-mcs", "apckkm-mcs"];

    /// <exception cref="FitException">The method does not suit the problem.</exception>
    public Solution Solve(string method)
    {
        var problem = newProblem();
        var random = RandomStream.For(method, seed);
        return method switch
        {
            _ when problem.Dimension == 0 => Auto(problem, random),
            "auto" => Auto(problem, random),
            "mc" or "qmc" => MonteCarlo.Run(newProblem, random, samples ?? 1_000_000, quasi: method == "qmc", threads),
            "form" or "sorm" => FirstOrder.Run(problem, random, secondOrder: method == "sorm")
                ?? throw new FitException("it finds no design point at which the limit state is smooth"),
            "is" => ImportanceSampling.AtDesignPoints(
                problem,
                random,
                samples is null ? HalfWidth : 0,
                samples ?? MostSamples
            ),
            "subset" => SubsetSimulation.Run(
                newProblem,
                random,
                (int)Math.Clamp((samples ?? 20_000) / 10 / MonteCarlo.Strands, 10, 10_000),
                threads
            ),
            "pce" => ChaosSampling.Run(problem, random, (int)Math.Clamp(samples ?? 300, 10, 5000)),
            "ak-mcs" or "apck-mcs" or "apckkm-mcs" => new ActiveLearning(
                problem,
                random,
                polynomialTrend: method != "ak-mcs",
                pointsPerStep: method == "apckkm-mcs" ? 3 : 1,
                threads
            ).Run(samples is { } pool ? (int)Math.Min(pool, ActiveLearning.LargestPool) : null),
            _ => throw new ArgumentOutOfRangeException(nameof(method), method, "No such method."),
        };
    }

    private Solution Auto(ReliabilityProblem problem, RandomStream random)
    {
        if (problem.Dimension <= 1)
        {
            var exact = FailureProbability.Of(problem, random, Effort.Fine);
            return new Solution(exact.Estimate, problem.Calls, problem.Dimension == 1 ? [1] : [])
            {
                Warnings = exact.LeftDomain ? [FailureSample.DomainWarning] : [],
            };
        }

        var solution = ImportanceSampling.Adaptive(problem, random, HalfWidth, samples ?? MostSamples);
        return solution.Estimate.Low > 0
            ? solution
            : solution with
            {
                Estimate = Estimate.AtMost(
                    Math.Max(
                        FailureProbability.Floor,
                        Math.Min(solution.Estimate.High, BoxBounds.Of(problem, 200).Upper)
                    )
                ),
            };
    }
}
