using Plimsoll.Contracts;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Storage;

namespace Plimsoll.Hosting;

/// <summary>
/// The periodic care of one live runner: it reports its health, and its parked sites are tried again.
/// </summary>
/// <param name="runner">The runner of one stage of one partition.</param>
/// <param name="carrier">A site of the runner's partition, in whose name the reports travel to Publish.</param>
/// <param name="clock">Times the rounds.</param>
internal sealed class Upkeep(StageRunner runner, string carrier, TimeProvider clock)
{
    private const int RoundsBetweenRetries = 5;

    // An outbox this deep means that the next stage is away, and reports would only pile up in front of the data.
    private const int DepthThatStopsReports = 2 * StageRunner.OutboxLimit;

    private static readonly TimeSpan Period = TimeSpan.FromMinutes(1);

    private readonly Lock gate = new();
    private StepTally sinceLastReport;

    public async Task RunAsync(CancellationToken cancellation)
    {
        runner.Stepped += Count;
        using var timer = new PeriodicTimer(Period, clock);
        for (var round = 1; await timer.WaitForNextTickAsync(cancellation); round++)
        {
            if (runner.Store.Outbox.Depth(Outbox.Chain) < DepthThatStopsReports)
            {
                await runner.ReportAsync(carrier, MeasureHealth(), cancellation);
            }

            if (round % RoundsBetweenRetries == 0)
            {
                await runner.RetryAsync(cancellation);
                await runner.ParkLastingGapsAsync(cancellation);
            }
        }
    }

    private void Count(StepReport step)
    {
        lock (gate)
        {
            sinceLastReport = sinceLastReport.With(step);
        }
    }

    private StepTally TakeTally()
    {
        lock (gate)
        {
            var tally = sinceLastReport;
            sinceLastReport = default;
            return tally;
        }
    }

    private StageHealth MeasureHealth()
    {
        var outboxDepth = runner.Store.Outbox.Lanes().Sum(lane => lane.Depth);
        var waiting = runner.Store.Holds().Sum(hold => hold.Waiting);
        var tally = TakeTally();
        return new StageHealth(
            runner.Address.RoleName,
            runner.Address.Partition,
            clock.GetUtcNow().ToUnixTimeSeconds(),
            outboxDepth,
            waiting,
            tally.Steps,
            tally.LongestLagSeconds,
            tally.LongestWorkSeconds
        );
    }

    private readonly record struct StepTally(int Steps, double LongestLagSeconds, double LongestWorkSeconds)
    {
        public StepTally With(StepReport step) =>
            new(
                Steps + 1,
                Math.Max(LongestLagSeconds, step.Lag.TotalSeconds),
                Math.Max(LongestWorkSeconds, step.Work.TotalSeconds)
            );
    }
}
