using System.CommandLine;
using Plimsoll.Hosting;
using Plimsoll.Reliability.Methods;
using Plimsoll.SiteFiles;
using Plimsoll.Statistics;

namespace Plimsoll.Commands;

internal sealed class ReliabilityCommand : Command
{
    private const int MostDriversShown = 10;

    public ReliabilityCommand(Terminal terminal)
        : base("reliability", "Find the failure probability of one problem.")
    {
        var path = new Argument<string>("PROBLEM")
        {
            Description = "A YAML or JSON file with variables and a limit_state.",
        };
        var method = new Option<string>("--method")
        {
            Description = "How.",
            DefaultValueFactory = _ => "auto",
        }.AcceptOnlyFromAmong(Solver.Methods);
        var seed = new Option<long>("--seed") { Description = "The seed of the samples." };
        var samples = new Option<long?>("--samples")
        {
            Description =
                "The samples of mc, qmc and is, the most for auto, those of a level for subset, the runs of pce, or the pool of active learning.",
        };
        var threads = new Option<int>("--threads")
        {
            Description = "The most threads. It changes no result.",
            DefaultValueFactory = _ => Environment.ProcessorCount,
        };
        var json = Flags.Json();
        samples.Validators.Add(result =>
            Flags.Require(result, count => count is >= 10 and <= 1e10, "from 10 to 10000000000")
        );
        threads.Validators.Add(result => Flags.Require(result, count => count >= 1, "1 or more"));
        Add(path);
        Array.ForEach<Option>([method, seed, samples, threads, json], Add);
        SetAction(
            async (parsed, cancellation) =>
            {
                var problem = ProblemFile.Read(parsed.GetRequiredValue(path));
                var name = parsed.GetRequiredValue(method);
                var solver = new Solver(
                    problem.NewProblem,
                    parsed.GetValue(seed),
                    parsed.GetValue(samples),
                    parsed.GetValue(threads)
                );
                Solution solution;
                try
                {
                    solution = await Task.Run(() => solver.Solve(name), cancellation).WaitAsync(cancellation);
                }
                catch (FitException failure)
                {
                    throw new PipelineException(
                        $"{name} cannot solve this problem: {failure.Message}. Try --method auto."
                    );
                }

                Array.ForEach(solution.Warnings, terminal.Warn);
                Show(terminal, problem, name, solution, parsed.GetValue(json));
            }
        );
    }

    private static void Show(Terminal terminal, ProblemFile problem, string method, Solution solution, bool json)
    {
        var (pf, low, high) = solution.Estimate;
        var drivers = problem.Names.Zip(solution.Importance).OrderByDescending(driver => driver.Second).ToList();

        // With dependence, an index of a score is not one of its variable.
        var sobol = problem
            .Names.Zip(problem.IsIndependent ? solution.Sobol : [])
            .ToDictionary(index => index.First, index => new { index.Second.First, index.Second.Total });
        if (json)
        {
            terminal.Json(
                new
                {
                    Pf = pf,
                    Low = double.IsNaN(low) ? (double?)null : low,
                    High = double.IsNaN(high) ? (double?)null : high,
                    solution.Calls,
                    Method = method,
                    Importance = drivers.ToDictionary(driver => driver.First, driver => Math.Round(driver.Second, 4)),
                    Sobol = sobol.Count > 0 ? sobol : null,
                    Details = solution.Details.Where(detail => double.IsFinite(detail.Value)).ToDictionary(),
                    solution.Warnings,
                }
            );
            return;
        }

        terminal.Table([
            ["pf", $"{pf:g4}"],
            ["95% interval", double.IsNaN(low) ? "none" : $"{low:g4} to {high:g4}"],
            ["method", method],
            ["calls", $"{solution.Calls}"],
            .. solution.Details.Select(detail => (string[])[detail.Key, $"{detail.Value:g5}"]),
            .. drivers
                .Take(MostDriversShown)
                .Select(driver =>
                    (string[])
                        [
                            $"share of {driver.First}",
                            $"{100 * driver.Second:F1}%{(sobol.TryGetValue(driver.First, out var index) ? $"; Sobol index {index.First:F3}, total {index.Total:F3}" : "")}",
                        ]
                ),
        ]);
    }
}
