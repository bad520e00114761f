using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Models.History;
using Plimsoll.Streaming.State;

namespace Plimsoll.Models.Details;

/// <summary>
/// Keeps the stress that one motion gave in every step, so that it can be summed on any curve, even one that is chosen
/// later.
/// </summary>
internal sealed class MotionLedger : ILoadLedger
{
    // A sea state stands for the empty steps after it, if the data always has them and they are no longer than this.
    private const long LongestStanding = 6 * Duration.Hour;

    // Before any record, and after any.
    private const long Beginning = int.MinValue * 2L;
    private const long Ending = int.MaxValue * 100L;

    private readonly IState? state;
    private readonly long step;
    private readonly RayleighSums sums;
    private readonly SeriesKey steps;
    private readonly Stored stored;

    /// <param name="state">Where it is kept; null for a study, whose steps come once each and in order.</param>
    /// <param name="name">Tells it from those of other assets, motions and versions of this motion.</param>
    /// <param name="step">The site's step.</param>
    /// <param name="sums">What is summed.</param>
    /// <param name="empty">The tally with which it begins, if it is new.</param>
    public MotionLedger(IState? state, string name, long step, RayleighSums sums, LoadTally empty)
    {
        this.state = state;
        this.step = step;
        this.sums = sums;
        steps = new SeriesKey($"detail_stresses/{name}", ["seconds", "deviation", "frequency", "doubts"]);
        stored = state?.Edit(new StateKey<Stored>($"detail_motion/{name}"), () => new Stored { Tally = empty })
            ?? new Stored { Tally = empty };
    }

    public LoadTally Tally => stored.Tally;

    public ObservedLoad? Open
    {
        get => field ??= stored.Open is { } open ? LoadOf(open, step) : null;
        private set;
    }

    /// <summary>Whether it has had no step yet.</summary>
    public bool IsNew => stored.Furthest is null && stored.Open is null;

    /// <summary>Takes a step, in place of any earlier version of it.</summary>
    /// <param name="sea">The step.</param>
    /// <param name="stress">Its stress; null if its sea was not measured.</param>
    public void Add(SeaState sea, StepStress? stress)
    {
        if (sea.Late && stored.Open?.Start != sea.Start)
        {
            Close(sea.Start, stress);
            return;
        }

        if (stored.Open is { } open && open.Start != sea.Start)
        {
            Close(open.Start, open);
        }

        stored.Open = stress;
        Open = null;
    }

    /// <summary>Counts a step for good, in place of any earlier version of it.</summary>
    public void Close(long start, StepStress? stress)
    {
        if (
            start <= stored.Furthest
            && state?.Rows(steps, start, start + 1).FirstOrDefault() is { Values: not null } row
        )
        {
            if (LoadOf(row) is { } earlier)
            {
                Tally.Remove(earlier);
            }

            state.Put(steps, new SeriesRow(start, [double.NaN, double.NaN, double.NaN, double.NaN]));
        }

        if (stress is null)
        {
            return;
        }

        var isInOrder = stored.Furthest is null || start > stored.Furthest;
        if (isInOrder)
        {
            stored.Furthest = start;
            stored.Cadence = stored.Cadence.After(start);
        }

        var usual = stored.Cadence.Usual();
        var seconds = usual <= LongestStanding ? Math.Max(step, usual) : step;
        var mayOverlap = !isInOrder || start < Tally.End;
        Count(stress, mayOverlap ? Math.Min(seconds, MakeRoomAt(start)) : seconds);
    }

    public void AddUpInto(LoadTally empty)
    {
        stored.Tally = empty;
        Open = null;
        foreach (var row in state?.Rows(steps, Beginning, Ending) ?? [])
        {
            if (LoadOf(row) is { } load)
            {
                empty.Add(load);
            }
        }
    }

    private void Count(StepStress stress, double seconds)
    {
        Tally.Add(LoadOf(stress, seconds));
        state?.Put(steps, new SeriesRow(stress.Start, [seconds, stress.Deviation, stress.Frequency, stress.Doubts]));
    }

    /// <summary>Shortens a step that stood for the time of a late one, and gives the seconds until the next.</summary>
    private long MakeRoomAt(long start)
    {
        var near = state?.Rows(steps, start - LongestStanding, start + LongestStanding).ToList() ?? [];
        foreach (var row in near)
        {
            if (LoadOf(row) is not { } load)
            {
                continue;
            }

            if (row.Key > start)
            {
                return row.Key - start;
            }

            if (row.Key + load.Seconds > start)
            {
                Tally.Remove(load);
                Count(new StepStress(row.Key, row.Values[1], row.Values[2], load.Doubts), start - row.Key);
            }
        }

        return long.MaxValue;
    }

    private ObservedLoad? LoadOf(SeriesRow row) =>
        row.Values is [> 0 and var seconds, var deviation, var frequency, var doubts]
            ? LoadOf(new StepStress(row.Key, deviation, frequency, (int)doubts), seconds)
            : null;

    private ObservedLoad LoadOf(StepStress stress, double seconds) =>
        new(stress.Start, seconds, sums.Of(stress.Deviation, seconds * stress.Frequency), stress.Doubts);

    private sealed class Stored
    {
        [JsonPropertyName("tally")]
        public required LoadTally Tally { get; set; }

        [JsonPropertyName("open")]
        public StepStress? Open { get; set; }

        /// <summary>The start of the latest step that has been counted.</summary>
        [JsonPropertyName("furthest")]
        public long? Furthest { get; set; }

        [JsonPropertyName("cadence")]
        public Cadence Cadence { get; set; } = Cadence.None;
    }
}
