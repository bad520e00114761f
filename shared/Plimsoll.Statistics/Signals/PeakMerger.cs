using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace Plimsoll.Statistics.Signals;

/// <summary>A limit of one channel. One below 0 is a lower limit, which its troughs approach.</summary>
internal readonly record struct ChannelLimit(string Channel, double Limit);

/// <summary>What a stretch of some channels comes to, scaled by their limits.</summary>
/// <param name="Merged">All their peaks in time order. Those of one instant are one, the largest.</param>
/// <param name="Alone">Those of each limit.</param>
/// <param name="Sums">For each limit, the sum of its peaks and troughs in millionths of it, how many they are, and the milliseconds observed.</param>
internal sealed record ScaledPeaks(PeakRun Merged, PeakRun[] Alone, long[] Sums)
{
    /// <summary>How long the channel that was observed longest was.</summary>
    public long Milliseconds => Sums.Where((_, i) => i % 3 == 2).Max();
}

/// <summary>Scales and merges the turning points of one stretch after another.</summary>
/// <param name="Recent">The last peaks of the merged sequence, and then of each limit, which condition the next ones.</param>
internal sealed record PeakMerger([property: JsonPropertyName("recent")] int[][] Recent)
{
    public static PeakMerger For(int limits) => new([.. Enumerable.Repeat<int[]>([], 1 + limits)]);

    /// <param name="turns">The stretch's turning points.</param>
    /// <param name="channels">The channel that each number stands for.</param>
    /// <param name="seconds">How long each was alive in it.</param>
    /// <param name="tally">What they will be counted in.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ScaledPeaks Next(ReadOnlySpan<Turn> turns, string[] channels, double[] seconds, GaidaiTally tally)
    {
        var limits = tally.Limits;
        var runs = Array.ConvertAll(Recent, recent => recent.ToList());
        var sums = new long[3 * tally.Limits.Length];
        var ofChannel = Array.ConvertAll(channels, channel =>
            Enumerable.Range(0, limits.Length).Where(i => limits[i].Channel == channel).ToArray()
        );
        var merged = runs[0];
        var open = false;
        foreach (var turn in turns)
        {
            open &= turn.Simultaneous;
            foreach (var i in ofChannel[turn.Channel])
            {
                var scaled = turn.Value / limits[i].Limit;
                (sums[3 * i], sums[(3 * i) + 1]) = (
                    sums[3 * i] + (long)(1e6 * Math.Clamp(scaled, -1e3, 1e3)),
                    sums[(3 * i) + 1] + 1
                );
                if (turn.Kind == TurnKind.Break || (turn.Kind == TurnKind.Peak == limits[i].Limit > 0 && scaled >= 0))
                {
                    var bin = turn.Kind == TurnKind.Break ? -1 : LevelCounts.BinOf(scaled);
                    runs[1 + i].Add(bin);
                    if (open && bin >= 0)
                    {
                        merged[^1] = Math.Max(merged[^1], bin);
                    }
                    else
                    {
                        merged.Add(bin);
                    }

                    open = bin >= 0;
                }
            }
        }

        var result = runs.Select((run, i) => new PeakRun([.. run], Recent[i].Length)).ToArray();
        for (var i = 0; i < Recent.Length; i++)
        {
            Recent[i] = [.. runs[i].TakeLast(i == 0 ? tally.Ladder[^1].K : tally.Alone[0].K)];
        }

        ofChannel
            .Index()
            .ToList()
            .ForEach(channel =>
                Array.ForEach(channel.Item, i => sums[(3 * i) + 2] = (long)Math.Round(1000 * seconds[channel.Index]))
            );
        return new(result[0], result[1..], sums);
    }
}
