using System.Diagnostics;
using System.Runtime.InteropServices;
using MathNet.Numerics.Statistics;
using Plimsoll.TestHarness;

namespace Plimsoll.Benchmarks;

/// <summary>Whole processes of the program in this system's archive, which is made and unpacked first.</summary>
public class ArchiveBenchmark : Benchmark
{
    [Fact]
    public async Task A_check_and_a_buoy_year()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs a POSIX shell.");
        int[] years = [1990, 2017];
        var files = TestData.Bering(years);
        using var scratch = new Scratch();
        var folder = await UnpackAsync(scratch);
        var program = Path.Combine(folder, "bin", "plimsoll");
        var site = Path.Combine(folder, "examples", "bering.yaml");

        AtMost("check in s", await MedianSecondsAsync(runs: 9, program, "check", site), 0.3);
        foreach (var (year, file) in years.Zip(files))
        {
            var seconds = await MedianSecondsAsync(runs: 5, program, "replay", site, file, "--out", scratch["out"]);
            AtMost($"The buoy-year {year} in s", seconds, 2.5);
        }
    }

    private static async Task<string> UnpackAsync(Scratch scratch)
    {
        var system = OperatingSystem.IsMacOS() ? "osx" : "linux";
        var processor = RuntimeInformation.OSArchitecture == Architecture.Arm64 ? "arm64" : "x64";
        var script = Path.Combine(TestData.Repository, "deploy", "make-archives");
        await RunAsync(script, "--out", scratch["archive"], $"{system}-{processor}");

        var archive = Directory.GetFiles(scratch["archive"]).Single();
        await RunAsync("tar", "-xzf", archive, "-C", scratch["archive"]);
        Say($"{Path.GetFileName(archive)} has {new FileInfo(archive).Length >> 20} MB");
        return Directory.GetDirectories(scratch["archive"]).Single();
    }

    private static async Task<double> MedianSecondsAsync(int runs, string program, params string[] arguments)
    {
        var times = new List<double>();
        while (times.Count < runs)
        {
            var watch = Stopwatch.StartNew();
            await RunAsync(program, arguments);
            times.Add(watch.Elapsed.TotalSeconds);
        }

        Say($"{arguments[0]}: {string.Join(", ", times.Select(seconds => $"{seconds:F2} s"))}");
        return times.Median();
    }

    private static async Task RunAsync(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments);

        // A build server that stayed behind would hold the output open, and compete for the cores.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["UseSharedCompilation"] = "false";
        using var process = new ChildProcess(start);
        (await process.ExitAsync()).Succeeded();
    }
}
