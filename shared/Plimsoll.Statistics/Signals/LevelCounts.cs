using System.Runtime.CompilerServices;
using Plimsoll.Statistics.Extremes;

namespace Plimsoll.Statistics.Signals;

/// <summary>
/// Gaidai's counts for one k, as histograms that can be added to and taken from. With M the largest of its k
/// predecessors, a peak R is a trial at the levels from M up. It stays below those from max(M, R) up, and passes the
/// rest.
/// </summary>
internal sealed class LevelCounts(int k)
{
    // The levels are 0.1% apart, from about 1e-4 of the limit to 7 times it.
    private const double BinsPerLog = 1000;
    private const int BinOfLimit = 9000;
    private const int BinCount = 11_001;

    // One array holds three histograms, in the order in which they are stored: of R, of M, and of max(M, R).
    private const int TrialsStart = BinCount;
    private const int StaysStart = 2 * BinCount;

    private readonly int[] counts = new int[3 * BinCount];

    /// <summary>The number of conditioning peaks.</summary>
    public int K => k;

    public int Peaks { get; private set; }

    /// <summary>The lowest level that no peak exceeds.</summary>
    public double Largest => LevelOf(counts.AsSpan(0, BinCount).LastIndexOfAnyExcept(0));

    /// <summary>The first bin whose level is not below a share of the limit.</summary>
    public static int BinOf(double scaled) =>
        (int)Math.Clamp(Math.Ceiling(BinsPerLog * Math.Log(scaled)) + BinOfLimit, 0, BinCount - 1);

    /// <summary>Adds peaks, or with a <paramref name="sign"/> of -1 takes them away again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(PeakRun run, int sign)
    {
        // A sliding maximum. The queue holds the indices of the predecessors that no later one reaches, so its head is
        // the largest predecessor.
        var bins = run.Bins;
        var queue = new int[bins.Length];
        var head = 0;
        var tail = 0;
        var firstAfterGap = Math.Max(0, run.Start - k);
        for (var i = firstAfterGap; i < bins.Length; i++)
        {
            var bin = bins[i];
            if (bin == PeakRun.Gap)
            {
                head = tail;
                firstAfterGap = i + 1;
                continue;
            }

            var headIsTooOld = head < tail && queue[head] < i - k;
            head += headIsTooOld ? 1 : 0;
            if (i >= run.Start)
            {
                counts[bin] += sign;
                Peaks += sign;
                if (i - firstAfterGap >= k)
                {
                    var largestPredecessor = head < tail ? bins[queue[head]] : 0;
                    counts[TrialsStart + largestPredecessor] += sign;
                    counts[StaysStart + Math.Max(largestPredecessor, bin)] += sign;
                }
            }

            while (head < tail && bins[queue[tail - 1]] <= bin)
            {
                tail--;
            }

            queue[tail++] = i;
        }
    }

    /// <summary>The counts at the levels of the grid that are nearest to some rising levels, each once.</summary>
    public ExceedanceCount[] At(double[] levels)
    {
        var result = new List<ExceedanceCount>();
        var trials = 0;
        var stays = 0;
        var nextBin = 0;
        foreach (var bin in levels.Select(NearestBin).Distinct())
        {
            for (; nextBin <= bin; nextBin++)
            {
                trials += counts[TrialsStart + nextBin];
                stays += counts[StaysStart + nextBin];
            }

            result.Add(new ExceedanceCount(LevelOf(bin), trials - stays, trials));
        }

        return [.. result];
    }

    /// <summary>The counts at the limit itself.</summary>
    public ExceedanceCount AtLimit() => At([1])[0];

    /// <summary>The level that a share of the peaks exceed.</summary>
    public double ExceededBy(double share)
    {
        var peaksToGo = share * Peaks;
        for (var bin = BinCount - 1; bin > 0; bin--)
        {
            peaksToGo -= counts[bin];
            if (peaksToGo <= 0)
            {
                return LevelOf(bin);
            }
        }

        return LevelOf(0);
    }

    /// <summary>
    /// Writes each bin that holds anything as its distance from the one before and its count. A distance of 0 ends
    /// them.
    /// </summary>
    public void Write(BinaryWriter writer)
    {
        var index = -1;
        while (true)
        {
            var distance = counts.AsSpan(index + 1).IndexOfAnyExcept(0) + 1;
            writer.Write7BitEncodedInt(distance);
            if (distance == 0)
            {
                return;
            }

            index += distance;
            writer.Write7BitEncodedInt(counts[index]);
        }
    }

    /// <summary>Reads what <see cref="Write"/> wrote, into empty counts.</summary>
    public void Read(BinaryReader reader)
    {
        var index = -1;
        while (true)
        {
            var distance = reader.Read7BitEncodedInt();
            if (distance <= 0)
            {
                return;
            }

            index += distance;
            counts[index] = reader.Read7BitEncodedInt();
            if (index < BinCount)
            {
                Peaks += counts[index];
            }
        }
    }

    private static int NearestBin(double level) => BinOf(level * Math.Exp(-0.5 / BinsPerLog));

    private static double LevelOf(int bin) => Math.Exp((bin - BinOfLimit) / BinsPerLog);
}
