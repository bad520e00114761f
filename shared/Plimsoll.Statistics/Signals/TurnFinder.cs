using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json.Serialization;

namespace Plimsoll.Statistics.Signals;

internal enum TurnKind : byte
{
    [JsonStringEnumMemberName("peak")]
    Peak,

    [JsonStringEnumMemberName("trough")]
    Trough,

    /// <summary>The channel starts again after a gap.</summary>
    [JsonStringEnumMemberName("break")]
    Break,
}

/// <summary>A turning point of one of several channels, in a list of them in time order. Its eight bytes are a stored format.</summary>
/// <param name="Value">The signal there.</param>
/// <param name="Channel">The channel's number.</param>
/// <param name="Kind">What it is.</param>
/// <param name="Simultaneous">It is at the same instant as the one before it.</param>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct Turn(float Value, ushort Channel, TurnKind Kind, bool Simultaneous = false);

/// <summary>Finds the peaks and troughs of one channel at its own rate, each refined by the parabola through it and its neighbours. Times are in seconds.</summary>
internal sealed record TurnFinder
{
    /// <summary>A longer wait for a sample is always a gap. So is one of more than three usual intervals.</summary>
    public const double LongestInterval = 5;

    /// <summary>A channel that has been silent or unchanged for this long is dead.</summary>
    public const double DeadAfter = 60;

    /// <summary>The time and the value of the last sample but one, and of the last; a time is NaN if there is none since the last gap.</summary>
    [JsonPropertyName("last")]
    public double[] Last { get; init; } = [double.NaN, 0, double.NaN, 0];

    [JsonPropertyName("interval")]
    public double Interval { get; set; } = LongestInterval;

    /// <summary>When its value last changed.</summary>
    [JsonPropertyName("changed")]
    public double Changed { get; set; } = double.NegativeInfinity;

    /// <summary>Takes samples in time order. One that is NaN, or no later than the one before, is passed over.</summary>
    /// <returns>The seconds for which it was alive.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Add(
        ReadOnlySpan<double> times,
        ReadOnlySpan<float> values,
        ushort channel,
        List<(double Time, Turn Turn)> turns
    )
    {
        var t0 = Last[0];
        var x0 = Last[1];
        var t1 = Last[2];
        var x1 = Last[3];
        var interval = Interval;
        var changed = Changed;
        var alive = 0.0;
        for (var i = 0; i < times.Length; i++)
        {
            var t = times[i];
            var x = (double)values[i];
            var wait = t - t1;
            if (double.IsNaN(x) || wait <= 0)
            {
                continue;
            }

            if (!(wait <= LongestInterval && wait <= 3 * interval) || (t - changed > DeadAfter && x != x1))
            {
                turns.Add((t, new Turn((float)x, channel, TurnKind.Break)));

                // A channel that has slowed down for good is followed again after a few samples.
                (interval, changed, t1) = (
                    wait <= LongestInterval ? Math.Min(wait, 1.5 * interval) : interval,
                    x == x1 && wait <= LongestInterval ? changed : t,
                    double.NaN
                );
            }
            else
            {
                (interval, changed) = (
                    double.IsNaN(t0) ? wait : interval + (0.1 * (wait - interval)),
                    x == x1 ? changed : t
                );
                alive += t - changed <= DeadAfter ? wait : 0;
                if ((x0 < x1 ? x1 >= x : x0 > x1 && x1 <= x) && !double.IsNaN(t0))
                {
                    var rise = (x1 - x0) / (t1 - t0);
                    var fall = (x - x1) / wait;
                    var bend = (fall - rise) / (t - t0);
                    var slope = rise + (bend * (t1 - t0));
                    turns.Add(
                        (
                            t1 - (slope / (2 * bend)),
                            new Turn(
                                (float)(x1 - (slope * slope / (4 * bend))),
                                channel,
                                x0 < x1 ? TurnKind.Peak : TurnKind.Trough
                            )
                        )
                    );
                }
            }

            (t0, x0, t1, x1) = (t1, x1, t, x);
        }

        (Last[0], Last[1], Last[2], Last[3], Interval, Changed) = (t0, x0, t1, x1, interval, changed);
        return alive;
    }
}
