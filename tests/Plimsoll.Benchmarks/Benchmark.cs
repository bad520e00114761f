using System.Diagnostics;
using MathNet.Numerics.Statistics;
using Plimsoll.TestHarness;

namespace Plimsoll.Benchmarks;

/// <summary>
/// A benchmark prints its figures beside their targets, goes on to its end, and then fails if it missed any.
/// </summary>
public abstract class Benchmark : IDisposable
{
    private readonly List<string> missed = [];

    public void Dispose()
    {
        GC.SuppressFinalize(this);
        Assert.Empty(missed);
    }

    /// <summary>The median, once the code has had a second to be compiled, as in a running service.</summary>
    protected static (double Seconds, List<T> Results) Timed<T>(Func<int, T> work, int repeats)
    {
        for (var warming = Stopwatch.StartNew(); warming.Elapsed.TotalSeconds < 1; )
        {
            work(0);
        }

        var runs = Enumerable
            .Range(1, repeats)
            .Select(seed => (Start: Stopwatch.GetTimestamp(), Result: work(seed), End: Stopwatch.GetTimestamp()))
            .ToList();
        return (
            runs.Select(run => Stopwatch.GetElapsedTime(run.Start, run.End).TotalSeconds).Median(),
            runs.ConvertAll(run => run.Result)
        );
    }

    protected static void Say(string line) => TestContext.Current.TestOutputHelper.WriteLine(line);

    /// <summary>Runs a command in a process of its own, and gives its time and its largest resident memory.</summary>
    protected static async Task<(double Seconds, long Megabytes)> ProcessAsync(params string[] arguments)
    {
        var watch = Stopwatch.StartNew();
        var memory = 0L;
        using var process = Cli.Start(arguments);
        var exit = process.ExitAsync();
        while (await Task.WhenAny(exit, Task.Delay(100, Check.Cancellation)) != exit)
        {
            // It may end while it is being looked at.
            _ = Record.Exception(() => memory = Math.Max(memory, process.PeakMemory));
        }

        (await exit).Succeeded();
        return (watch.Elapsed.TotalSeconds, memory >> 20);
    }

    protected void AtMost(string what, double measured, double target) =>
        Judge(measured <= target, $"{what}: {measured:g4}, at most {target:g4}");

    protected void AtLeast(string what, double measured, double target) =>
        Judge(measured >= target, $"{what}: {measured:g4}, at least {target:g4}");

    private void Judge(bool met, string line)
    {
        Say($"{(met ? "met" : "MISSED")}: {line}");
        if (!met)
        {
            missed.Add(line);
        }
    }
}
