using MathNet.Numerics;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Statistics.Extremes;

/// <summary>The tail of Gaidai's p_k(λ), fitted to the counts from a cut-on level up.</summary>
internal sealed class GaidaiFit
{
    /// <summary>The share of the peaks above the cut-on.</summary>
    public const double CutOnShare = 0.2;

    /// <summary>A level with fewer passes is left out of the fit: its band would reach nearly to zero.</summary>
    public const int FewestPasses = 5;

    // The highest level with enough passes is sought on a fine grid, and the tail is fitted on a coarse one.
    private const int SearchLevels = 1024;
    private const int FitLevels = 40;

    // The tail has four parameters.
    private const int FewestLevels = 5;

    // The top of the search for a level, as a multiple of the limit.
    private const double HighestLevel = 1e6;

    // The 5th from either end of 200 resamples are the 2.5% and 97.5% points.
    private const int Resamples = 200;
    private const int ResamplesInTail = 5;

    private readonly double[] levels;
    private readonly double[] relativeHalfWidths;
    private readonly double[] weights;
    private readonly double? mean;

    // The tail whose b is searched for, and the steadier one whose b is the signal's mean.
    private readonly GaidaiTail freeTail;
    private readonly GaidaiTail? pinnedTail;

    private BandEdges? bandEdges;

    private GaidaiFit(ExceedanceCount[] counts, double? mean, GaidaiTail freeTail, GaidaiTail? pinnedTail)
    {
        Counts = counts;
        levels = Array.ConvertAll(counts, count => count.Level);
        relativeHalfWidths = Array.ConvertAll(counts, RelativeHalfWidth);
        weights = Array.ConvertAll(counts, Weight);
        this.mean = mean;
        this.freeTail = freeTail;
        this.pinnedTail = pinnedTail;
    }

    /// <summary>The counts that were fitted, by rising level.</summary>
    public ExceedanceCount[] Counts { get; }

    /// <inheritdoc cref="GaidaiTail.IsOnBound"/>
    public bool IsOnBound => freeTail.IsOnBound;

    /// <param name="countAt">Gives the counts at, or next to, some rising levels.</param>
    /// <param name="cutOn">The level at which the tail starts.</param>
    /// <param name="largest">The largest peak.</param>
    /// <param name="mean">
    /// The signal's mean level. If it is given, the fit is the geometric mean of a tail whose b is free and a steadier
    /// one whose b is this.
    /// </param>
    /// <returns>Null when the peaks admit no tail.</returns>
    public static GaidaiFit? FromCounts(
        Func<double[], ExceedanceCount[]> countAt,
        double cutOn,
        double largest,
        double? mean = null
    )
    {
        var fineCounts = countAt(Generate.LinearSpaced(SearchLevels, cutOn, largest));
        var top = fineCounts.LastOrDefault(HasEnoughPasses).Level;
        var hasRange = cutOn > 0 && top > cutOn;
        return hasRange ? FitCounts(countAt(Generate.LinearSpaced(FitLevels, cutOn, top)), mean) : null;
    }

    /// <summary>ln p_k at a level.</summary>
    public double LogAt(double level)
    {
        var log = freeTail.LogAt(level);
        if (pinnedTail is not null)
        {
            log = (log + pinnedTail.LogAt(level)) / 2;
        }

        return Math.Min(0, log);
    }

    /// <summary>
    /// p_k at a level, with its nominal 95% band. The pointwise half-widths are moved onto the curve, and each edge of
    /// the band is then fitted and extrapolated like the curve.
    /// </summary>
    public Estimate WithBandAt(double level)
    {
        bandEdges ??= new BandEdges(FitBandEdge(side: -1), FitBandEdge(side: 1));
        var value = Math.Exp(LogAt(level));
        var low = Math.Min(value, bandEdges.Lower?.At(level) ?? 0);
        var high = Math.Clamp(bandEdges.Upper?.At(level) ?? 1, value, 1);
        return new Estimate(value, low, high);
    }

