using System.Diagnostics;
using Plimsoll.Common;
using Plimsoll.Contracts;

namespace Plimsoll.Hosting;

/// <summary>Holds a replay's inputs back, so that the record passes at a given speed.</summary>
/// <param name="pipeline">The replay's pipeline.</param>
/// <param name="speed">Seconds of the record to each second of the clock.</param>
/// <param name="from">The time before which the record is not paced.</param>
internal sealed class Pacer(Pipeline pipeline, double speed, long from)
{
    // Task.Delay refuses a wait of more than 49 days.
    private const double LongestWaitSeconds = 30 * Duration.Day;

    private readonly Stopwatch sinceFirstPaced = new();
    private long firstPacedTime;

    public async Task WaitUntilDueAsync(Message input, CancellationToken cancellation)
    {
        if (TimeOf(input) is not { } time || time < from)
        {
            return;
        }

        if (!sinceFirstPaced.IsRunning)
        {
            // The clock starts once the stages have worked through the part that is not paced.
            await pipeline.DrainAsync(cancellation);
            firstPacedTime = time;
            sinceFirstPaced.Start();
        }

        var wait = ((time - firstPacedTime) / speed) - sinceFirstPaced.Elapsed.TotalSeconds;
        await Task.Delay(TimeSpan.FromSeconds(Math.Clamp(wait, 0, LongestWaitSeconds)), cancellation);
    }

    private static long? TimeOf(Message input) =>
        input switch
        {
            Observed { Observations: [var first, ..] } => first.Time,
            Sampled { Until: > 0 } samples => (long)samples.Until,
            _ => null,
        };
}
