using System.Runtime.InteropServices;
using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Signals;
using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest.Sensors;

/// <summary>How far a site's sensors have got. Times are Unix seconds.</summary>
internal sealed record SensorProgress
{
    private const string Collection = "sensors/progress";

    /// <summary>The samples before this time have been reduced.</summary>
    [JsonPropertyName("cut")]
    public double Cut { get; set; } = double.NegativeInfinity;

    [JsonPropertyName("newest")]
    public double Newest { get; set; } = double.NegativeInfinity;

    /// <summary>The oldest sample that waits; infinite if none does.</summary>
    [JsonPropertyName("oldest")]
    public double Oldest { get; set; } = double.PositiveInfinity;

    /// <summary>The key of the next arrival in the store of those that wait.</summary>
    [JsonPropertyName("next")]
    public long Next { get; set; }

    [JsonPropertyName("late")]
    public long Late { get; set; }

    /// <summary>The clock's time of the last live arrival.</summary>
    [JsonPropertyName("heard_at")]
    public long? HeardAt { get; set; }

    [JsonPropertyName("silent")]
    public bool Silent { get; set; }

    public static SensorProgress In(IStateReader state) => state.Load<SensorProgress>(Collection) ?? new();

    public void SaveIn(IState state) => state.Save(Collection, this);

    /// <summary>Whether nothing has come for so long that what waits should be reduced.</summary>
    public bool HasPaused(SensorSettings sensors, long now) =>
        double.IsFinite(Oldest) && now - HeardAt > sensors.Lateness;

    public bool FallsSilent(SensorSettings sensors, long now, long? watchedSince) =>
        !Silent && now - (HeardAt ?? watchedSince) > sensors.StaleAfter;
}

/// <summary>
/// Reduces samples to turning points, a stretch at a time. Samples wait until the newest is a set time past their stretch, so that their order of
/// arrival, their division into messages and their repetition make no difference.
/// </summary>
internal sealed class SensorReducer(SensorSettings sensors, IState state)
{
    private const string Waiting = "sensors/waiting",
        Channels = "sensors/channels";

    // A turning point is known only with the sample after it, and may lie before the one before it. Those this near a cut wait for the next.
    private const double Hold = 2 * TurnFinder.LongestInterval;

    private readonly SensorProgress progress = SensorProgress.In(state);

    /// <summary>The end of a stretch whose last sample is at this time.</summary>
    public static double JustAfter(double time) => time + 1e-4;

    public List<SensorBlock> Add(Sampled arrival)
    {
        var fresh = arrival.Where(time => time >= progress.Cut);
        progress.Late += arrival.Seconds().Length - fresh.Seconds().Length;
        foreach (var time in fresh.Seconds())
        {
            (progress.Oldest, progress.Newest) = (Math.Min(progress.Oldest, time), Math.Max(progress.Newest, time));
        }

        (progress.HeardAt, progress.Silent) = (
            arrival.ReceivedAt ?? progress.HeardAt,
            progress.Silent && arrival.ReceivedAt is null
        );
        return Reduce(
            arrival.Until ?? (sensors.Every * Math.Floor((progress.Newest - sensors.Lateness) / sensors.Every)),
            fresh,
            arrival.ReceivedAt
        );
    }

    public List<Message> Tick(long now, long? watchedSince)
    {
        List<Message> outputs =
        [
            .. progress.HasPaused(sensors, now) ? Reduce(JustAfter(progress.Newest), null, now) : [],
        ];
        if (progress.FallsSilent(sensors, now, watchedSince))
        {
            progress.Silent = true;
            progress.SaveIn(state);
            outputs.Add(new SensorsSilent(now));
        }

        return outputs;
    }

    private List<SensorBlock> Reduce(double until, Sampled? arrival, long? receivedAt)
    {
        List<Sampled> kept = arrival is null ? [] : [arrival];
        var blocks = new List<SensorBlock>();
        if (progress.Oldest < until)
        {
            kept =
            [
                .. state
                    .Range(Waiting, 0, long.MaxValue)
                    .Select(entry => StoredJson.Plain.Decode<Sampled>(entry.Value)),
                .. kept,
            ];
            state.Trim(Waiting, progress.Next);
            blocks = Blocks(kept, until, receivedAt);
            kept = kept.ConvertAll(samples => samples.Where(time => time >= until));
            (progress.Cut, progress.Oldest) = (
                until,
                kept.SelectMany(samples => samples.Seconds().ToArray()).Append(double.PositiveInfinity).Min()
            );
        }

        kept.FindAll(samples => samples.Times.Length > 0)
            .ForEach(samples => state.Save(Waiting, samples, progress.Next++));
        progress.SaveIn(state);
        return blocks;
    }

