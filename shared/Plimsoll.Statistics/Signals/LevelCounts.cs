using System.Runtime.CompilerServices;
using Plimsoll.Statistics.Extremes;

namespace Plimsoll.Statistics.Signals;

/// <summary>Peaks as bins of <see cref="LevelCounts"/>, with -1 for a gap. Those before <paramref name="Start"/> were counted earlier, and only condition.</summary>
internal readonly record struct PeakRun(int[] Bins, int Start);

/// <summary>
/// Gaidai's counts for one k, as histograms that can be added to and taken from. The levels are 0.1% apart, from 1e-4 of the limit to 7 times it.
/// With M the largest of its k predecessors, a peak R is a trial at the levels from M up, and a pass at those from M to below R.
/// </summary>
internal sealed class LevelCounts(int k)
{
    private const int Limit = 9000,
        Bins = 11_001;
    private const double PerLog = 1000;

    // Those of R, of M, and of the larger of the two, one after the other.
    private readonly int[] counts = new int[3 * Bins];

    public int K => k;

    public int Peaks { get; private set; }

    /// <summary>The lowest level that no peak exceeds.</summary>
    public double Largest => LevelOf(counts.AsSpan(0, Bins).LastIndexOfAnyExcept(0));

    /// <summary>The first bin whose level is not below a value.</summary>
    public static int BinOf(double scaled) =>
        (int)Math.Clamp(Math.Ceiling(PerLog * Math.Log(scaled)) + Limit, 0, Bins - 1);

    /// <summary>Adds peaks, or with a <paramref name="sign"/> of -1 takes them away again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(PeakRun run, int sign)
    {
        // The queue holds the places of the predecessors that no later one exceeds, so its first is the largest.
        var bins = run.Bins;
        var queue = new int[run.Bins.Length];
        var head = 0;
        var tail = 0;
        var since = Math.Max(0, run.Start - k);
        for (var j = since; j < bins.Length; j++)
        {
            if (bins[j] < 0)
            {
                (head, since) = (tail, j + 1);
                continue;
            }

            head += head < tail && queue[head] < j - k ? 1 : 0;
            (counts[bins[j]], Peaks) =
                j >= run.Start ? (counts[bins[j]] + sign, Peaks + sign) : (counts[bins[j]], Peaks);
            if (j >= run.Start && j - since >= k)
            {
                var largest = head < tail ? bins[queue[head]] : 0;
                counts[Bins + largest] += sign;
                counts[(2 * Bins) + Math.Max(largest, bins[j])] += sign;
            }

            while (head < tail && bins[queue[tail - 1]] <= bins[j])
            {
                tail--;
            }

            queue[tail++] = j;
        }
    }

    /// <summary>The counts at the levels of the grid that are nearest to some rising ones, each once.</summary>
    public ExceedanceCount[] At(double[] levels)
    {
        var trials = 0;
        var stays = 0;
        var next = 0;
        return
        [
            .. levels
                .Select(level => BinOf(level * Math.Exp(-0.5 / PerLog)))
                .Distinct()
                .Select(bin =>
                {
                    for (; next <= bin; next++)
                    {
                        (trials, stays) = (trials + counts[Bins + next], stays + counts[(2 * Bins) + next]);
                    }

                    return new ExceedanceCount(LevelOf(bin), trials - stays, trials);
                }),
        ];
    }

    /// <summary>The level that a share of the peaks exceed.</summary>
    public double ExceededBy(double share)
    {
        var bin = Bins - 1;
        var above = share * Peaks;
        while (bin > 0 && (above -= counts[bin]) > 0)
        {
            bin--;
        }

        return LevelOf(bin);
    }

    /// <summary>The bins that hold anything, each as its distance from the one before and its count, and then a distance of 0.</summary>
    public void Write(BinaryWriter writer)
    {
        for (var at = 0; counts.AsSpan(at).IndexOfAnyExcept(0) + 1 is > 0 and var distance; at += distance)
        {
            writer.Write7BitEncodedInt(distance);
            writer.Write7BitEncodedInt(counts[at + distance - 1]);
        }

        writer.Write7BitEncodedInt(0);
    }

    public void Read(BinaryReader reader)
    {
        for (var at = -1; reader.Read7BitEncodedInt() is > 0 and var distance; )
        {
            counts[at += distance] = reader.Read7BitEncodedInt();
            Peaks += at < Bins ? counts[at] : 0;
        }
    }

    private static double LevelOf(int bin) => Math.Exp((bin - Limit) / PerLog);
}
