using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using Plimsoll.TestHarness.Servers;

namespace Plimsoll.TestHarness;

/// <summary>What a lost node did to a stream of rows.</summary>
/// <param name="Pushed">The wave heights that were sent.</param>
/// <param name="Stored">Those that the API gives afterwards.</param>
/// <param name="LongestDelay">The longest time from the start of a push until the API showed its row.</param>
/// <param name="NewLeaders">How many queues the surviving nodes took the lead of.</param>
internal sealed record FailoverResult(List<double> Pushed, List<double> Stored, TimeSpan LongestDelay, int NewLeaders);

/// <summary>
/// Pushes rows through a cluster of three RabbitMQ nodes, while it loses the node that leads every queue and holds the
/// connections.
/// </summary>
internal sealed class ClusterFailover
{
    private const string Token = "sixteen-characters-or-more";
    private const int RowsBeforeTheLoss = 8;
    private const int Rows = 40;

    // As docs/failover.md advises.
    private const string Settings = "net_ticktime = 8\ncluster_partition_handling = pause_minority";

    private static readonly TimeSpan BetweenPushes = TimeSpan.FromMilliseconds(200);

    private readonly List<Hour> hours = Weather.Days(2)[..Rows];
    private readonly ConcurrentDictionary<int, long> pushedAt = new();

    /// <param name="lose">Makes the loss, by killing or by freezing the node.</param>
    public static async Task<FailoverResult> RunAsync(Action<RabbitMq> lose)
    {
        using var first = NewNode("one", joins: null);
        using var second = NewNode("two", first);
        using var third = NewNode("three", first);
        await first.StartAsync();
        await Task.WhenAll(second.StartAsync(), third.StartAsync());

        using var scratch = new Scratch();
        var site = SampleSites.Jacket.Replace("ndbc: 46035", "push: {token_env: TOKEN}") + "stale_after: 100y\n";
        var broker = string.Join(',', first.Address, second.Address, third.Address);
        await using var service = await Service.StartAsync(
            ["run", scratch.Write("site.yaml", site), "--data", scratch["data"], "--broker", broker],
            environment: new() { ["TOKEN"] = Token }
        );
        service.Http.DefaultRequestHeaders.Authorization = new("Bearer", Token);

        var run = new ClusterFailover();
        await run.PushAsync(service, 0);
        await service.UntilAsync("sites/bering", state => state.At("last_observation") != "");
        var leadersBefore = CountLeaders(second, third);

        var watching = run.LongestDelayAsync(service);
        await run.PushTheRestAsync(service, () => lose(first));
        var longestDelay = await watching;

        var rows = await service.RowsAsync("jacket");
        return new FailoverResult(
            run.hours.ConvertAll(hour => hour.Hs),
            rows.ConvertAll(row => row.Number("hs")),
            longestDelay,
            CountLeaders(second, third) - leadersBefore
        );
    }

    private static RabbitMq NewNode(string name, RabbitMq joins) =>
        new()
        {
            MayUseDocker = false,
            Name = $"{name}@localhost",
            Joins = joins,
            Settings = Settings,
        };

    private static int CountLeaders(params RabbitMq[] nodes) =>
        nodes.Sum(node => node.Log.AsSpan().Count("candidate -> leader"));

    private async Task PushTheRestAsync(Service service, Action loseNode)
    {
        var loss = Task.CompletedTask;
        for (var row = 1; row < Rows; row++)
        {
            await PushAsync(service, row);
            if (row == RowsBeforeTheLoss)
            {
                loss = Task.Run(loseNode);
            }

            await Task.Delay(BetweenPushes, Check.Cancellation);
        }

        await loss;
    }

    // A push waits while the stages are held up, and is told to try again if that lasts.
    private Task PushAsync(Service service, int row)
    {
        pushedAt[row] = Stopwatch.GetTimestamp();
        var record = string.Create(
            CultureInfo.InvariantCulture,
            $$"""{"time": "{{hours[row].Time:s}}Z", "hs": {{hours[row].Hs}}}"""
        );
        return Check.EventuallyAsync(TryPushAsync, () => $"an accepted push\n{service.Log}");

        async Task<bool> TryPushAsync()
        {
            using var body = new StringContent(record);
            using var answer = await service.Http.PostAsync(
                "/api/v1/sites/bering/feeds/push",
                body,
                Check.Cancellation
            );
            return answer.IsSuccessStatusCode;
        }
    }

    private async Task<TimeSpan> LongestDelayAsync(Service service)
    {
        var delays = new List<TimeSpan>();
        for (var row = 1; row < Rows; row++)
        {
            var time = $"{hours[row].Time:s}Z";
            await service.UntilAsync("sites/bering", state =>
                string.CompareOrdinal(state.At("last_observation"), time) >= 0
            );
            delays.Add(Stopwatch.GetElapsedTime(pushedAt[row]));
        }

        return delays.Max();
    }
}
