using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Methods;

/// <summary>Solves one reliability problem by the method that a user names.</summary>
/// <param name="newProblem">Makes a copy of the problem, for one thread.</param>
/// <param name="seed">The seed of the methods that sample.</param>
/// <param name="samples">The number of samples, for the methods that take one.</param>
/// <param name="threads">The most threads. It changes no result.</param>
/// <param name="cancellation">Stops the method at its next batch of points.</param>
internal sealed class NamedMethodSolver(
    Func<ReliabilityProblem> newProblem,
    long seed,
    long? samples = null,
    int threads = -1,
    CancellationToken cancellation = default
)
{
    /// <summary>The name of <see cref="ThoroughSolver"/>.</summary>
    public const string Auto = "auto";

    public const long FewestSamples = 10;
    public const long MostSamples = 10_000_000_000;

    // Importance sampling stops at this relative half-width of its 95% interval, or after so many samples.
    private const double HalfWidth = 0.035;
    private const long MostImportanceSamples = 400_000;

    private const long DefaultPlainSamples = 1_000_000;

    private const long DefaultSamplesPerLevel = 20_000;
    private const int FewestChains = 10;
    private const int MostChains = 10_000;

    private const long DefaultChaosRuns = 300;
    private const int FewestChaosRuns = 10;
    private const int MostChaosRuns = 5000;

    private const int ClusteredPointsPerStep = 3;

    /// <summary>
    /// The names of the methods, in the order of <see cref="ReliabilityMethod"/>. A name also seeds its method, so it
    /// cannot change.
    /// </summary>
    public static string[] Methods { get; } =
    [Auto, "mc", "qmc", "form", "sorm", "is", "subset", "pce", "apce", "ak-mcs", "apck-mcs", "apckkm-mcs"];

    public static string NameOf(ReliabilityMethod method) => Methods[(int)method];

    /// <exception cref="FitException">The method does not suit the problem.</exception>
    public FailureProbability Solve(string method)
    {
        var problem = NewProblem();
        var random = RandomStream.For(method, seed);
        var nothingIsRandom = problem.Dimension == 0;
        if (method == Auto || nothingIsRandom)
        {
            return ThoroughSolver.Solve(problem, random, HalfWidth, samples ?? MostImportanceSamples);
        }

        return method switch
        {
            "mc" => RunMonteCarlo(random, quasi: false),
            "qmc" => RunMonteCarlo(random, quasi: true),
            "form" => RunFirstOrder(problem, random, secondOrder: false),
            "sorm" => RunFirstOrder(problem, random, secondOrder: true),
            "is" => RunImportanceSampling(problem, random),
            "subset" => RunSubsetSimulation(random),
            "pce" => RunDesign(problem, random).RunHermite(),
            "apce" => RunDesign(problem, random).RunArbitrary(),
            "ak-mcs" => RunActiveLearning(problem, random, polynomialTrend: false, pointsPerStep: 1),
            "apck-mcs" => RunActiveLearning(problem, random, polynomialTrend: true, pointsPerStep: 1),
            "apckkm-mcs" => RunActiveLearning(problem, random, polynomialTrend: true, ClusteredPointsPerStep),
            _ => throw new ArgumentOutOfRangeException(nameof(method), method, "No such method."),
        };
    }

    private static FailureProbability RunFirstOrder(
        ReliabilityProblem problem,
        RandomStream random,
        bool secondOrder
    ) =>
        FirstOrder.Run(problem, random, secondOrder)
        ?? throw new FitException("it finds no design point at which the limit state is smooth");

    private ReliabilityProblem NewProblem()
    {
        var problem = newProblem();
        problem.Cancellation = cancellation;
        return problem;
    }

    private FailureProbability RunMonteCarlo(RandomStream random, bool quasi) =>
        MonteCarlo.Run(NewProblem, random, samples ?? DefaultPlainSamples, quasi, threads);

    private FailureProbability RunImportanceSampling(ReliabilityProblem problem, RandomStream random)
    {
        // A number of samples that was asked for is drawn in full, however narrow the interval gets.
        var halfWidth = samples is null ? HalfWidth : 0;
        return ImportanceSampling.AtDesignPoints(problem, random, halfWidth, samples ?? MostImportanceSamples);
    }

    private FailureProbability RunSubsetSimulation(RandomStream random)
    {
        var chains = (samples ?? DefaultSamplesPerLevel) / SubsetSimulation.ChainLength / Strands.Count;
        return SubsetSimulation.Run(NewProblem, random, (int)Math.Clamp(chains, FewestChains, MostChains), threads);
    }

    private ChaosSampling RunDesign(ReliabilityProblem problem, RandomStream random)
    {
        var runs = (int)Math.Clamp(samples ?? DefaultChaosRuns, FewestChaosRuns, MostChaosRuns);
        return new ChaosSampling(problem, random, runs);
    }

    private FailureProbability RunActiveLearning(
        ReliabilityProblem problem,
        RandomStream random,
        bool polynomialTrend,
        int pointsPerStep
    )
    {
        int? poolSize = samples is { } asked ? (int)Math.Min(asked, ActiveLearning.LargestPool) : null;
        return new ActiveLearning(problem, random, polynomialTrend, pointsPerStep, threads).Run(poolSize);
    }
}
