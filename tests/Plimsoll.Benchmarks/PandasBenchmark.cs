using System.Diagnostics;
using System.Globalization;
using Plimsoll.Feeds;
using Plimsoll.TestHarness;

namespace Plimsoll.Benchmarks;

/// <summary>
/// Reading NDBC text from a file, beside pandas.read_csv, which here neither builds times nor looks for damage.
/// </summary>
public class PandasBenchmark : Benchmark
{
    private const string Script = """
        import statistics, sys, timeit, pandas
        read = lambda: pandas.read_csv(sys.argv[1], sep=r'\s+', skiprows=[1], na_values=['MM'])
        print(len(read()), statistics.median(timeit.repeat(read, number=1, repeat=9)))
        """;

    [Theory]
    [InlineData("stdmet/46035h2017.txt.gz")]
    [InlineData("realtime2/44013.txt")]
    public async Task Read(string name)
    {
        using var scratch = new Scratch();
        var path = TestData.Path($"data/ndbc/{name}");
        var lines = Array.FindAll(name.EndsWith(".gz") ? Packed.Lines(path) : File.ReadAllLines(path), line =>
            line.Length > 0
        );
        foreach (var copies in new[] { 1, 10, 100 })
        {
            File.WriteAllLines(
                scratch["f.txt"],
                lines[..2].Concat(Enumerable.Repeat(lines[2..], copies).SelectMany(rows => rows))
            );

            // Each timing covers as many rows, or the median of the small file would leave out the garbage collections
            // that it causes.
            var (all, counts) = Timed(
                _ => Enumerable.Range(0, 100 / copies).Max(_ => FeedFile.Read(scratch["f.txt"]).Observations.Count),
                5
            );
            var ours = all * copies / 100;
            var (theirCount, theirs) = await TimePandasAsync(scratch["f.txt"]);

            Assert.Equal(theirCount, counts[0]);
            Say(
                $"{name} x {copies}: {counts[0]} rows in {ours * 1000:F1} ms, {ours * 1e9 / counts[0]:F0} ns each; "
                    + $"pandas {theirs * 1000:F1} ms, {theirs / ours:F1} times as long"
            );
            if (copies <= 10)
            {
                AtLeast($"{name} x {copies}, times as fast", theirs / ours, 3);
            }
        }
    }

    private static async Task<(int Rows, double Seconds)> TimePandasAsync(string file)
    {
        var program = Environment.GetEnvironmentVariable("PLIMSOLL_PYTHON") ?? "/usr/bin/python3";
        using var python = new ChildProcess(new ProcessStartInfo(program, ["-c", Script, file]));
        var printed = (await python.ExitAsync()).Succeeded().Out.Split(' ');
        var rows = int.Parse(printed[0], CultureInfo.InvariantCulture);
        return (rows, double.Parse(printed[1], CultureInfo.InvariantCulture));
    }
}