    private List<SensorBlock> Blocks(List<Sampled> arrivals, double until, long? receivedAt)
    {
        var carried = state.Load<Carried>(Channels) ?? new Carried([], []);
        var series = Array.ConvertAll(sensors.Channels, channel => InOrder(arrivals, channel));
        var finders = Array.ConvertAll(sensors.Names, name =>
            carried.Finders[name] = carried.Finders.GetValueOrDefault(name) ?? new TurnFinder()
        );
        var turns = carried
            .Held.Where(held => sensors.Names.Contains(held.Channel))
            .Select(held =>
                (held.Time, Turn: new Turn(held.Value, (ushort)Array.IndexOf(sensors.Names, held.Channel), held.Kind))
            )
            .ToList();
        var blocks = new List<SensorBlock>();
        var places = new int[series.Length];
        while (
            series
                .Select(
                    (channel, i) =>
                        places[i] < channel.Times.Length ? channel.Times[places[i]] : double.PositiveInfinity
                )
                .Min()
                is var first
            && first < until
        )
        {
            var end = Math.Min(until, sensors.Every * (Math.Floor(first / sensors.Every) + 1));
            var seconds = new double[series.Length];
            foreach (var (i, (times, values)) in series.Index())
            {
                var taken = places[i]..(places[i] = Piecewise.CountBelow(times, end));
                seconds[i] = finders[i].Add(times.AsSpan(taken), values.AsSpan(taken), (ushort)i, turns);
            }

            var newest = finders.Max(finder => finder.Last[2]);
            string[] dead = [.. sensors.Names.Where((_, i) => !(newest - finders[i].Changed <= TurnFinder.DeadAfter))];
            blocks.Add(
                new SensorBlock(
                    end,
                    sensors.Names,
                    Release(turns, end - Hold),
                    seconds,
                    dead,
                    progress.Late,
                    receivedAt
                )
            );
            progress.Late = 0;
        }

        state.Save(
            Channels,
            carried with
            {
                Held = turns.ConvertAll(turn => new Held(
                    turn.Time,
                    sensors.Names[turn.Turn.Channel],
                    turn.Turn.Value,
                    turn.Turn.Kind
                )),
            }
        );
        return blocks;
    }

    // Takes the turning points before a time out of the list, and gives their bytes in time order.
    private static byte[] Release(List<(double Time, Turn Turn)> turns, double before)
    {
        CollectionsMarshal
            .AsSpan(turns)
            .Sort(
                (a, b) =>
                    a.Time != b.Time
                        ? a.Time.CompareTo(b.Time)
                        : (a.Turn.Channel, a.Turn.Kind).CompareTo((b.Turn.Channel, b.Turn.Kind))
            );
        var released = new Turn[turns.FindLastIndex(turn => turn.Time < before) + 1];
        for (var i = 0; i < released.Length; i++)
        {
            released[i] = turns[i].Turn with { Simultaneous = i > 0 && turns[i].Time == turns[i - 1].Time };
        }

        turns.RemoveRange(0, released.Length);
        return MemoryMarshal.AsBytes(released.AsSpan()).ToArray();
    }

    // A channel's valid samples in time order. Of two with one time, the first to arrive stands.
    private static (double[] Times, float[] Values) InOrder(List<Sampled> arrivals, SensorChannel channel)
    {
        var holding = arrivals
            .Select(arrival => (Samples: arrival, Column: Array.IndexOf(arrival.Channels, channel.Name)))
            .Where(found => found.Column >= 0)
            .ToList();
        var size = holding.Sum(found => found.Samples.Seconds().Length);
        var times = GC.AllocateUninitializedArray<double>(size);
        var values = GC.AllocateUninitializedArray<float>(size);
        var count = 0;
        var ordered = true;
        foreach (var (samples, column) in holding)
        {
            var seconds = samples.Seconds();
            var numbers = samples.Column(column);
            for (var row = 0; row < seconds.Length; row++)
            {
                if (float.IsFinite(numbers[row]) && numbers[row] >= channel.Least && numbers[row] <= channel.Most)
                {
                    ordered &= count == 0 || times[count - 1] <= seconds[row];
                    (times[count], values[count++]) = (seconds[row], numbers[row]);
                }
            }
        }

        int[] order = ordered ? [] : [.. Enumerable.Range(0, count).OrderBy(row => times[row])];
        return !ordered ? (Array.ConvertAll(order, row => times[row]), Array.ConvertAll(order, row => values[row]))
            : count == size ? (times, values)
            : (times[..count], values[..count]);
    }

    private sealed record Held(
        [property: JsonPropertyName("time")] double Time,
        [property: JsonPropertyName("channel")] string Channel,
        [property: JsonPropertyName("value")] float Value,
        [property: JsonPropertyName("kind")] TurnKind Kind
    );

    private sealed record Carried(
        [property: JsonPropertyName("finders")] Dictionary<string, TurnFinder> Finders,
        [property: JsonPropertyName("held")] List<Held> Held
    );
}
