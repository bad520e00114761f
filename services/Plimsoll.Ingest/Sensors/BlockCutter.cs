using System.Runtime.InteropServices;
using System.Text.Json.Serialization;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds.Channels;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Signals;
using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest.Sensors;

/// <summary>Finds the turning points in some arrivals of samples, and cuts them into blocks of time.</summary>
internal sealed class BlockCutter
{
    // A turning point is known only with the sample after it, and may lie before the sample before it. Those this near
    // the end of a block are held back for the next.
    private const double HoldBack = 2 * TurnFinder.LongestInterval;

    private static readonly StateKey<Dictionary<string, SaturationWatch>> WatchesKey = new("sensors/saturation");

    private readonly SensorSettings sensors;
    private readonly Dictionary<string, SaturationWatch> watches;
    private readonly CarryOver carryOver;
    private readonly ChannelSamples[] channels;
    private readonly TurnFinder[] finders;
    private readonly int[] nextSample;
    private readonly List<(double Time, Turn Turn)> turns = [];

    public BlockCutter(SensorSettings sensors, IState state, List<Sampled> arrivals)
    {
        this.sensors = sensors;
        carryOver = state.Edit(CarryOver.Key, () => new CarryOver([], []));
        watches = state.Edit(WatchesKey, () => []);
        channels = Array.ConvertAll(sensors.Channels, channel => ChannelSamples.Gather(arrivals, channel));
        finders = Array.ConvertAll(sensors.Names, FinderFor);
        nextSample = new int[channels.Length];
        foreach (var held in carryOver.HeldTurns)
        {
            // A channel may have left the site file.
            var channel = Array.IndexOf(sensors.Names, held.Channel);
            if (channel >= 0)
            {
                turns.Add((held.Time, new Turn(held.Value, (ushort)channel, held.Kind)));
            }
        }
    }

    /// <summary>The end of the block that holds a time.</summary>
    public static double EndOfBlock(SensorSettings sensors, double time) =>
        sensors.Every * (Math.Floor(time / sensors.Every) + 1);

    /// <summary>The blocks of the samples before a time. A block with no sample is left out.</summary>
    /// <param name="until">The end of the last block.</param>
    /// <param name="lateRows">How many rows came too late, which the first block reports.</param>
    /// <param name="receivedAt">The clock's time, if the samples are live.</param>
    public List<SensorBlock> Cut(double until, long lateRows, long? receivedAt)
    {
        var blocks = new List<SensorBlock>();
        for (var first = NextSampleTime(); first < until; first = NextSampleTime())
        {
            var end = Math.Min(until, EndOfBlock(sensors, first));
            var aliveSeconds = FindTurns(end);
            var points = ReleaseTurns(end - HoldBack);
            var late = blocks.Count == 0 ? lateRows : 0;
            var saturated = Array.FindAll(sensors.Names, name => watches[name].Limits().Any());
            string[] dead = [.. sensors.Names.Intersect(DeadChannels().Concat(saturated))];
            var block = new SensorBlock(end, sensors.Names, points, aliveSeconds, dead, late, receivedAt);
            blocks.Add(block with { Saturated = saturated.Length > 0 ? saturated : null });
        }

        carryOver.HeldTurns.Clear();
        foreach (var (time, turn) in turns)
        {
            carryOver.HeldTurns.Add(new HeldTurn(time, sensors.Names[turn.Channel], turn.Value, turn.Kind));
        }

        return blocks;
    }

    private static int CompareTurns((double Time, Turn Turn) one, (double Time, Turn Turn) other) =>
        one.Time != other.Time
            ? one.Time.CompareTo(other.Time)
            : (one.Turn.Channel, one.Turn.Kind).CompareTo((other.Turn.Channel, other.Turn.Kind));

    private TurnFinder FinderFor(string channel)
    {
        if (!carryOver.Finders.TryGetValue(channel, out var finder))
        {
            finder = new TurnFinder();
            carryOver.Finders[channel] = finder;
        }

        return finder;
    }

    // Infinite once every sample is taken.
    private double NextSampleTime()
    {
        var earliest = double.PositiveInfinity;
        for (var channel = 0; channel < channels.Length; channel++)
        {
            var times = channels[channel].Times;
            if (nextSample[channel] < times.Length)
            {
                earliest = Math.Min(earliest, times[nextSample[channel]]);
            }
        }

        return earliest;
    }

    /// <returns>For how many seconds each channel was alive in the samples before the end.</returns>
    private double[] FindTurns(double end)
    {
        var aliveSeconds = new double[channels.Length];
        for (var channel = 0; channel < channels.Length; channel++)
        {
            var (times, values) = channels[channel];
            var countBeforeEnd = Piecewise.CountBelow(times, end);
            var taken = nextSample[channel]..countBeforeEnd;
            var finder = finders[channel];
            aliveSeconds[channel] = finder.Add(times.AsSpan(taken), values.AsSpan(taken), (ushort)channel, turns);
            WatchForSaturation(sensors.Names[channel], times.AsSpan(taken), values.AsSpan(taken), end);
            nextSample[channel] = countBeforeEnd;
        }

        return aliveSeconds;
    }

    // A channel counts as saturated for as long as a peak that was cut off is within the window.
    private void WatchForSaturation(string channel, ReadOnlySpan<double> times, ReadOnlySpan<float> values, double end)
    {
        watches.TryAdd(channel, new SaturationWatch());
        var watch = watches[channel];
        watch.ForgetBefore(end - sensors.Window - sensors.Every);
        for (var sample = 0; sample < times.Length; sample++)
        {
            watch.Add(times[sample], values[sample]);
        }
    }

    private string[] DeadChannels()
    {
        // If no finder has a sample this is NaN, and no channel is alive.
        var newestSample = finders.Max(finder => finder.NewestTime());
        bool IsAlive(TurnFinder finder) => newestSample - finder.LastChanged <= TurnFinder.DeadAfter;
        return [.. sensors.Names.Where((_, channel) => !IsAlive(finders[channel]))];
    }

    // Takes the turning points before a time out of the list, and gives their bytes in time order.
    private byte[] ReleaseTurns(double before)
    {
        CollectionsMarshal.AsSpan(turns).Sort(CompareTurns);
        var released = new Turn[turns.FindLastIndex(turn => turn.Time < before) + 1];
        for (var i = 0; i < released.Length; i++)
        {
            released[i] = turns[i].Turn with { Simultaneous = i > 0 && turns[i].Time == turns[i - 1].Time };
        }

        turns.RemoveRange(0, released.Length);
        return MemoryMarshal.AsBytes(released.AsSpan()).ToArray();
    }

    /// <summary>A turning point that waits for the next block.</summary>
    private sealed record HeldTurn(
        [property: JsonPropertyName("time")] double Time,
        [property: JsonPropertyName("channel")] string Channel,
        [property: JsonPropertyName("value")] float Value,
        [property: JsonPropertyName("kind")] TurnKind Kind
    );

    /// <summary>What one block leaves to the next. Channels go by name, since the site file may reorder them.</summary>
    private sealed record CarryOver(
        [property: JsonPropertyName("finders")] Dictionary<string, TurnFinder> Finders,
        [property: JsonPropertyName("held")] List<HeldTurn> HeldTurns
    )
    {
        public static readonly StateKey<CarryOver> Key = new("sensors/channels");
    }
}
