using Plimsoll.Reliability.Metamodels;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Methods;

/// <summary>
/// Classifies a pool of samples with few calls, each made where a surrogate is least sure of the margin's sign: AK-MCS
/// (Echard, Gayton and Lemaire 2011), and with a polynomial trend and several points a step, APCK-MCS and APCKKm-MCS
/// (Okoro 2023).
/// </summary>
internal sealed class ActiveLearning(
    ReliabilityProblem problem,
    RandomStream random,
    bool polynomialTrend,
    int pointsPerStep,
    int threads
)
{
    public const int LargestPool = 1_000_000;

    // The first pool is enough if it holds this many failures, which give a coefficient of variation of 5%.
    private const int FirstPool = 100_000;
    private const int EnoughFailures = 400;

    private const int FewestFirstRuns = 12;
    private const int MostCalls = 600;
    private const int MostTrendDegree = 3;

    // About this many points nearest to failure are examined first. A thinned pool shows how near they are.
    private const int ShortlistSize = 3000;
    private const int ShortlistThinning = 16;

    // Beyond two standard errors the sign is wrong once in 44 at worst.
    private const double SureU = 2;

    // The surrogate's errors are checked against the latest calls, none of which counts for over ten standard errors.
    private const int RecentCalls = 10;
    private const double LargestSquaredSurprise = 100;

    private const int FewestCallsWithOneSign = 30;

    // Keeps a cluster of points that are all but sure from having no weight.
    private const double LeastWeight = 1e-300;

    private const int PointsPerTask = 2048;

    private readonly NormalStream normal = new(random);

    // The calls so far: the surrogate's inputs, and the margin.
    private readonly List<double[]> runInputs = [];
    private readonly List<double> runMargins = [];

    // The true margin at the points of the pool that have been called, by index.
    private readonly Dictionary<int, double> calledMargins = [];

    // For each of those calls, the square of how many standard errors the prediction was off.
    private readonly List<double> squaredSurprises = [];

    private double[][] poolInputs = [];
    private Scaling? scaling;

    /// <summary>The pool's scores, by coordinate.</summary>
    public double[][] Pool { get; private set; } = problem.NewPoints(0);

    /// <summary>The margin at each point of the pool, as last predicted.</summary>
    public double[] Margins { get; private set; } = [];

    /// <param name="poolSize">The pool's size; if null, it grows to the largest if it holds too few failures.</param>
    public FailureProbability Run(int? poolSize)
    {
        GrowPool(poolSize ?? FirstPool);
        var design = Designs.LatinHypercube(
            problem.Dimension,
            Math.Max(FewestFirstRuns, problem.Dimension + 2),
            random
        );
        Call(design, SurrogateInputs(design));
        FittedSurrogate<Kriging>? fit = null;
        for (var steps = 0; ; steps++)
        {
            fit = FitSurrogate(fit?.Model);
            PredictPool(fit.Model);
            var uncertain = FindUncertain(fit.Model);
            var isClassified = uncertain.Count == 0;
            var mayGrow = poolSize is null && Margins.Length < LargestPool;
            if (isClassified && mayGrow && CountFailures() < EnoughFailures)
            {
                GrowPool(LargestPool);
            }
            else if (isClassified || runInputs.Count >= MostCalls)
            {
                return Conclude(fit, steps, isClassified);
            }
            else
            {
                Learn(fit.Model, ChooseCalls(uncertain));
            }
        }
    }

    private static double[][] Pick(double[][] points, List<int> indices) =>
        Array.ConvertAll(points, coordinate => indices.Select(i => coordinate[i]).ToArray());

    private int CountFailures() => Margins.Count(ReliabilityProblem.Fails);

    private double[] FiniteRunMargins() => SurrogateMargins.MakeFinite([.. runMargins]);

    // A surrogate's own error is too small when its trend was chosen on the same runs. Recent calls show by how much.
    private double ErrorInflation() =>
        Math.Sqrt(Math.Max(1, squaredSurprises.TakeLast(RecentCalls).DefaultIfEmpty().Average()));

    // The surrogate works in the physical variables, where a limit state is usually far simpler than in the scores.
    private double[][] SurrogateInputs(double[][] scores)
    {
        var count = scores[0].Length;
        var variables = problem.Variables(scores, count);
        scaling ??= Scaling.Fit(variables);
        return scaling.Apply(variables, count);
    }

    private void GrowPool(int size)
    {
        var more = problem.NewPoints(size - Pool[0].Length);
        normal.FillPoints(more);
        Pool = [.. Pool.Zip(more, (old, added) => (double[])[.. old, .. added])];
        poolInputs = SurrogateInputs(Pool);
    }

    private double[] Call(double[][] scores, double[][] inputs)
    {
        var margins = new double[scores[0].Length];
        problem.Evaluate(scores, margins);
        runInputs.AddRange(Rows.Transposed(inputs));
        runMargins.AddRange(margins);
        return margins;
    }

    private FittedSurrogate<Kriging> FitSurrogate(Kriging? previous)
    {
        var inputs = Rows.Transposed(runInputs);
        var margins = FiniteRunMargins();
        var trend = polynomialTrend ? PolynomialChaos.FitSparse(inputs, margins, MostTrendDegree).Model.Basis : null;
        return Kriging.Fit(inputs, margins, trend, near: previous);
    }

    private void PredictPool(Kriging model)
    {
        Margins = Predict(model, poolInputs, withError: false).Mean;
        foreach (var (index, margin) in calledMargins)
        {
            Margins[index] = margin;
        }
    }

    // The error costs far more than the mean, so it is first computed for the points nearest to failure, and for all
    // only to confirm the end.
    private List<Candidate> FindUncertain(Kriging model)
    {
        var thinnedSizes = Margins.Where((_, i) => i % ShortlistThinning == 0).Select(Math.Abs).Order().ToArray();
        var shortlistMargin = thinnedSizes[Math.Min(thinnedSizes.Length - 1, ShortlistSize / ShortlistThinning)];
        var uncertain = RateCandidates(model, shortlistMargin).FindAll(candidate => candidate.IsUncertain);
        if (uncertain.Count > 0)
        {
            return uncertain;
        }

        var all = RateCandidates(model, double.PositiveInfinity);
        uncertain = all.FindAll(candidate => candidate.IsUncertain);
        if (uncertain.Count == 0 && all.Count > 0 && IsUntested())
        {
            uncertain.Add(all.MinBy(candidate => candidate.U));
        }

        return uncertain;
    }

    // A surrogate that has hardly been tried, or has seen only one sign, is sure for no good reason.
    private bool IsUntested()
    {
        var hasSeenBothSigns = runMargins.DistinctBy(ReliabilityProblem.Fails).Count() == 2;
        return calledMargins.Count < (hasSeenBothSigns ? RecentCalls : FewestCallsWithOneSign);
    }

    private List<Candidate> RateCandidates(Kriging model, double largestMargin)
    {
        var indices = Enumerable
            .Range(0, Margins.Length)
            .Where(i => Math.Abs(Margins[i]) <= largestMargin && !calledMargins.ContainsKey(i))
            .ToList();
        var errors = Predict(model, Pick(poolInputs, indices), withError: true).Error;
        var inflation = ErrorInflation();
        return
        [
            .. indices.Select((index, i) => new Candidate(index, Math.Abs(Margins[index]) / (inflation * errors[i]))),
        ];
    }

    // The indices in the pool of the points likeliest to have the wrong sign, no two of them neighbours.
    private List<int> ChooseCalls(List<Candidate> uncertain)
    {
        var inputs = uncertain.ConvertAll(candidate => FailureSample.PointAt(poolInputs, candidate.Index));
        var chancesOfWrongSign = uncertain.ConvertAll(candidate => StandardNormal.Cdf(-candidate.U) + LeastWeight);
        var chosen = Designs.HeaviestOfClusters(inputs, chancesOfWrongSign, pointsPerStep);
        return chosen.ConvertAll(place => uncertain[place].Index);
    }

    // Calls the limit state at some points of the pool, and records how far off the surrogate was there.
    private void Learn(Kriging model, List<int> indices)
    {
        var inputs = Pick(poolInputs, indices);
        var (expected, errors) = Predict(model, inputs, withError: true);
        var margins = Call(Pick(Pool, indices), inputs);
        var finiteMargins = FiniteRunMargins()[^indices.Count..];
        for (var i = 0; i < indices.Count; i++)
        {
            var surprise = (finiteMargins[i] - expected[i]) / errors[i];
            squaredSurprises.Add(Math.Min(LargestSquaredSurprise, Math.Pow(surprise, 2)));
            calledMargins[indices[i]] = margins[i];
        }
    }

    private (double[] Mean, double[] Error) Predict(Kriging model, double[][] points, bool withError)
    {
        var count = points[0].Length;
        var mean = new double[count];
        var error = new double[withError ? count : 0];
        var tasks = (count + PointsPerTask - 1) / PointsPerTask;
        Parallel.For(0, tasks, new ParallelOptions { MaxDegreeOfParallelism = threads }, task =>
        {
            var range = (task * PointsPerTask)..Math.Min(count, (task + 1) * PointsPerTask);
            var part = Array.ConvertAll(points, coordinate => coordinate[range]);
            var wantedError = withError ? error.AsSpan(range) : Span<double>.Empty;
            model.Predict(part, mean.AsSpan(range), wantedError);
        });
        return (mean, error);
    }

    private FailureProbability Conclude(FittedSurrogate<Kriging> fit, int steps, bool isClassified)
    {
        var failures = new FailureSample();
        var estimate = Estimate.FromCount(failures.AddFailures(Pool, Margins), Margins.Length);
        var result = failures.ToResult(estimate, problem.Calls) with
        {
            Details = new Dictionary<string, double>
            {
                ["steps"] = steps,
                ["pool"] = Margins.Length,
                ["leave_one_out_error"] = fit.LeaveOneOutError(FiniteRunMargins()),
            },
        };
        return isClassified ? result : AllowForUncertainSigns(result, fit.Model);
    }

    // Widens the interval to the counts with every margin at the low end of its error, and at the high end.
    private FailureProbability AllowForUncertainSigns(FailureProbability result, Kriging model)
    {
        var errors = Predict(model, poolInputs, withError: true).Error;
        var inflation = ErrorInflation();
        Estimate CountShiftedBy(double standardErrors)
        {
            var failed = Margins.Where((margin, i) => margin + (standardErrors * inflation * errors[i]) <= 0).Count();
            return Estimate.FromCount(failed, Margins.Length);
        }

        var estimate = result.Estimate.Spanning(CountShiftedBy(-SureU)).Spanning(CountShiftedBy(SureU));
        var warning = $"It stopped at {MostCalls} calls with signs still in doubt, which the interval allows for.";
        return result.WithWarning(warning) with { Estimate = estimate };
    }

    /// <param name="Index">A point of the pool.</param>
    /// <param name="U">The learning function: how many standard errors its predicted margin is from 0.</param>
    private readonly record struct Candidate(int Index, double U)
    {
        public bool IsUncertain => U < SureU;
    }
}
