using MathNet.Numerics;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Statistics.Extremes;

/// <summary>The tail of p_k(λ), fitted to the counts from a cut-on up.</summary>
internal sealed class GaidaiFit
{
    /// <summary>The share of the peaks above the cut-on.</summary>
    public const double CutOnShare = 0.2;

    public const int FewestPasses = 5;

    private const int FitLevels = 40;

    private readonly double[] levels,
        relative,
        weights;
    private readonly double? mean;
    private readonly GaidaiTail? free,
        pinned;
    private (GaidaiTail? Lower, GaidaiTail? Upper)? edges;

    private GaidaiFit(ExceedanceCount[] counts, double? mean)
    {
        Counts = Array.FindAll(counts, count => count.Passes >= FewestPasses);
        this.mean = mean;
        levels = Array.ConvertAll(Counts, count => count.Level);
        relative = Array.ConvertAll(Counts, count => StandardNormal.Z95 / Math.Sqrt(count.Passes));
        weights = Array.ConvertAll(relative, half => Math.Pow(Math.Log((1 + half) / (1 - half)), -2));
        var probabilities = Array.ConvertAll(Counts, count => count.Probability);
        free = Counts.Length < 5 ? null : GaidaiTail.Fit(levels, probabilities, weights);
        pinned = free is null || mean is null ? null : GaidaiTail.Fit(levels, probabilities, weights, mean);
    }

    public ExceedanceCount[] Counts { get; }

    public bool IsOnBound => free!.IsOnBound;

    /// <param name="countAt">The counts at, or next to, some rising levels.</param>
    /// <param name="cutOn">The level at which the tail starts.</param>
    /// <param name="largest">The largest peak.</param>
    /// <param name="mean">The signal's mean level. If it is given, the tail is the mean in logs of one whose b is free and a steadier one whose b is this.</param>
    /// <returns>Null when the peaks admit no tail.</returns>
    public static GaidaiFit? Of(
        Func<double[], ExceedanceCount[]> countAt,
        double cutOn,
        double largest,
        double? mean = null
    )
    {
        var top = countAt(Generate.LinearSpaced(1024, cutOn, largest))
            .LastOrDefault(count => count.Passes >= FewestPasses)
            .Level;
        return
            top > cutOn
            && cutOn > 0
            && new GaidaiFit(countAt(Generate.LinearSpaced(FitLevels, cutOn, top)), mean) is { free: not null } fit
            ? fit
            : null;
    }

    public double LogAt(double level) =>
        Math.Min(0, pinned is null ? free!.LogAt(level) : (free!.LogAt(level) + pinned.LogAt(level)) / 2);

    /// <summary>With its nominal 95% band: the pointwise half-widths are moved onto the curve, and each edge is fitted and extrapolated like it.</summary>
    public Estimate Banded(double level)
    {
        var value = Math.Exp(LogAt(level));
        var (lower, upper) = edges ??= (Edge(-1), Edge(1));
        return new(value, Math.Min(value, lower?.At(level) ?? 0), Math.Clamp(upper?.At(level) ?? 1, value, 1));
    }

    /// <summary>The level at which it falls to a probability.</summary>
    public double LevelOf(double probability) => Root.OfRising(level => Math.Log(probability) - LogAt(level), 0, 1e6);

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
        var refits = Enumerable
            .Range(0, 200)
            .Select(_ =>
            {
                var drawn = blocks.Select(_ => blocks[(int)(random.Uniform() * blocks.Count)]).ToList();
                var fit = new GaidaiFit(
                    [
                        .. levels.Select(
                            (at, i) =>
                                new ExceedanceCount(
                                    at,
                                    drawn.Sum(block => block[i].Passes),
                                    drawn.Sum(block => block[i].Trials)
                                )
                        ),
                    ],
                    mean
                );

                // A resample that admits no falling tail rules nothing out.
                return fit.free is null ? 1 : Math.Exp(fit.LogAt(level));
            })
            .Order()
            .ToArray();
        return (refits[4], refits[^5]);
    }

    private GaidaiTail? Edge(int side)
    {
        var edge = Counts
            .Select((count, i) => free!.At(count.Level) + (side * relative[i] * count.Probability))
            .ToArray();
        var kept = Enumerable.Range(0, edge.Length).Where(i => edge[i] > 0).ToArray();
        double[] Kept(double[] all) => Array.ConvertAll(kept, i => all[i]);
        return kept.Length < 5 ? null : GaidaiTail.Fit(Kept(levels), Kept(edge), Kept(weights));
    }
}
