using Plimsoll.Contracts.Models;
using Plimsoll.Statistics.Vines;
using Plimsoll.Tests.Harness;
using static Plimsoll.Benchmarks.Timing;

namespace Plimsoll.Benchmarks;

/// <summary>Selection, fit and the inverse Rosenblatt transform on one thread, for the data and models that vinecopulib was timed on.</summary>
public class VineBenchmark
{
    [Theory]
    [InlineData("a3")]
    [InlineData("b3")]
    [InlineData("a6")]
    public async Task Fit_and_draw(string name)
    {
        var (data, vine) = (Copulas.Reference($"{name}-train"), ModelFile.Read(TestData.Path($"reference/vines/{name}-parametric.json")).Vine);
        var (random, size) = (new Random(1), vine.Order.Length);
        var uniforms = Enumerable.Range(0, 1_000_000 * size).Select(_ => random.NextDouble()).ToArray();

        Say($"{name}: selection and fit {Timed(_ => VineFit.Of(data, new VineOptions()), 5).Seconds:F3} s");
        var draws = Timed(
            _ =>
            {
                var drawn = (double[])uniforms.Clone();
                for (var at = 0; at < drawn.Length; at += size)
                {
                    vine.Draw(drawn.AsSpan(at, size));
                }

                return drawn;
            },
            3);
        var back = draws.Results[0][..(20_000 * size)].Chunk(size).ToList();
        back.ForEach(row => vine.Rosenblatt(row));
        Say($"{name}: a million draws {draws.Seconds:F3} s; largest round-trip error {back.SelectMany(row => row).Zip(uniforms, (a, b) => Math.Abs(a - b)).Max():g2}");

        var processes = new List<double>();
        for (var run = 0; run < 5; run++)
        {
            var watch = System.Diagnostics.Stopwatch.StartNew();
            using var process = Cli.Start("fit", TestData.Path($"reference/vines/{name}-train.csv.gz"), "--uniform", "--families", "parametric", "--threads", "1", "--json");
            (await process.ExitAsync()).Succeeded();
            processes.Add(watch.Elapsed.TotalSeconds);
        }

        Say($"{name}: the whole fit process {processes.Order().ElementAt(2):F2} s");
    }
}
