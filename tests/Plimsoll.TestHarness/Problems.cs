using System.Text.Json;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Problems;
using Plimsoll.SiteFiles;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.TestHarness;

/// <summary>Reliability problems, written as a user would write them.</summary>
internal static class Problems
{
    public const string StandardNormal = "normal, mean: 0, sd: 1";

    /// <summary>A problem whose variables x1, x2 and so on have these distributions.</summary>
    public static ProblemFile Of(string limitState, IEnumerable<string> distributions, string more = "")
    {
        var variables = string.Concat(distributions.Select((law, i) => $"  x{i + 1}: {{distribution: {law}}}\n"));
        return ProblemFile.Parse("problem.yaml", $"limit_state: '{limitState}'\n{more}\nvariables:\n{variables}");
    }

    /// <summary>The benchmark problems of the test data folder.</summary>
    public static List<(string Name, double Pf, ProblemFile Problem)> Benchmarks()
    {
        var text = File.ReadAllText(TestData.Path("reference/reliability-problems.json"));
        var benchmarks = new List<(string, double, ProblemFile)>();
        foreach (var json in JsonSerializer.Deserialize<JsonElement>(text).GetProperty("problems").EnumerateArray())
        {
            var problem = ProblemFile.Parse("problem.json", json.GetRawText());
            benchmarks.Add((json.GetProperty("name").GetString(), json.GetProperty("pf").GetDouble(), problem));
        }

        return benchmarks;
    }

    /// <summary>The terms for i from <paramref name="first"/> to <paramref name="last"/>, added up.</summary>
    public static string Sum(int first, int last, Func<int, string> term) =>
        $"({string.Join(" + ", Enumerable.Range(first, last - first + 1).Select(term))})";

    public static FailureProbability Solve(this ProblemFile file, string method, long? samples = null, int seed = 1) =>
        new NamedMethodSolver(file.NewProblem, seed, samples).Solve(method);

    /// <summary>Random points, as scores and as variables, and the margin at each.</summary>
    public static (double[][] Scores, double[][] Variables, double[] Margins) Draw(
        this ReliabilityProblem problem,
        int count,
        int seed
    )
    {
        var scores = problem.NewPoints(count);
        var normal = new NormalStream(RandomStream.For("draw", seed));
        foreach (var coordinate in scores)
        {
            normal.Fill(coordinate);
        }

        return (scores, problem.Variables(scores, count), problem.At(scores));
    }

    public static double[] At(this ReliabilityProblem problem, double[][] scores)
    {
        var margins = new double[scores[0].Length];
        problem.Evaluate(scores, margins);
        return margins;
    }
}
