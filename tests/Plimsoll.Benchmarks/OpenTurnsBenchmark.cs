using System.Diagnostics;
using System.Text.Json;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using Plimsoll.Reliability.Metamodels;
using Plimsoll.Reliability.Methods;
using Plimsoll.SiteFiles;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;
using Plimsoll.TestHarness;

namespace Plimsoll.Benchmarks;

/// <summary>Plimsoll and OpenTURNS on the same problem, one after the other and on one thread each.</summary>
public class OpenTurnsBenchmark : Benchmark
{
    private const int CrudeSamples = 2_000_000;
    private const int Fresh = 100_000;

    private const string Correlations = """
        correlations:
          - {between: [x1, x2], copula: 0.6}
          - {between: [x1, x3], copula: 0.7}
          - {between: [x2, x3], copula: 0.3}
        """;

    [Fact]
    public async Task Sampling_and_Kriging()
    {
        var problem = Problem(dependent: false).NewProblem();
        var design = Designs.LatinHypercube(5, 200, RandomStream.For("design", 1));
        var fresh = problem.Draw(Fresh, 1);
        var scaling = Scaling.Fit(fresh.Variables);
        var runs = scaling.Apply(problem.Variables(design, 200), 200);
        var results = problem.At(design);
        var points = scaling.Apply(fresh.Variables, Fresh);
        var peer = await PeerAsync([.. runs, results], [.. points, fresh.Margins]);
        Say($"OpenTURNS {peer.GetProperty("version")}");

        CompareSampling("independent", Problem(dependent: false), truth: 1.077e-6, peer.GetProperty("independent"));
        CompareSampling("gaussian", Problem(dependent: true), truth: 1.070e-6, peer.GetProperty("gaussian"));

        var fits = Timed(_ => Kriging.Fit(runs, results).Model, 9);
        var mean = new double[Fresh];
        var error = new double[Fresh];
        double Predicting(double[] errors) =>
            Timed(
                _ =>
                {
                    fits.Results[0].Predict(points, mean, errors);
                    return 0;
                },
                5
            ).Seconds;
        var kriging = peer.GetProperty("kriging");
        var meanSeconds = Predicting([]);
        Compare("Kriging, fit", kriging, "fit", fits.Seconds);
        Compare("Kriging, means", kriging, "mean", meanSeconds);
        Compare("Kriging, variances", kriging, "variance", Predicting(error));
        AtMost(
            "Kriging, error against theirs",
            Distance.MSE(mean, fresh.Margins) / fresh.Margins.Variance(),
            kriging.GetProperty("error").GetDouble()
        );
        var covered = mean.Where((value, i) => Math.Abs(value - fresh.Margins[i]) <= 1.96 * error[i]).Count();
        Say($"  95% intervals cover {covered / (double)Fresh:P1}");
    }

    private static ProblemFile Problem(bool dependent) =>
        Problems.Of(
            "x5 - x4*(x1^2/sqrt(x2) + 0.03*x3^2)",
            [
                "weibull, scale: 2.8, shape: 1.5",
                "lognormal, mean: 7, sd: 1.4",
                "gumbel, mean: 10, sd: 4",
                "uniform, min: 0.8, max: 1.2",
                dependent ? "lognormal, mean: 145, sd: 14.5" : "lognormal, mean: 120, sd: 12",
            ],
            dependent ? Correlations : ""
        );

    private static string Csv(double[][] columns) =>
        string.Join('\n', Rows.Transposed(columns).Select(row => string.Join(',', row)));

    private static async Task<JsonElement> PeerAsync(double[][] runs, double[][] fresh)
    {
        using var scratch = new Scratch();
        scratch.Write("runs.csv", Csv(runs));
        scratch.Write("fresh.csv", Csv(fresh));
        var script = Path.Combine(TestData.Repository, "tests", "Plimsoll.Benchmarks", "openturns_timings.py");
        var start = new ProcessStartInfo(
            Environment.GetEnvironmentVariable("PLIMSOLL_PYTHON") ?? "/usr/bin/python3",
            [script, scratch[""]]
        )
        {
            RedirectStandardOutput = true,
        };
        start.Environment["OMP_NUM_THREADS"] = "1";
        start.Environment["OPENBLAS_NUM_THREADS"] = "1";
        using var process = Process.Start(start);
        var output = await process.StandardOutput.ReadToEndAsync(Check.Cancellation);
        Assert.SkipWhen(output.Length == 0, "Needs python3-openturns, or PLIMSOLL_PYTHON set to a Python that has it.");
        return JsonSerializer.Deserialize<JsonElement>(output);
    }

    private void CompareSampling(string name, ProblemFile file, double truth, JsonElement theirs)
    {
        double TrueError(IEnumerable<double> estimates) =>
            estimates.Select(estimate => (estimate / truth) - 1).RootMeanSquare();

        var crude = Timed(
            seed => new NamedMethodSolver(file.NewProblem, seed, CrudeSamples, threads: 1).Solve("mc"),
            9
        );
        Compare($"{name}, crude Monte Carlo", theirs, "crude", crude.Seconds, target: 10);

        var effort = Effort.Fair with { HalfWidth = 0.196 };
        var rare = Timed(
            seed => FastSolver.Solve(file.NewProblem(), RandomStream.For("rare", seed), effort).Estimate.Value,
            200
        );
        var theirEstimates = theirs.GetProperty("estimates").EnumerateArray().Select(estimate => estimate.GetDouble());
        Compare($"{name}, 1e-6", theirs, "rare", rare.Seconds);
        Say($"  true error: {TrueError(rare.Results):P1} against {TrueError(theirEstimates):P1}");
        AtMost($"{name}, 1e-6, true error", TrueError(rare.Results), 0.1);

        var auto = Timed(
            seed => new NamedMethodSolver(file.NewProblem, seed, threads: 1).Solve("auto").Estimate.Value,
            50
        );
        Say($"  auto: {1000 * auto.Seconds:g3} ms, true error {TrueError(auto.Results):P1}");
    }

    private void Compare(string what, JsonElement peer, string key, double seconds, double target = 5) =>
        AtLeast(
            $"{what}, {1000 * seconds:g3} ms against {1000 * peer.GetProperty(key).GetDouble():g4} ms; times as fast",
            peer.GetProperty(key).GetDouble() / seconds,
            target
        );
}
