using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Plimsoll.Reliability.Methods;
using Plimsoll.SiteFiles;
using Plimsoll.Statistics.Sampling;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Reliability;

public class SolverTests
{
    [Fact]
    public void Auto_solves_the_benchmark_problems() => Judge(Problems.Benchmarks(), problems: 17);

    [Fact]
    public void Auto_solves_problems_of_other_shapes() => Judge(OtherShapes(), problems: 15);

    [Fact]
    public void The_sampler_of_the_stream_solves_them_too()
    {
        Assert.All(OtherShapes(), shape =>
        {
            for (var seed = 1; seed <= 3; seed++)
            {
                var result = FastSolver.Solve(shape.Problem.NewProblem(), RandomStream.For("test", seed), Effort.Fine);
                Check.Near(shape.Pf, result.Estimate.Value, 0.1);
            }
        });
    }

    [Theory]
    [InlineData("mc")]
    [InlineData("qmc")]
    [InlineData("is")]
    [InlineData("subset")]
    public void A_sampler_has_an_honest_interval_and_no_bias(string method)
    {
        var problem = Normals(3, "(2.5 - (x1 + x2 + x3)/sqrt(3))*exp(x1)");
        var truth = Normal.CDF(0, 1, -2.5);

        var estimates = Enumerable
            .Range(1, 200)
            .Select(seed => problem.Solve(method, method is "is" or "subset" ? 4000 : 40_000, seed).Estimate)
            .ToList();

        Assert.InRange(estimates.Count(estimate => estimate.Low <= truth && truth <= estimate.High), 180, 200);
        var meanWidth = estimates.Average(estimate => estimate.High - estimate.Low);
        var scatter = estimates.Select(estimate => estimate.Value).StandardDeviation();
        Assert.InRange(meanWidth / scatter, 3, 8);
        Check.Near(truth, estimates.Average(estimate => estimate.Value), 0.03);
    }

    [Theory]
    [InlineData("mc")]
    [InlineData("subset")]
    [InlineData("apckkm-mcs")]
    public void The_number_of_threads_changes_no_result(string method)
    {
        var problem = Normals(2, "2 + sin(x1) - x2");

        Assert.Equal(
            new NamedMethodSolver(problem.NewProblem, 1, 20_000, threads: 1).Solve(method).Estimate,
            new NamedMethodSolver(problem.NewProblem, 1, 20_000, threads: 4).Solve(method).Estimate
        );
    }

    // The probabilities are closed forms, or SciPy's quadrature over one variable.
    private static List<(string Name, double Pf, ProblemFile Problem)> OtherShapes() =>
        [
            ("four hyperbolas", 8.03509e-7, Normals(2, "12.5 - abs(x1*x2)")),
            ("outside a sphere", 1.69447e-5, Normals(10, $"40 - {Problems.Sum(1, 10, i => $"x{i}^2")}")),
            ("paraboloid of 100", 3.76944e-4, Normals(100, $"0.1*{Problems.Sum(2, 100, i => $"x{i}^2")} - 4.5 - x1")),
            ("plane of 100", Normal.CDF(0, 1, -4.5), Normals(100, $"45 - {Problems.Sum(1, 100, i => $"x{i}")}")),
            (
                "100 exponentials",
                1.61057e-4,
                Problems.Of(
                    $"140 - {Problems.Sum(1, 100, i => $"x{i}")}",
                    Enumerable.Repeat("exponential, mean: 1", 100)
                )
            ),
            ("waves", 3.0094e-4, Normals(2, "4 + sin(3*x1) - x2")),
            ("two design points", 3.01631e-3, Normals(2, "5 - x2 - 0.5*(x1 - 0.1)^2")),
            ("parallel", 1.17748e-5, Normals(3, "max(2 - x1, max(2 - x2, 2 - x3))")),
            (
                "series of ten",
                1.33449e-4,
                Normals(
                    10,
                    Enumerable.Range(2, 9).Aggregate("4.2 - x1", (all, i) => $"min({all}, {i * i}*(4.2 - x{i}))")
                )
            ),
            ("island", 2.57008e-4, Normals(2, "(x1 - 3)^2 + (x2 + 2)^2 - 0.25")),
            ("step", Math.Pow(Normal.CDF(0, 1, -2), 2), Normals(2, "if(x1 > 2, if(x2 > 2, -1, 1), 1)")),
            ("likely", Normal.CDF(0, 1, 1), Normals(4, "(x1 + x2 + x3 + x4)/2 - 1")),
            (
                "series of 40",
                1 - Math.Pow(Normal.CDF(0, 1, 4.5), 40),
                Normals(40, Enumerable.Range(2, 39).Aggregate("4.5 - x1", (all, i) => $"min({all}, 4.5 - x{i})"))
            ),
            (
                "outside a cube",
                1 - Math.Pow(1 - (2 * Normal.CDF(0, 1, -4)), 8),
                Normals(8, $"4 - {Enumerable.Range(2, 7).Aggregate("abs(x1)", (all, i) => $"max({all}, abs(x{i}))")}")
            ),
            (
                "two parallel groups",
                1 - Math.Pow(1 - Math.Pow(Normal.CDF(0, 1, -2), 3), 2),
                Normals(6, "min(max(2 - x1, max(2 - x2, 2 - x3)), 50*max(2 + x4, max(2 - x5, 2 + x6)))")
            ),
        ];

    private static ProblemFile Normals(int count, string limitState) =>
        Problems.Of(limitState, Enumerable.Repeat(Problems.StandardNormal, count));

    private static void Judge(List<(string Name, double Pf, ProblemFile Problem)> cases, int problems)
    {
        var runs = new List<BenchmarkRun>();
        foreach (var (name, truth, problem) in cases)
        {
            for (var seed = 1; seed <= 20; seed++)
            {
                runs.Add(new BenchmarkRun(name, truth, problem.Solve("auto", seed: seed)));
            }
        }

        var byProblem = runs.GroupBy(run => run.Problem).ToList();
        var output = TestContext.Current.TestOutputHelper;
        foreach (var problem in byProblem)
        {
            output.WriteLine(
                $"{problem.Key}: {problem.Count(IsClose)} close, worst {problem.Max(run => run.RelativeError):P1}, "
                    + $"{problem.Count(run => run.CoversTruth)} covered, median {MedianCalls(problem)} calls"
            );
        }

        var covered = runs.Count(run => run.CoversTruth);
        output.WriteLine($"all: {covered} covered, median {MedianCalls(runs)} calls");

        Assert.Equal(problems, byProblem.Count);
        Assert.All(byProblem, problem => Assert.InRange(problem.Count(IsClose), 19, 20));
        Assert.InRange(covered, 0.9 * runs.Count, runs.Count);
        Assert.InRange(MedianCalls(runs), 1, 30_000);
    }

    private static bool IsClose(BenchmarkRun run) => run.RelativeError <= 0.1;

    private static long MedianCalls(IEnumerable<BenchmarkRun> runs)
    {
        var calls = runs.Select(run => run.Result.Calls).Order().ToList();
        return calls[calls.Count / 2];
    }
}
