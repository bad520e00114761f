using Plimsoll.Statistics.Extremes;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Signals;

/// <summary>The rate at which one sequence of peaks passes its limit.</summary>
/// <param name="Counts">Its counts.</param>
/// <param name="Fit">Their tail; null if the limit is passed so often that it is counted.</param>
/// <param name="PeaksPerSecond">N / T.</param>
internal sealed record GaidaiRate(LevelCounts Counts, GaidaiFit? Fit, double PeaksPerSecond)
{
    /// <summary>With fewer peaks there is no result.</summary>
    public const int FewestPeaks = 300;

    /// <summary>With fewer peaks in a channel, a result is rough.</summary>
    public const int EnoughPeaks = 1000;

    /// <summary>Passes a second, with the nominal 95% band.</summary>
    public Estimate PerSecond => (Fit?.Banded(1) ?? GaidaiMethod.Counted(Counts.At([1])[0])).Times(PeaksPerSecond);

    /// <summary>The logarithm of the first, which orders rates too small for a number.</summary>
    public double Log => Fit is null ? Math.Log(PerSecond.Value) : Fit.LogAt(1) + Math.Log(PeaksPerSecond);

    /// <summary>How many powers of ten lie between the last fitted count and the limit.</summary>
    public double Decades =>
        Fit is null ? 0 : Math.Max(0, (Fit.LogAt(Fit.Counts[^1].Level) - Fit.LogAt(1)) / Math.Log(10));

    /// <returns>Null if there are too few peaks, or they admit no tail.</returns>
    public static GaidaiRate? Of(LevelCounts counts, double seconds, double mean)
    {
        var cutOn = counts.ExceededBy(GaidaiFit.CutOnShare);
        return counts.Peaks < FewestPeaks || !(seconds > 0) ? null
            : cutOn >= 1 || counts.At([1])[0].Passes >= 4 * GaidaiFit.FewestPasses
                ? new(counts, null, counts.Peaks / seconds)
            : GaidaiFit.Of(counts.At, cutOn, counts.Largest, mean) is { } fit ? new(counts, fit, counts.Peaks / seconds)
            : null;
    }

    /// <summary>The rate over several sea states. Rates are weighted, and not probabilities per peak, since calm seas have more peaks.</summary>
    public static Estimate Weighted(IReadOnlyList<(double Share, Estimate Rate)> states) =>
        states
            .Aggregate(default(Estimate), (sum, state) => sum.Plus(state.Rate.Times(state.Share)))
            .Times(1 / states.Sum(state => state.Share));

    /// <summary>The share of the limits that is passed with a probability within some seconds; NaN if nothing was fitted.</summary>
    public double LevelFor(double probability, double seconds) =>
        Fit?.LevelOf(-NearZero.Log1p(-probability) / (seconds * PeaksPerSecond)) ?? double.NaN;
}

/// <summary>What the Gaidai method makes of a tally.</summary>
/// <param name="System">The rate of the merged peaks, or that of the governing channel where the merged ones hide it.</param>
/// <param name="Alone">That of each limit alone, where it has one.</param>
/// <param name="Governing">The limit that is likeliest to be passed.</param>
internal sealed record GaidaiResult(GaidaiRate System, GaidaiRate?[] Alone, int Governing)
{
    /// <summary>The band reaches at least to the governing channel's own rate.</summary>
    public Estimate PerSecond =>
        System.PerSecond.Spanning(
            Estimate.Exactly(Math.Max(System.PerSecond.Value, Alone[Governing]?.PerSecond.Value ?? 0))
        );

    /// <returns>Null if there are too few peaks, or they admit no tail.</returns>
    public static GaidaiResult? Of(GaidaiTally tally)
    {
        GaidaiRate?[] alone =
        [
            .. tally.Alone.Select((counts, i) => GaidaiRate.Of(counts, tally.SecondsOf(i), tally.MeanOf(i))),
        ];
        var governing = Enumerable
            .Range(0, alone.Length)
            .MaxBy(i => (alone[i]?.Log ?? double.NegativeInfinity, tally.Alone[i].Largest));
        var merged = GaidaiRate.Of(tally.Merged, tally.Seconds, tally.MeanOf(governing));

        // A channel that is small in the data can have the heavier tail. No system is safer than one of its channels, but the largest of several rough fits errs high.
        return
            (alone[governing] is { } single && !(single.PerSecond.Low <= merged?.PerSecond.Value) ? single : merged)
                is { } system
            ? new(system, alone, governing)
            : null;
    }
}
