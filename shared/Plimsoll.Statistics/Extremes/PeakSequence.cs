using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Extremes;

/// <summary>
/// The local maxima of several channels, each scaled by its limit and merged in time order (Gaidai 2024).
/// It comes in runs: nothing is conditioned across the gap between two runs.
/// </summary>
internal sealed class PeakSequence(IReadOnlyList<double[]> runs)
{
    public int Count { get; } = runs.Sum(run => run.Length);

    /// <summary>Finds and merges the peaks of channels sampled together. Peaks at one instant become one entry, the largest.</summary>
    /// <param name="channels">The scaled values, all of one length.</param>
    /// <param name="runs">The stretches without a gap.</param>
    public static PeakSequence Merge(IReadOnlyList<double[]> channels, IEnumerable<Range> runs)
    {
        var merged = new List<double[]>();
        var peaks = new List<double>();
        foreach (var run in runs)
        {
            peaks.Clear();
            for (var i = run.Start.Value + 1; i < run.End.Value - 1; i++)
            {
                var largest = -1.0;
                for (var c = 0; c < channels.Count; c++)
                {
                    var x = channels[c];
                    largest = x[i - 1] < x[i] && x[i] >= x[i + 1] && x[i] >= 0 ? Math.Max(largest, x[i]) : largest;
                }

                if (largest >= 0)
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

    /// <summary>Counts at rising levels, conditioning on <paramref name="k"/> predecessors. The first k peaks of a run only condition.</summary>
    public ExceedanceCount[] CountAt(double[] levels, int k)
    {
        // With M the largest predecessor, a peak R is a trial at levels from M up, and a pass at those from M to below R.
        var fromM = new int[levels.Length + 1];
        var fromBoth = new int[levels.Length + 1];
        foreach (var run in runs)
        {
            var bins = Array.ConvertAll(run, peak => peak <= levels[0] ? 0 : Piecewise.CountBelow(levels, peak));
            for (var j = k; j < bins.Length; j++)
            {
                var largest = 0;
                foreach (var bin in bins.AsSpan(j - k, k))
                {
                    largest = Math.Max(largest, bin);
                }

                fromM[largest]++;
                fromBoth[Math.Max(largest, bins[j])]++;
            }
        }

        var counts = new ExceedanceCount[levels.Length];
        var trials = 0;
        var stays = 0;
        for (var i = 0; i < levels.Length; i++)
        {
            (trials, stays) = (trials + fromM[i], stays + fromBoth[i]);
            counts[i] = new ExceedanceCount(levels[i], trials - stays, trials);
        }

        return counts;
    }
}
