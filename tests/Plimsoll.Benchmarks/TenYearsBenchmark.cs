using Microsoft.Extensions.Time.Testing;
using Plimsoll.Commands;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds;
using Plimsoll.Hosting;
using Plimsoll.Publish;
using Plimsoll.Publish.Results;
using Plimsoll.Streaming;
using Plimsoll.TestHarness;
using Plimsoll.TestHarness.Servers;

namespace Plimsoll.Benchmarks;

/// <summary>
/// The live service follows buoy 46035 from 1990 to 1999 under a clock that jumps to each observation, once the one
/// before is published. It keeps its results for a year, tells a webhook of its alerts, and is asked for its
/// dashboard's figures every day.
/// </summary>
public class TenYearsBenchmark : Benchmark
{
    private static readonly string[] Questions =
    [
        "fleet",
        "sites/bering",
        "sites/bering/assets/jacket/series",
        "sites/bering/assets/jacket/drivers",
        "sites/bering/assets/jacket/contour",
        "sites/bering/assets/jacket/gaidai",
        "sites/bering/assets/jacket/trace",
    ];

    [Fact]
    public async Task Memory_and_store()
    {
        using var scratch = new Scratch();
        await using var hook = await MockServer.StartAsync();
        hook.Answer = _ => Task.FromResult<int?>(200);
        var site = SampleSites.Parse(
            SampleSites.Jacket.Replace("ndbc: 46035", "push: {token_env: TOKEN}")
                + $$"""
                    gaidai: {limits: {hs: 18, wind_speed: 38}, horizon: 1y}
                    resilience: {acceptable_reliability: 0.9, delay: 1y, repair: 1y, since: 1990-01-01}
                alerts: [{name: storm, when: pf_next_24h, above: 0.01, clear_below: 0.003}]
                hooks: [{webhook: "{{hook.Url}}/hook"}]
                """
        );
        var clock = new FakeTimeProvider(Weather.Start);
        var inlet = new TaskCompletionSource<IInlet>();
        var terminal = new Terminal(TextWriter.Null, TextWriter.Null, name =>
            name == "TOKEN" ? "sixteen-characters" : null
        )
        {
            Clock = clock,
        };
        var settings = new PipelineSettings(
            scratch["data"],
            new PublishOptions(PublishOptions.Live, Notify: true, Retention: Duration.Year)
        );
        var port = PrivateServer.FreePort();
        var service = new LiveService([site], settings, null, new Uri(hook.Url), $"http://127.0.0.1:{port}")
        {
            Started = inlet.SetResult,
        };
        var years = new List<Megabytes>();

        await Together.RunAsync(
            [token => service.RunAsync(terminal, new ServiceLog(terminal, json: false), token), FollowAsync],
            Check.Cancellation
        );

        // By the end of the third year every figure is published and the retention has been at work for two.
        AtMost("The last year's heap over the third's", years[^1].Heap / years[2].Heap, 1.1);
        AtMost(
            "The last five years' largest resident memory over the first five's",
            years[5..].Max(year => year.Resident) / years[..5].Max(year => year.Resident),
            1.2
        );
        AtMost("The last year's result store over the third's", years[^1].Results / years[2].Results, 1.1);

        async Task FollowAsync(CancellationToken cancellation)
        {
            var into = await inlet.Task;
            using var http = new HttpClient { BaseAddress = new Uri($"http://127.0.0.1:{port}/api/v1/") };
            using var store = new ResultStore(scratch["data"], [site]);
            for (var year = 1990; year < 2000; year++)
            {
                var hours = Observation.SortAndMerge(FeedFile.Read(TestData.Bering(year)[0]).Observations);
                var resident = 0L;
                foreach (var (count, hour) in hours.Index())
                {
                    // Timers run only through the last minute of each jump.
                    clock.AdjustTime(DateTimeOffset.FromUnixTimeSeconds(hour.Time - 60));
                    clock.Advance(TimeSpan.FromMinutes(1));
                    await into.SubmitAsync(site.Name, new Observed([hour], hour.Time), cancellation);
                    await ((Pipeline)into).DrainAsync(cancellation);
                    if (count % 24 == 0)
                    {
                        resident = Math.Max(resident, Environment.WorkingSet);
                    }

                    if (count % 24 == 23)
                    {
                        await AskAsync(http, cancellation);
                    }
                }

                var notices = hook.Requests.Count;
                var rows = store.Sites[0].Rows("jacket").Count();
                hook.Requests.Clear();
                hours.Clear();
                var used = Measure(scratch["data"], resident);
                years.Add(used);
                Say(
                    $"{year}: heap {used.Heap:F1} MB, at most {used.Resident} MB resident; "
                        + $"results {used.Results:F1} MB in {rows} rows, history {used.History:F1} MB; "
                        + $"{notices} notices"
                );
            }
        }
    }

    private static async Task AskAsync(HttpClient http, CancellationToken cancellation)
    {
        foreach (var question in Questions)
        {
            await http.GetByteArrayAsync(question, cancellation);
        }
    }

    private static Megabytes Measure(string dataFolder, long residentBytes)
    {
        const double Megabyte = 1 << 20;
        static double SizeOf(IEnumerable<string> paths) => paths.Sum(path => new FileInfo(path).Length) / Megabyte;

        var heap = GC.GetTotalMemory(forceFullCollection: true) / Megabyte;
        var databases = Directory.GetFiles(dataFolder, "*.db", SearchOption.AllDirectories);
        var results = Array.FindAll(databases, path => path.EndsWith("publish.db"));
        return new Megabytes(heap, residentBytes >> 20, SizeOf(results), SizeOf(databases.Except(results)));
    }

    private sealed record Megabytes(double Heap, double Resident, double Results, double History);
}
