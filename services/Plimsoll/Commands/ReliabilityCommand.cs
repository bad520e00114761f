using System.CommandLine;
using Plimsoll.Hosting;
using Plimsoll.Reliability.Metamodels;
using Plimsoll.Reliability.Methods;
using Plimsoll.SiteFiles;
using Plimsoll.Statistics;

namespace Plimsoll.Commands;

internal sealed class ReliabilityCommand : Command
{
    private const int MostDriversShown = 10;
    private const int ImportanceDecimals = 4;

    private readonly Terminal terminal;

    private readonly Argument<string> path = new("PROBLEM")
    {
        Description = "A YAML or JSON file with variables and a limit_state.",
    };

    private readonly Option<string> method = new("--method")
    {
        Description = "How.",
        DefaultValueFactory = _ => NamedMethodSolver.Auto,
    };

    private readonly Option<long> seed = new("--seed") { Description = "The seed of the samples." };

    private readonly Option<long?> samples = new("--samples")
    {
        Description =
            "The samples of mc, qmc and is, the most for auto, those of a level for subset, the runs of pce and apce, "
            + "or the pool of active learning.",
    };

    private readonly Option<int> threads = new("--threads")
    {
        Description = "The most threads. It changes no result.",
        DefaultValueFactory = _ => Environment.ProcessorCount,
    };

    private readonly Option<bool> json = Flags.Json();

    public ReliabilityCommand(Terminal terminal)
        : base("reliability", "Find the failure probability of one problem.")
    {
        this.terminal = terminal;
        method.AcceptOnlyFromAmong(NamedMethodSolver.Methods);
        samples.Validators.Add(result =>
            Flags.Require(
                result,
                count => count is >= NamedMethodSolver.FewestSamples and <= NamedMethodSolver.MostSamples,
                $"from {NamedMethodSolver.FewestSamples} to {NamedMethodSolver.MostSamples}"
            )
        );
        threads.Validators.Add(result => Flags.Require(result, count => count >= 1, "1 or more"));
        Add(path);
        Add(method);
        Add(seed);
        Add(samples);
        Add(threads);
        Add(json);
        SetAction(RunAsync);
    }

    private static async Task<FailureProbability> SolveAsync(
        NamedMethodSolver solver,
        string methodName,
        CancellationToken cancellation
    )
    {
        try
        {
            // A solver stops only at its next batch of points, and the command does not wait for that.
            return await Task.Run(() => solver.Solve(methodName), cancellation).WaitAsync(cancellation);
        }
        catch (FitException failure)
        {
            throw new PipelineException(
                $"{methodName} cannot solve this problem: {failure.Message}. Try --method auto."
            );
        }
    }

    private static List<Driver> RankDrivers(ProblemFile problem, FailureProbability result)
    {
        var drivers = problem.Names.Zip(result.Importance, (name, share) => new Driver(name, share));
        return [.. drivers.OrderByDescending(driver => driver.Share)];
    }

    // With dependence, the index of a score is not that of its variable, so none is given.
    private static Dictionary<string, SobolIndices> SobolByName(ProblemFile problem, FailureProbability result) =>
        problem.IsIndependent ? problem.Names.Zip(result.Sobol).ToDictionary() : [];

    private static double? NullIfNaN(double value) => double.IsNaN(value) ? null : value;

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var problem = ProblemFile.Read(parsed.GetRequiredValue(path));
        var methodName = parsed.GetRequiredValue(method);
        var solver = new NamedMethodSolver(
            problem.NewProblem,
            parsed.GetValue(seed),
            parsed.GetValue(samples),
            parsed.GetValue(threads),
            cancellation
        );
        var result = await SolveAsync(solver, methodName, cancellation);
        terminal.WarnAll(result.Warnings);
        if (parsed.GetValue(json))
        {
            PrintJson(problem, methodName, result);
        }
        else
        {
            PrintTable(problem, methodName, result);
        }
    }

    private void PrintJson(ProblemFile problem, string methodName, FailureProbability result)
    {
        var sobol = SobolByName(problem, result);
        var importance = RankDrivers(problem, result)
            .ToDictionary(driver => driver.Name, driver => Math.Round(driver.Share, ImportanceDecimals));
        terminal.Json(
            new
            {
                Pf = result.Estimate.Value,
                Low = NullIfNaN(result.Estimate.Low),
                High = NullIfNaN(result.Estimate.High),
                Calls = result.Calls,
                Method = methodName,
                Importance = importance,
                Sobol = sobol.Count > 0 ? sobol : null,
                Details = result.Details.Where(detail => double.IsFinite(detail.Value)).ToDictionary(),
                Warnings = result.Warnings,
            }
        );
    }

    private void PrintTable(ProblemFile problem, string methodName, FailureProbability result)
    {
        var (pf, low, high) = result.Estimate;
        List<string[]> rows =
        [
            ["pf", $"{pf:g4}"],
            ["95% interval", double.IsNaN(low) ? "none" : $"{low:g4} to {high:g4}"],
            ["method", methodName],
            ["calls", $"{result.Calls}"],
        ];
        foreach (var (name, value) in result.Details)
        {
            rows.Add([name, $"{value:g5}"]);
        }

        var sobol = SobolByName(problem, result);
        foreach (var (name, share) in RankDrivers(problem, result).Take(MostDriversShown))
        {
            var text = $"{100 * share:F1}%";
            if (sobol.TryGetValue(name, out var indices))
            {
                text += $"; Sobol index {indices.First:F3}, total {indices.Total:F3}";
            }

            rows.Add([$"share of {name}", text]);
        }

        terminal.Table([.. rows]);
    }

    /// <summary>A variable, and its share in what sets failure apart.</summary>
    private sealed record Driver(string Name, double Share);
}
