using System.Diagnostics;
using MathNet.Numerics.Statistics;

namespace Plimsoll.Benchmarks;

internal static class Timing
{
    /// <summary>The median, once the code has had a second to be compiled, as in a running service.</summary>
    public static (double Seconds, List<T> Results) Timed<T>(Func<int, T> work, int repeats)
    {
        for (var warming = Stopwatch.StartNew(); warming.Elapsed.TotalSeconds < 1;)
        {
            work(0);
        }

        var runs = Enumerable.Range(1, repeats).Select(seed => (Start: Stopwatch.GetTimestamp(), Result: work(seed), End: Stopwatch.GetTimestamp())).ToList();
        return (runs.Select(run => Stopwatch.GetElapsedTime(run.Start, run.End).TotalSeconds).Median(), runs.ConvertAll(run => run.Result));
    }

    public static void Say(string line) => TestContext.Current.TestOutputHelper.WriteLine(line);
}
