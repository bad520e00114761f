namespace Plimsoll.Statistics.Signals;

/// <summary>Peaks in time order, as bins of <see cref="LevelCounts"/>.</summary>
/// <param name="Bins">The bin of each peak, or <see cref="Gap"/>.</param>
/// <param name="Start">The peaks before this index were counted earlier, and only condition the later ones.</param>
internal readonly record struct PeakRun(int[] Bins, int Start)
{
    /// <summary>Marks a gap in the record, across which nothing is conditioned.</summary>
    public const int Gap = -1;
}

/// <summary>The peaks of some channels in one block of time, scaled by their limits.</summary>
/// <param name="Merged">All the peaks in time order. Those of one instant are one, the largest.</param>
/// <param name="Alone">The peaks of each limit.</param>
/// <param name="Sums">The sums of each limit.</param>
internal sealed record ScaledPeaks(PeakRun Merged, PeakRun[] Alone, LimitSums[] Sums)
{
    /// <summary>The longest time for which any one channel was observed.</summary>
    public long Milliseconds => Sums.Max(sums => sums.Milliseconds);
}
