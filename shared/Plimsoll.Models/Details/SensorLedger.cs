using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Details;
using Plimsoll.Offshore.Fatigue;
using Plimsoll.Statistics.Signals;
using Plimsoll.Streaming.State;

namespace Plimsoll.Models.Details;

/// <summary>
/// Keeps the rainflow count of one sensor as it stood at the end of every day, so that it can be summed on any curve,
/// even one that is chosen later.
/// </summary>
internal sealed class SensorLedger : ILoadLedger
{
    private readonly IState? state;
    private readonly CycleSum[] sums;
    private readonly LogKey<CountOfDay> days;
    private readonly Stored stored;

    /// <param name="state">Where it is kept; null for a study.</param>
    /// <param name="name">Tells it from those of other assets and sensors.</param>
    /// <param name="sums">What is summed.</param>
    /// <param name="empty">The tally with which it begins, if it is new.</param>
    public SensorLedger(IState? state, string name, CycleSum[] sums, LoadTally empty)
    {
        this.state = state;
        this.sums = sums;
        days = new LogKey<CountOfDay>($"detail_cycles/{name}");
        stored = state?.Edit(new StateKey<Stored>($"detail_sensor/{name}"), () => new Stored { Tally = empty })
            ?? new Stored { Tally = empty };
    }

    public LoadTally Tally => stored.Tally;

    public ObservedLoad? Open => null;

    /// <summary>Counts a block of samples.</summary>
    /// <param name="end">The end of the block.</param>
    /// <param name="seconds">How long the sensor was alive in it.</param>
    /// <param name="turns">The turning points of all its channels.</param>
    /// <param name="channel">The number of this sensor's.</param>
    public void Add(double end, double seconds, ReadOnlySpan<Turn> turns, int channel)
    {
        // A block that ends exactly at midnight belongs to the day before.
        var day = Series.DayOf((long)Math.Ceiling(end) - 1);
        if (stored.Day is { } lastDay && day > lastDay)
        {
            state?.Put(days, lastDay, new CountOfDay(stored.Cycles, Tally.Seconds));
        }

        stored.Day = Math.Max(day, stored.Day ?? day);
        foreach (var turn in turns)
        {
            if (turn.Channel == channel)
            {
                stored.Cycles.Add(turn.Value);
            }
        }

        AddIncrease(Math.Max(day * Duration.Day, (long)(end - seconds)), stored.Cycles, seconds);
    }

    public void AddUpInto(LoadTally empty)
    {
        var before = Tally;
        stored.Tally = empty;
        if (stored.Day is not { } today)
        {
            return;
        }

        var counts = state!
            .Between(days, long.MinValue, today - 1)
            .Append(new(today, new(stored.Cycles, before.Seconds)));
        foreach (var (day, count) in counts)
        {
            AddIncrease(day * Duration.Day, count.Cycles, count.Seconds - empty.Seconds);
        }

        // Whole days do not show when an outage began.
        empty.End = before.End;
        empty.EndsInStorm = before.EndsInStorm;
        empty.Outages = before.Outages;
        empty.StormOutages = before.StormOutages;
    }

    // The count includes the swings that are still open, so each sum is taken whole, less what it was.
    private void AddIncrease(long start, CycleCount cycles, double seconds)
    {
        double[] increases = [.. sums.Zip(Tally.Loads, (sum, before) => cycles.Damage(sum.Curve, sum.Stress) - before)];
        Tally.Add(new ObservedLoad(start, seconds, increases, StressDoubts.None));
    }

    /// <summary>All the cycles up to the end of a day, and how long the sensor had been alive by then.</summary>
    private sealed record CountOfDay(
        [property: JsonPropertyName("cycles")] CycleCount Cycles,
        [property: JsonPropertyName("seconds")] double Seconds
    );

    private sealed class Stored
    {
        [JsonPropertyName("tally")]
        public required LoadTally Tally { get; set; }

        [JsonPropertyName("cycles")]
        public CycleCount Cycles { get; init; } = new();

        /// <summary>The day of the newest block, from 1970.</summary>
        [JsonPropertyName("day")]
        public long? Day { get; set; }
    }
}
