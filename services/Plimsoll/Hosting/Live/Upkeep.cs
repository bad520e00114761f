using Plimsoll.Contracts;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Storage;

namespace Plimsoll.Hosting.Live;

/// <summary>
/// The periodic care of one live runner: it checks its link to the next stage, tells Publish how it stands, reports
/// its health, and tries its parked sites again.
/// </summary>
/// <param name="runner">The runner of one stage of one partition.</param>
/// <param name="roster">The sites of that partition.</param>
/// <param name="clock">Times the rounds.</param>
internal sealed class Upkeep(StageRunner runner, Roster roster, TimeProvider clock)
{
    private const int RoundsBetweenRetries = 5;

    // An outbox this deep means that the next stage is away, and reports would only pile up in front of the data.
    private const int DepthThatStopsReports = 2 * StageRunner.OutboxLimit;

    private static readonly TimeSpan Period = TimeSpan.FromMinutes(1);

    // How soon the loss of the last batch in a broker is noticed.
    private static readonly TimeSpan LinkPeriod = TimeSpan.FromSeconds(2);

    private readonly Lock gate = new();
    private readonly Nudge statusDue = new();
    private StepTally sinceLastReport;

    public Task RunAsync(CancellationToken cancellation)
    {
        runner.Stepped += Count;
        runner.ParkingChanged += _ => statusDue.Give();
        runner.Troubles.Changed += statusDue.Give;
        return Together.RunAsync([CheckLinkAsync, SendStatusAsync, ReportAndRetryAsync], cancellation);
    }

    private async Task CheckLinkAsync(CancellationToken cancellation)
    {
        using var timer = new PeriodicTimer(LinkPeriod, clock);
        long? lastRound = null;
        do
        {
            if (lastRound is not { } last || clock.GetElapsedTime(last) >= roster.StatusPeriod)
            {
                lastRound = clock.GetTimestamp();
                runner.CheckLink();
                statusDue.Give();
            }
            else if (runner.HasUnconfirmedBatches)
            {
                runner.CheckLink();
            }
        } while (await timer.WaitForNextTickAsync(cancellation));
    }

    private async Task SendStatusAsync(CancellationToken cancellation)
    {
        while (true)
        {
            await statusDue.TakeAsync(cancellation);
            await runner.SendStatusAsync(roster.Patience, roster.Sites.Select(site => site.Name), cancellation);
        }
    }

    private async Task ReportAndRetryAsync(CancellationToken cancellation)
    {
        using var timer = new PeriodicTimer(Period, clock);
        for (var round = 1; await timer.WaitForNextTickAsync(cancellation); round++)
        {
            // The reports travel to Publish in the name of any one site.
            var hasRoom = runner.Store.Outbox.Depth(Outbox.Chain) < DepthThatStopsReports;
            if (hasRoom && roster.Sites is [var carrier, ..])
            {
                await runner.ReportAsync(carrier.Name, MeasureHealth(), cancellation);
            }

            if (round % RoundsBetweenRetries == 0)
            {
                await runner.RetryAsync(cancellation);
                await runner.RebuildUnreadableAsync(Period, cancellation);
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
