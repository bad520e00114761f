using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest.Sensors;

/// <summary>
/// Reduces samples to blocks of turning points. Samples wait until the newest is a set time past the end of their
/// block, so that their order of arrival, their division into messages and their repetition make no difference.
/// </summary>
internal sealed class SensorReducer(SensorSettings sensors, IState state)
{
    // Seconds: shorter than any sampling interval, and long enough to change a Unix time that is held as a double.
    private const double Instant = 1e-4;

    private static readonly LogKey<Sampled> WaitingArrivals = new("sensors/waiting");

    private readonly SensorProgress progress = SensorProgress.Read(state);

    /// <summary>The end of a block whose last sample is at this time.</summary>
    public static double JustAfter(double time) => time + Instant;

    /// <returns>The blocks that the arrival completes.</returns>
    public List<SensorBlock> Add(Sampled arrival)
    {
        state.Set(SensorProgress.Key, progress);
        var inTime = arrival.Where(time => time >= progress.ReducedUntil);
        progress.LateRows += arrival.Seconds().Length - inTime.Seconds().Length;
        foreach (var time in inTime.Seconds())
        {
            progress.OldestWaiting = Math.Min(progress.OldestWaiting, time);
            progress.NewestSample = Math.Max(progress.NewestSample, time);
        }

        if (arrival.ReceivedAt is { } receivedAt)
        {
            progress.LastArrival = receivedAt;
            progress.Silent = false;
        }

        return Reduce(arrival.Until ?? EndOfCompleteBlocks(), [inTime], arrival.ReceivedAt);
    }

    /// <returns>The blocks that a pause completes, and word of a silence that has begun.</returns>
    public List<Message> Tick(long now, long? watchedSince)
    {
        var outputs = new List<Message>();
        if (progress.HasPaused(sensors, now))
        {
            state.Set(SensorProgress.Key, progress);
            outputs.AddRange(Reduce(JustAfter(progress.NewestSample), [], now));
        }

        if (progress.FallsSilent(sensors, now, watchedSince))
        {
            progress.Silent = true;
            state.Set(SensorProgress.Key, progress);
            outputs.Add(new SensorsSilent(now));
        }

        return outputs;
    }

    private double EndOfCompleteBlocks() =>
        sensors.Every * Math.Floor((progress.NewestSample - sensors.Lateness) / sensors.Every);

    // Reduces the samples before a time, and leaves the later ones waiting.
    private List<SensorBlock> Reduce(double until, List<Sampled> newArrivals, long? receivedAt)
    {
        var isAnySampleDue = progress.OldestWaiting < until;
        if (!isAnySampleDue)
        {
            LeaveWaiting(newArrivals);
            return [];
        }

        List<Sampled> arrivals = [.. TakeWaiting(), .. newArrivals];
        var blocks = new BlockCutter(sensors, state, arrivals).Cut(until, progress.LateRows, receivedAt);
        if (blocks.Count > 0)
        {
            progress.LateRows = 0;
        }

        var later = arrivals.ConvertAll(samples => samples.Where(time => time >= until));
        var laterTimes = later.SelectMany(samples => samples.Seconds().ToArray());
        progress.ReducedUntil = until;
        progress.OldestWaiting = laterTimes.Append(double.PositiveInfinity).Min();
        LeaveWaiting(later);
        return blocks;
    }

    private List<Sampled> TakeWaiting()
    {
        var waiting = state.Between(WaitingArrivals, 0, long.MaxValue).Select(entry => entry.Value).ToList();
        state.Trim(WaitingArrivals, progress.NextArrivalNumber);
        return waiting;
    }

    private void LeaveWaiting(List<Sampled> arrivals)
    {
        foreach (var samples in arrivals.Where(samples => samples.Times.Length > 0))
        {
            state.Put(WaitingArrivals, progress.NextArrivalNumber, samples);
            progress.NextArrivalNumber++;
        }
    }
}
