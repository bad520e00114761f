using MathNet.Numerics.Statistics;
using Plimsoll.Models.Files;
using Plimsoll.Statistics.Vines;
using Plimsoll.TestHarness;

namespace Plimsoll.Benchmarks;

/// <summary>
/// Selection, fit and the inverse Rosenblatt transform on one thread, for the data and models that vinecopulib was
/// timed on. The targets are a tenth of its times on two AVX-512 cores, with those of a3 for b3.
/// </summary>
public class VineBenchmark : Benchmark
{
    [Theory]
    [InlineData("a3", 3.8, 10.0)]
    [InlineData("b3", 3.8, 10.0)]
    [InlineData("a6", 22.0, 50.0)]
    public async Task Fit_and_draw(string name, double theirFit, double theirDraws)
    {
        var data = Copulas.Reference($"{name}-train");
        var vine = ModelFile.Read(TestData.Path($"reference/vines/{name}-parametric.json")).Vine;
        var random = new Random(1);
        var size = vine.Order.Length;
        var uniforms = Enumerable.Range(0, 1_000_000 * size).Select(_ => random.NextDouble()).ToArray();

        AtMost(
            $"{name}, selection and fit in s",
            Timed(_ => VineFit.Select(data, new VineOptions { KeepsJointTails = true }), 5).Seconds,
            theirFit / 10
        );
        var draws = Timed(_ => DrawAll(vine, uniforms), 3);
        var back = draws.Results[0][..(20_000 * size)].Chunk(size).ToList();
        foreach (var row in back)
        {
            vine.Rosenblatt(row);
        }

        var roundTripError = back.SelectMany(row => row).Zip(uniforms, (a, b) => Math.Abs(a - b)).Max();
        AtMost($"{name}, a million draws in s", draws.Seconds, theirDraws / 10);
        Say($"{name}: largest round-trip error {roundTripError:g2}");

        var file = TestData.Path($"reference/vines/{name}-train.csv.gz");
        var processes = new List<double>();
        for (var run = 0; run < 5; run++)
        {
            var fit = await ProcessAsync(
                "fit",
                file,
                "--uniform",
                "--families",
                "parametric",
                "--threads",
                "1",
                "--json"
            );
            processes.Add(fit.Seconds);
        }

        Say($"{name}: the whole fit process {processes.Median():F2} s");
        if (name == "a6")
        {
            AtMost($"{name}, the whole fit process in s", processes.Median(), theirFit / 10);
        }
    }

    private static double[] DrawAll(Vine vine, double[] uniforms)
    {
        var size = vine.Order.Length;
        var drawn = (double[])uniforms.Clone();
        for (var at = 0; at < drawn.Length; at += size)
        {
            vine.Draw(drawn.AsSpan(at, size));
        }

        return drawn;
    }
}
