using System.Diagnostics;
using Plimsoll.TestHarness;

namespace Plimsoll.Benchmarks;

public class DemoBenchmark : Benchmark
{
    [Fact]
    public async Task The_demo_shows_its_first_outlook()
    {
        var watch = Stopwatch.StartNew();
        using var demo = Cli.Start("demo", "--urls", "http://127.0.0.1:0");
        await Check.EventuallyAsync(() => demo.Error.Contains("Dashboard: "), "the dashboard's address");
        using var http = new HttpClient { BaseAddress = Service.AddressIn(demo.Error) };

        await Check.EventuallyAsync(HasOutlookAsync, () => "an outlook");

        AtMost("seconds from the start", watch.Elapsed.TotalSeconds, 10);

        async Task<bool> HasOutlookAsync()
        {
            var outlook = await http.GetStringAsync("/api/v1/sites/synthetic-demo/outlook", Check.Cancellation);
            return outlook.Contains("p50");
        }
    }
}
