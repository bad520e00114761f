using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace Plimsoll.Statistics.Signals;

/// <summary>Scales and merges the turning points of one block of time after another.</summary>
/// <param name="Recent">
/// The last peaks of the merged sequence, and then of each limit. They condition the first peaks of the next block.
/// </param>
internal sealed record PeakMerger([property: JsonPropertyName("recent")] int[][] Recent)
{
    /// <summary>A merger that has seen no peaks yet.</summary>
    public static PeakMerger ForLimits(int limits) => new([.. Enumerable.Repeat<int[]>([], 1 + limits)]);

    /// <summary>Takes the next block, and remembers its last peaks.</summary>
    /// <param name="turns">The block's turning points, in time order.</param>
    /// <param name="channels">The channel that each number stands for.</param>
    /// <param name="seconds">How long each channel was alive in the block.</param>
    /// <param name="tally">The tally in which the peaks will be counted.</param>
    public ScaledPeaks Next(ReadOnlySpan<Turn> turns, string[] channels, double[] seconds, GaidaiTally tally)
    {
        var limits = tally.Limits;
        var limitsByChannel = Array.ConvertAll(channels, channel => IndicesOfLimits(limits, channel));
        var sequences = Array.ConvertAll(Recent, recent => recent.ToList());
        var sums = new LimitSums[limits.Length];
        AppendPeaks(turns, limits, limitsByChannel, sequences, sums);
        for (var channel = 0; channel < channels.Length; channel++)
        {
            foreach (var limit in limitsByChannel[channel])
            {
                sums[limit].SetTime(seconds[channel]);
            }
        }

        var runs = new PeakRun[Recent.Length];
        for (var i = 0; i < runs.Length; i++)
        {
            runs[i] = new PeakRun([.. sequences[i]], Start: Recent[i].Length);
            var largestK = i == 0 ? tally.Ladder[^1].K : tally.Alone[0].K;
            Recent[i] = [.. sequences[i].TakeLast(largestK)];
        }

        return new ScaledPeaks(runs[0], runs[1..], sums);
    }

    private static int[] IndicesOfLimits(ChannelLimit[] limits, string channel) =>
        [.. Enumerable.Range(0, limits.Length).Where(limit => limits[limit].Channel == channel)];

    /// <summary>
    /// Adds the turns to the sums, and their peaks to sequences that are ordered like <see cref="Recent"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AppendPeaks(
        ReadOnlySpan<Turn> turns,
        ChannelLimit[] limits,
        int[][] limitsByChannel,
        List<int>[] sequences,
        LimitSums[] sums
    )
    {
        var merged = sequences[0];
        var instantHasPeak = false;
        foreach (var turn in turns)
        {
            instantHasPeak &= turn.Simultaneous;
            foreach (var limit in limitsByChannel[turn.Channel])
            {
                var scaled = turn.Value / limits[limit].Limit;
                sums[limit].AddTurn(scaled);

                var isGap = turn.Kind == TurnKind.Break;
                var facesLimit = (turn.Kind == TurnKind.Peak) == (limits[limit].Limit > 0) && scaled >= 0;
                if (!isGap && !facesLimit)
                {
                    continue;
                }

                var bin = isGap ? PeakRun.Gap : LevelCounts.BinOf(scaled);
                sequences[1 + limit].Add(bin);
                if (instantHasPeak && !isGap)
                {
                    merged[^1] = Math.Max(merged[^1], bin);
                }
                else
                {
                    merged.Add(bin);
                }

                instantHasPeak = !isGap;
            }
        }
    }
}
