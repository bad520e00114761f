using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace Plimsoll.Statistics.Signals;

/// <summary>
/// Finds the peaks and troughs of one channel at its own rate, each refined by the parabola through it and its
/// neighbours. Times are in seconds.
/// </summary>
internal sealed record TurnFinder
{
    /// <summary>A longer wait for a sample is always a gap.</summary>
    public const double LongestInterval = 5;

    /// <summary>A channel that has been silent or unchanged for this long is dead.</summary>
    public const double DeadAfter = 60;

    // A wait of more than this many usual intervals is a gap too.
    private const double MostIntervalsInWait = 3;

    // The usual interval moves this share of the way to each wait.
    private const double IntervalSmoothing = 0.1;

    // Each short gap lengthens the usual interval by up to this factor, so that a channel that has slowed down for good
    // is followed again after a few samples.
    private const double IntervalGrowth = 1.5;

    /// <summary>
    /// The time and the value of the last sample but one, and then of the last. A time is NaN if there has been no such
    /// sample since the last gap.
    /// </summary>
    [JsonPropertyName("last")]
    public double[] Last { get; init; } = [double.NaN, 0, double.NaN, 0];

    /// <summary>The usual interval between samples.</summary>
    [JsonPropertyName("interval")]
    public double Interval { get; set; } = LongestInterval;

    /// <summary>When the channel's value last changed.</summary>
    [JsonPropertyName("changed")]
    public double LastChanged { get; set; } = double.NegativeInfinity;

    /// <summary>The time of the newest sample; NaN if there has been none.</summary>
    /// <remarks>A method, since a public property would be stored.</remarks>
    public double NewestTime() => Last[2];

    /// <summary>
    /// Takes samples in time order. One that is NaN, or no later than the one before, is passed over.
    /// </summary>
    /// <returns>The seconds for which the channel was alive.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Add(
        ReadOnlySpan<double> times,
        ReadOnlySpan<float> values,
        ushort channel,
        List<(double Time, Turn Turn)> turns
    )
    {
        // The loop runs for every sample. Moving its conditions into variables or methods slows it by a sixth.
        var older = new Sample(Last[0], Last[1]);
        var previous = new Sample(Last[2], Last[3]);
        var secondsAlive = 0.0;
        for (var i = 0; i < times.Length; i++)
        {
            var sample = new Sample(times[i], values[i]);
            var wait = sample.Time - previous.Time;
            if (double.IsNaN(sample.Value) || wait <= 0)
            {
                continue;
            }

            // A run of samples ends if one comes late, or brings a dead channel back to life. The negation makes the
            // first sample of all, whose wait is NaN, late too.
            if (
                !(wait <= LongestInterval && wait <= MostIntervalsInWait * Interval)
                || (sample.Time - LastChanged > DeadAfter && sample.Value != previous.Value)
            )
            {
                turns.Add(Restart(sample, previous, channel));
                older = previous with { Time = double.NaN };
                previous = sample;
                continue;
            }

            Interval = older.IsMissing ? wait : Interval + (IntervalSmoothing * (wait - Interval));
            LastChanged = sample.Value == previous.Value ? LastChanged : sample.Time;
            secondsAlive += sample.Time - LastChanged <= DeadAfter ? wait : 0;

            // The previous sample is a peak if a rise ends there, and a trough if a fall does.
            if (
                (
                    older.Value < previous.Value
                        ? previous.Value >= sample.Value
                        : older.Value > previous.Value && previous.Value <= sample.Value
                ) && !older.IsMissing
            )
            {
                turns.Add(Vertex(older, previous, sample, channel));
            }

            older = previous;
            previous = sample;
        }

        Remember(older, previous);
        return secondsAlive;
    }

    /// <summary>The vertex of the parabola through three samples.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Time, Turn Turn) Vertex(Sample before, Sample middle, Sample after, ushort channel)
    {
        var slopeBefore = (middle.Value - before.Value) / (middle.Time - before.Time);
        var slopeAfter = (after.Value - middle.Value) / (after.Time - middle.Time);
        var bend = (slopeAfter - slopeBefore) / (after.Time - before.Time);
        var slope = slopeBefore + (bend * (middle.Time - before.Time));
        var time = middle.Time - (slope / (2 * bend));
        var value = middle.Value - (slope * slope / (4 * bend));
        var kind = before.Value < middle.Value ? TurnKind.Peak : TurnKind.Trough;
        return (time, new Turn((float)value, channel, kind));
    }

    /// <summary>Takes the first sample after a gap, and returns the break that marks it.</summary>
    private (double Time, Turn Turn) Restart(Sample sample, Sample previous, ushort channel)
    {
        var wait = sample.Time - previous.Time;
        var isShortGap = wait <= LongestInterval;
        if (isShortGap)
        {
            Interval = Math.Min(wait, IntervalGrowth * Interval);
        }

        if (!isShortGap || sample.Value != previous.Value)
        {
            LastChanged = sample.Time;
        }

        return (sample.Time, new Turn((float)sample.Value, channel, TurnKind.Break));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Remember(Sample older, Sample previous)
    {
        Last[0] = older.Time;
        Last[1] = older.Value;
        Last[2] = previous.Time;
        Last[3] = previous.Value;
    }

    private readonly record struct Sample(double Time, double Value)
    {
        public bool IsMissing => double.IsNaN(Time);
    }
}
