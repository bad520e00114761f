using System.Runtime.CompilerServices;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Extremes;

/// <summary>
/// The local maxima of several channels, each scaled by its limit and merged in time order (Gaidai 2024).
/// They come in runs: nothing is conditioned across the gap between two runs.
/// </summary>
internal sealed class PeakSequence(IReadOnlyList<double[]> runs)
{
    // Only maxima from 0 up count as peaks, so this is none.
    private const double NoPeak = -1;

    public int Count { get; } = runs.Sum(run => run.Length);

    /// <summary>
    /// Finds and merges the peaks of channels sampled together. Peaks at one instant become one entry, the largest.
    /// </summary>
    /// <param name="channels">The scaled values, all of one length.</param>
    /// <param name="runs">The ranges of samples without a gap.</param>
    public static PeakSequence Merge(IReadOnlyList<double[]> channels, IEnumerable<Range> runs)
    {
        var merged = new List<double[]>();
        var peaks = new List<double>();
        foreach (var run in runs)
        {
            peaks.Clear();
            for (var sample = run.Start.Value + 1; sample < run.End.Value - 1; sample++)
            {
                var largest = LargestPeakAt(channels, sample);
                if (largest != NoPeak)
                {
                    peaks.Add(largest);
                }
            }

            merged.Add([.. peaks]);
        }

        return new PeakSequence(merged);
    }

    /// <summary>All the peaks, rising.</summary>
    public double[] Sorted()
    {
        double[] all = [.. runs.SelectMany(run => run)];
        Array.Sort(all);
        return all;
    }

    /// <summary>
    /// Counts at rising levels, conditioning on <paramref name="k"/> predecessors. The first k peaks of a run only
    /// condition the later ones.
    /// </summary>
    public ExceedanceCount[] CountAt(double[] levels, int k)
    {
        // With M the largest predecessor, a peak R is a trial at the levels from M up. It stays below those from
        // max(M, R) up, and passes the rest. These count the peaks by the first level of each kind.
        var firstTrials = new int[levels.Length + 1];
        var firstStays = new int[levels.Length + 1];
        foreach (var run in runs)
        {
            var bins = Array.ConvertAll(run, peak => peak <= levels[0] ? 0 : Piecewise.CountBelow(levels, peak));
            for (var i = k; i < bins.Length; i++)
            {
                var largestPredecessor = Largest(bins.AsSpan(i - k, k));
                firstTrials[largestPredecessor]++;
                firstStays[Math.Max(largestPredecessor, bins[i])]++;
            }
        }

        var counts = new ExceedanceCount[levels.Length];
        var trials = 0;
        var stays = 0;
        for (var i = 0; i < levels.Length; i++)
        {
            trials += firstTrials[i];
            stays += firstStays[i];
            counts[i] = new ExceedanceCount(levels[i], trials - stays, trials);
        }

        return counts;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double LargestPeakAt(IReadOnlyList<double[]> channels, int sample)
    {
        var largest = NoPeak;
        for (var channel = 0; channel < channels.Count; channel++)
        {
            var values = channels[channel];
            var value = values[sample];
            var isPeak = values[sample - 1] < value && value >= values[sample + 1] && value >= 0;
            if (isPeak)
            {
                largest = Math.Max(largest, value);
            }
        }

        return largest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Largest(ReadOnlySpan<int> bins)
    {
        var largest = 0;
        foreach (var bin in bins)
        {
            largest = Math.Max(largest, bin);
        }

        return largest;
    }
}
