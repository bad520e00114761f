using Plimsoll.Reliability.Methods;
using Plimsoll.Statistics.Sampling;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Reliability;

public class FailureProbabilityTests
{
    [Fact]
    public void The_benchmark_problems_are_solved_within_five_per_cent_with_honest_intervals()
    {
        var runs = new List<BenchmarkRun>();
        foreach (var (name, truth, problem) in Problems.Benchmarks())
        {
            for (var seed = 1; seed <= 20; seed++)
            {
                var result = FastSolver.Solve(problem.NewProblem(), RandomStream.For("test", seed), Effort.Fine);
                runs.Add(new BenchmarkRun(name, truth, result));
            }
        }

        foreach (var problem in runs.GroupBy(run => run.Problem))
        {
            TestContext.Current.TestOutputHelper.WriteLine(
                $"{problem.Key}: worst error {problem.Max(run => run.RelativeError):P1}, "
                    + $"within 5% {problem.Count(run => run.RelativeError <= 0.05)}, "
                    + $"covered {problem.Count(run => run.CoversTruth)}"
            );
        }

        Assert.Equal(340, runs.Count);
        Assert.InRange(runs.Count(run => run.RelativeError <= 0.05), 0.95 * runs.Count, runs.Count);
        Assert.All(runs, run => Check.Near(run.Truth, run.Result.Estimate.Value, 0.15));
        Assert.InRange(runs.Count(run => run.CoversTruth), 0.9 * runs.Count, runs.Count);
    }
}
