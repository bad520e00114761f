using Plimsoll.Contracts;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Storage;

namespace Plimsoll.Hosting;

/// <summary>The periodic care of one live runner: its parked sites are tried again, and its health is sent to Publish.</summary>
internal sealed class Upkeep(StageRunner runner, string carrier, TimeProvider clock)
{
    private const int RoundsBetweenRetries = 5;

    private static readonly TimeSpan Period = TimeSpan.FromMinutes(1);

    private readonly Lock gate = new();
    private (int Steps, double Lag, double Work) since;

    public async Task RunAsync(CancellationToken cancellation)
    {
        runner.Stepped += step =>
        {
            lock (gate)
            {
                since = (
                    since.Steps + 1,
                    Math.Max(since.Lag, step.Lag.TotalSeconds),
                    Math.Max(since.Work, step.Work.TotalSeconds)
                );
            }
        };
        using var timer = new PeriodicTimer(Period, clock);
        for (var round = 1; await timer.WaitForNextTickAsync(cancellation); round++)
        {
            // While the next stage is away, reports would only pile up in front of the data.
            if (runner.Store.Outbox.Depth(Outbox.Chain) < 2 * StageRunner.OutboxLimit)
            {
                await runner.ReportAsync(carrier, Health(), cancellation);
            }

            if (round % RoundsBetweenRetries == 0)
            {
                await runner.RetryAsync(cancellation);
                await runner.ParkLastingGapsAsync(cancellation);
            }
        }
    }

    private StageHealth Health()
    {
        var depth = runner.Store.Outbox.Lanes().Sum(lane => lane.Depth);
        var waiting = runner.Store.Holds().Sum(hold => hold.Waiting);
        lock (gate)
        {
            var health = new StageHealth(
                runner.Address.RoleName,
                runner.Address.Partition,
                clock.GetUtcNow().ToUnixTimeSeconds(),
                depth,
                waiting,
                since.Steps,
                since.Lag,
                since.Work
            );
            since = default;
            return health;
        }
    }
}
