namespace Plimsoll.Statistics.Signals;

/// <summary>The rates at which the channels of a tally pass their limits, by the Gaidai method.</summary>
/// <param name="System">
/// The rate of the merged peaks, or of the governing channel where the merged peaks hide it.
/// </param>
/// <param name="Alone">The rate of each limit alone, where it has one.</param>
/// <param name="Governing">The index of the limit that is likeliest to be passed.</param>
internal sealed record GaidaiResult(GaidaiRate System, GaidaiRate?[] Alone, int Governing)
{
    /// <summary>The system's passes a second. The band reaches at least to the governing channel's own rate.</summary>
    public Estimate PerSecond
    {
        get
        {
            var ofSystem = System.PerSecond;
            var ofGoverning = Alone[Governing]?.PerSecond.Value ?? 0;
            return ofSystem.Spanning(Estimate.Exactly(Math.Max(ofSystem.Value, ofGoverning)));
        }
    }

    /// <returns>Null if there are too few peaks, or they admit no tail.</returns>
    public static GaidaiResult? FromTally(GaidaiTally tally)
    {
        var alone = tally
            .Alone.Select((counts, limit) => GaidaiRate.FromCounts(counts, tally.SecondsOf(limit), tally.MeanOf(limit)))
            .ToArray();

        // Among limits without a rate, the one that was approached most closely governs.
        var governing = Enumerable
            .Range(0, alone.Length)
            .MaxBy(limit => (alone[limit]?.LogPerSecond ?? double.NegativeInfinity, tally.Alone[limit].Largest));
        var merged = GaidaiRate.FromCounts(tally.Merged, tally.Seconds, tally.MeanOf(governing));
        var system = ChooseSystemRate(merged, alone[governing]);
        return system is null ? null : new GaidaiResult(system, alone, governing);
    }

    // A channel that is small in the data can have the heavier tail, and no system is safer than one of its channels.
    // But the largest of several rough fits errs high, so the merged rate stands unless it is below the channel's band.
    private static GaidaiRate? ChooseSystemRate(GaidaiRate? merged, GaidaiRate? governing)
    {
        if (merged is null || governing is null)
        {
            return merged ?? governing;
        }

        return governing.PerSecond.Low <= merged.PerSecond.Value ? merged : governing;
    }
}
