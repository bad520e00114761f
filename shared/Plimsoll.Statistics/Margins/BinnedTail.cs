using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Margins;

/// <summary>
/// Generalised Pareto tails of storm peaks above one threshold, with a rate and a scale for each bin and one shape for
/// them all, since a shape for each would be noise.
/// </summary>
internal sealed record BinnedTail(StormBin[] Bins)
{
    /// <summary>From here the likelihood is irregular, or the variance infinite.</summary>
    public const double ShapeBound = 0.5;

    /// <summary>The storms of all the bins in one.</summary>
    public StormBin Pooled { get; } =
        new([.. Bins.SelectMany(bin => bin.Excesses)], [.. Bins.SelectMany(bin => bin.Weights)], Exposure: 1);

    /// <summary>The excess that is passed once on average in so many storms.</summary>
    public static double Excess(double scale, double shape, double storms) =>
        scale * (Math.Pow(storms, shape) - 1) / shape;

    /// <summary>The share of the storms that pass an excess.</summary>
    public static double Survival(double scale, double shape, double excess) =>
        Math.Pow(Math.Max(0, 1 + (shape * excess / scale)), -1 / shape);

    /// <summary>
    /// The most probable shape under a normal prior about 0. With no bound on it, that of maximum likelihood.
    /// </summary>
    public double BestShape(double priorDeviation = double.PositiveInfinity)
    {
        // Unequal, so that the search never meets a shape of exactly 0, by which the formulas divide.
        const double Below = 1e-5;
        const double Above = 2e-5;

        double LogPosterior(double shape) =>
            Bins.Where(bin => bin.Count > 0).Sum(bin => bin.LogLikelihood(bin.BestScale(shape), shape))
            - (Math.Pow(shape / priorDeviation, 2) / 2);

        return Root.Bisect(shape => LogPosterior(shape - Below) - LogPosterior(shape + Above), -ShapeBound, ShapeBound);
    }
}
