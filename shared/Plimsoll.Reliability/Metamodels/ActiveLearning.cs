using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>
/// Classifies a pool of samples with few calls, each made where a surrogate is least sure of the margin's sign: AK-MCS (Echard, Gayton and Lemaire 2011),
/// and with a polynomial trend and several points a step, APCK-MCS and APCKKm-MCS (Okoro 2023).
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

    private const int FirstPool = 100_000;
    private const int MostCalls = 600;
    private const int Shortlist = 3000;
    private const int RecentCalls = 10;

    // Beyond two standard errors the sign is wrong once in 44 at worst.
    private const double Sure = 2;

    private readonly NormalStream normal = new(random);
    private readonly List<double[]> runs = [];
    private readonly List<double> values = [];
    private readonly Dictionary<int, double> known = [];
    private double[][] physical = [];
    private readonly List<double> surprises = [];
    private Scaling? scaling;

    /// <summary>The pool's scores, by coordinate.</summary>
    public double[][] Pool { get; private set; } = problem.NewPoints(0);

    /// <summary>The margin at each point of the pool, as last predicted.</summary>
    public double[] Margins { get; private set; } = [];

    // A surrogate's own error is too small when its trend was chosen on the same runs. The latest calls show by how much.
    private double Distrust => Math.Sqrt(Math.Max(1, surprises.TakeLast(RecentCalls).DefaultIfEmpty().Average()));

    /// <summary>The results, with those outside a formula's domain replaced by a failure as deep as the others are wide.</summary>
    public static double[] Finite(double[] results)
    {
        var size = results.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty(1).Max();
        return Array.ConvertAll(results, result => double.IsNaN(result) ? -size : Math.Clamp(result, -size, size));
    }

    /// <param name="poolSize">The pool's size; if null, it grows until it holds about 400 failures.</param>
    public Solution Run(int? poolSize)
    {
        Grow(poolSize ?? FirstPool);
        var design = Designs.LatinHypercube(problem.Dimension, Math.Max(12, problem.Dimension + 2), random);
        Call(design, Inputs(design));
        Fitted<Kriging>? fit = null;
        for (var steps = 0; ; steps++)
        {
            var points = Rows.Transposed(runs);
            var results = Finite([.. values]);
            fit = Kriging.Fit(
                points,
                results,
                polynomialTrend ? PolynomialChaos.Sparse(points, results, 3).Model.Basis : null,
                near: fit?.Model
            );
            var doubtful = Doubtful(fit.Model);
            var failures = Margins.Count(ReliabilityProblem.Fails);
            if (doubtful.Count == 0 && poolSize is null && failures < 400 && Margins.Length < LargestPool)
            {
                Grow(LargestPool);
            }
            else if (doubtful.Count == 0 || runs.Count >= MostCalls)
            {
                return Conclude(fit, results, failures, steps, doubtful.Count > 0);
            }
            else
            {
                var chosen = Designs
                    .HeaviestOfClusters(
                        doubtful.ConvertAll(point => FailureSample.PointAt(physical, point.Index)),
                        doubtful.ConvertAll(point => StandardNormal.Cdf(-point.U) + 1e-300),
                        pointsPerStep
                    )
                    .ConvertAll(at => doubtful[at].Index);
                var (expected, errors) = Predict(fit.Model, Pick(physical, chosen), withError: true);
                Call(Pick(Pool, chosen), Pick(physical, chosen));
                surprises.AddRange(
                    Finite([.. values])[^chosen.Count..]
                        .Select((value, i) => Math.Min(100, Math.Pow((value - expected[i]) / errors[i], 2)))
                );
                chosen.Zip(values[^chosen.Count..]).ToList().ForEach(call => known[call.First] = call.Second);
            }
        }
    }

    private static double[][] Pick(double[][] points, List<int> indices) =>
        Array.ConvertAll(points, coordinate => indices.Select(i => coordinate[i]).ToArray());

    // The surrogate works in the physical variables, where a limit state is usually far simpler than in the scores.
    private double[][] Inputs(double[][] scores)
    {
        var variables = problem.Variables(scores, scores[0].Length);
        return (scaling ??= Scaling.Of(variables)).Apply(variables, scores[0].Length);
    }

    private void Grow(int size)
    {
        var more = problem.NewPoints(size - Pool[0].Length);
        Array.ForEach(more, coordinate => normal.Fill(coordinate));
        Pool = [.. Pool.Zip(more, (old, added) => (double[])[.. old, .. added])];
        physical = Inputs(Pool);
    }

    private void Call(double[][] scores, double[][] inputs)
    {
        var results = new double[scores[0].Length];
        problem.Evaluate(scores, results);
        runs.AddRange(Rows.Transposed(inputs));
        values.AddRange(results);
    }

    // The error costs far more than the mean, so it is first computed for the points nearest to failure, and for all only to confirm the end.
    private List<(int Index, double U)> Doubtful(Kriging model)
    {
        Margins = Predict(model, physical, withError: false).Mean;
        known.ToList().ForEach(call => Margins[call.Key] = call.Value);
        var sample = Margins.Where((_, i) => i % 16 == 0).Select(Math.Abs).Order().ToArray();
        foreach (var reach in (double[])[sample[Math.Min(sample.Length - 1, Shortlist / 16)], double.PositiveInfinity])
        {
            List<int> indices =
            [
                .. Enumerable
                    .Range(0, Margins.Length)
                    .Where(i => Math.Abs(Margins[i]) <= reach && !known.ContainsKey(i)),
            ];
            var errors = Predict(model, Pick(physical, indices), withError: true).Error;
            var ranked = indices
                .Select((index, i) => (Index: index, U: Math.Abs(Margins[index]) / (Distrust * errors[i])))
                .ToList();
            if (ranked.FindAll(point => point.U < Sure) is { Count: > 0 } doubtful)
            {
                return doubtful;
            }

            // A surrogate that is untested, or has seen only one sign, is sure for no good reason, and is tried further for a while.
            if (
                double.IsInfinity(reach)
                && ranked.Count > 0
                && known.Count < (values.DistinctBy(ReliabilityProblem.Fails).Count() < 2 ? 30 : RecentCalls)
            )
            {
                return [ranked.MinBy(point => point.U)];
            }
        }

        return [];
    }

    private (double[] Mean, double[] Error) Predict(Kriging model, double[][] points, bool withError)
    {
        const int Piece = 2048;
        var count = points[0].Length;
        var mean = new double[count];
        var error = new double[withError ? count : 0];
        Parallel.For(0, (count + Piece - 1) / Piece, new ParallelOptions { MaxDegreeOfParallelism = threads }, piece =>
        {
            var range = (piece * Piece)..Math.Min(count, (piece + 1) * Piece);
            model.Predict(
                Array.ConvertAll(points, coordinate => coordinate[range]),
                mean.AsSpan(range),
                withError ? error.AsSpan(range) : []
            );
        });
        return (mean, error);
    }

    private Solution Conclude(Fitted<Kriging> fit, double[] results, int failures, int steps, bool capped)
    {
        var sample = new FailureSample();
        var estimate = Estimate.OfCount(failures, Margins.Length);
        sample.AddFailures(Pool, Margins);
        foreach (var side in capped ? (int[])[-1, 1] : [])
        {
            var errors = Predict(fit.Model, physical, withError: true).Error;
            estimate = estimate.Spanning(
                Estimate.OfCount(
                    Margins.Where((margin, i) => margin + (side * Sure * Distrust * errors[i]) <= 0).Count(),
                    Margins.Length
                )
            );
        }

        var solution = sample.Conclude(estimate, problem.Calls);
        return solution with
        {
            Details = new()
            {
                ["steps"] = steps,
                ["pool"] = Margins.Length,
                ["leave_one_out_error"] = fit.LeaveOneOutError(results),
            },
            Warnings =
            [
                .. solution.Warnings,
                .. capped
                    ? (string[])
                        [$"It stopped at {MostCalls} calls with signs still in doubt, which the interval allows for."]
                    : [],
            ],
        };
    }
}