    /// <summary>The level at which p_k falls to a probability.</summary>
    public double LevelOf(double probability) =>
        Root.Bisect(level => Math.Log(probability) - LogAt(level), 0, HighestLevel);

    /// <summary>The 2.5 and 97.5 percentiles of refits to resampled blocks of counts.</summary>
    /// <param name="blocks">For each block, its counts at the levels of <see cref="Counts"/>.</param>
    /// <param name="level">Where to extrapolate to.</param>
    /// <param name="random">The source of the draws.</param>
    public (double Low, double High) Bootstrap(
        IReadOnlyList<ExceedanceCount[]> blocks,
        double level,
        RandomStream random
    )
    {
        var probabilities = new double[Resamples];
        for (var i = 0; i < Resamples; i++)
        {
            // A resample that admits no falling tail rules nothing out.
            var refit = FitCounts(Resample(blocks, random), mean);
            probabilities[i] = refit is null ? 1 : Math.Exp(refit.LogAt(level));
        }

        Array.Sort(probabilities);
        return (probabilities[ResamplesInTail - 1], probabilities[^ResamplesInTail]);
    }

    private static GaidaiFit? FitCounts(ExceedanceCount[] allCounts, double? mean)
    {
        var counts = Array.FindAll(allCounts, HasEnoughPasses);
        if (counts.Length < FewestLevels)
        {
            return null;
        }

        var levels = Array.ConvertAll(counts, count => count.Level);
        var probabilities = Array.ConvertAll(counts, count => count.Probability);
        var weights = Array.ConvertAll(counts, Weight);
        if (GaidaiTail.Fit(levels, probabilities, weights) is not { } freeTail)
        {
            return null;
        }

        var pinnedTail = mean is null ? null : GaidaiTail.Fit(levels, probabilities, weights, mean);
        return new GaidaiFit(counts, mean, freeTail, pinnedTail);
    }

    private static bool HasEnoughPasses(ExceedanceCount count) => count.Passes >= FewestPasses;

    /// <summary>Half the width of a count's 95% band, as a share of the count.</summary>
    private static double RelativeHalfWidth(ExceedanceCount count) => StandardNormal.Z95 / Math.Sqrt(count.Passes);

    /// <summary>The inverse square of the width of a count's band in ln p.</summary>
    private static double Weight(ExceedanceCount count)
    {
        var halfWidth = RelativeHalfWidth(count);
        return Math.Pow(Math.Log((1 + halfWidth) / (1 - halfWidth)), -2);
    }

    /// <summary>Draws as many blocks as there are, with replacement, and adds up their counts.</summary>
    private ExceedanceCount[] Resample(IReadOnlyList<ExceedanceCount[]> blocks, RandomStream random)
    {
        var drawn = new ExceedanceCount[blocks.Count][];
        for (var i = 0; i < drawn.Length; i++)
        {
            drawn[i] = blocks[(int)(random.Uniform() * blocks.Count)];
        }

        var totals = new ExceedanceCount[levels.Length];
        for (var i = 0; i < levels.Length; i++)
        {
            var passes = drawn.Sum(block => block[i].Passes);
            var trials = drawn.Sum(block => block[i].Trials);
            totals[i] = new ExceedanceCount(levels[i], passes, trials);
        }

        return totals;
    }

    /// <param name="side">-1 for the lower edge, and 1 for the upper.</param>
    private GaidaiTail? FitBandEdge(int side)
    {
        var edge = Counts
            .Select((count, i) => freeTail.At(count.Level) + (side * relativeHalfWidths[i] * count.Probability))
            .ToArray();
        var positive = Enumerable.Range(0, edge.Length).Where(i => edge[i] > 0).ToArray();
        if (positive.Length < FewestLevels)
        {
            return null;
        }

        double[] WherePositive(double[] column) => Array.ConvertAll(positive, i => column[i]);
        return GaidaiTail.Fit(WherePositive(levels), WherePositive(edge), WherePositive(weights));
    }

    /// <summary>An edge is null where no falling tail fits it.</summary>
    private sealed record BandEdges(GaidaiTail? Lower, GaidaiTail? Upper);
}
