using Plimsoll.TestHarness;
using Plimsoll.TestHarness.Servers;

namespace Plimsoll.Benchmarks;

public class FailoverBenchmark : Benchmark
{
    [Fact]
    public Task A_cluster_whose_leader_is_killed() => MeasureAsync("killed", node => node.Kill());

    [Fact]
    public Task A_cluster_whose_leader_falls_silent() => MeasureAsync("frozen", node => node.Freeze());

    private async Task MeasureAsync(string how, Action<RabbitMq> lose)
    {
        var result = await ClusterFailover.RunAsync(lose);

        Assert.Equal(result.Pushed, result.Stored);
        Say($"leader {how}: {result.Stored.Count} of {result.Pushed.Count} rows, and {result.NewLeaders} new leaders");
        AtMost($"leader {how}: the longest delay of a row, s", result.LongestDelay.TotalSeconds, 30);
    }
}
