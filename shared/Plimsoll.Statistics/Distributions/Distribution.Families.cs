using Plimsoll.Statistics.Margins;

namespace Plimsoll.Statistics.Distributions;

public abstract partial class Distribution
{
    private const int FewestValuesToFit = 10;
    private const int FewestValuesForTail = 100;

    /// <summary>The normal distribution, by its mean and its standard deviation, which is above 0.</summary>
    public static Distribution Normal(double mean, double sd) => new NormalDistribution(Ensure.Finite(mean), sd);

    /// <summary>
    /// The lognormal distribution with this mean and standard deviation of the variable itself, both above 0.
    /// </summary>
    public static Distribution Lognormal(double mean, double sd) => new LognormalDistribution(mean, sd);

    /// <summary>Gumbel's distribution of maxima, by its mean and its standard deviation, which is above 0.</summary>
    public static Distribution Gumbel(double mean, double sd) =>
        ExtremeValueDistribution.GumbelFromMoments(Ensure.Finite(mean), Ensure.Positive(sd));

    /// <summary>Weibull's distribution, F = 1 - exp(-(x / scale)^shape). Both parameters are above 0.</summary>
    public static Distribution Weibull(double shape, double scale) => new WeibullDistribution(shape, scale);

    /// <summary>The uniform distribution between two finite bounds.</summary>
    public static Distribution Uniform(double min, double max)
    {
        Ensure.That(Ensure.Finite(min) < Ensure.Finite(max), max, "above min");
        return new UniformDistribution(min, max);
    }

    /// <summary>The exponential distribution, which starts at 0. Its mean is above 0.</summary>
    public static Distribution Exponential(double mean) => new ParetoDistribution(0, Ensure.Positive(mean), shape: 0);

    /// <summary>The gamma distribution, by its mean and its standard deviation, both above 0.</summary>
    public static Distribution Gamma(double mean, double sd) => new GammaDistribution(mean, sd);

    /// <summary>The beta distribution between two bounds.</summary>
    /// <param name="mean">Between the bounds.</param>
    /// <param name="sd">The standard deviation: above 0, and below √((mean - min) × (max - mean)).</param>
    /// <param name="min">The lower bound.</param>
    /// <param name="max">The upper bound.</param>
    public static Distribution Beta(double mean, double sd, double min, double max)
    {
        Ensure.That(Ensure.Finite(min) < Ensure.Finite(max), max, "above min");
        Ensure.That(mean > min && mean < max, mean, "between min and max");
        var widest = Math.Sqrt((mean - min) * (max - mean));
        Ensure.That(sd > 0 && sd < widest, sd, $"above 0 and below {widest}");
        return new BetaDistribution(mean, sd, min, max);
    }

    /// <summary>The distribution of maxima F = exp(-(1 + shape × (x - location) / scale)^(-1 / shape)).</summary>
    /// <param name="location">The value that has F = 1 / e.</param>
    /// <param name="scale">Above 0.</param>
    /// <param name="shape">ξ of Coles (2001): above 0 for a heavy tail. SciPy's c has the opposite sign.</param>
    public static Distribution GeneralizedExtremeValue(double location, double scale, double shape) =>
        new ExtremeValueDistribution(Ensure.Finite(location), scale, Ensure.Finite(shape));

    /// <summary>The distribution of peaks F = 1 - (1 + shape × (x - location) / scale)^(-1 / shape).</summary>
    /// <param name="location">The threshold, at which it starts.</param>
    /// <param name="scale">Above 0.</param>
    /// <param name="shape">ξ of Coles (2001): above 0 for a heavy tail, and below 0 for a bounded one.</param>
    public static Distribution GeneralizedPareto(double location, double scale, double shape) =>
        new ParetoDistribution(Ensure.Finite(location), scale, Ensure.Finite(shape));

    /// <summary>One of several distributions, each chosen in proportion to its weight.</summary>
    /// <param name="parts">One or more, each with a weight above 0. The weights need not sum to 1.</param>
    public static Distribution Mixture(params IReadOnlyList<(double Weight, Distribution Part)> parts)
    {
        ArgumentNullException.ThrowIfNull(parts);
        var areSound = parts.All(part => part.Part is not null && double.IsFinite(part.Weight) && part.Weight > 0);
        if (parts.Count == 0 || !areSound)
        {
            throw new ArgumentException("A mixture needs distributions, each with a weight above 0.", nameof(parts));
        }

        return new MixtureDistribution([.. parts]);
    }

    /// <summary>Fits one family by maximum likelihood.</summary>
    /// <remarks>
    /// The fit follows the bulk of the values, and can be far too light in the tail. For the tail use
    /// <see cref="FitWithTail"/> or <see cref="Extremes.StormPeakModel"/>.
    /// </remarks>
    /// <param name="family">The family, whose description says which values it takes.</param>
    /// <param name="values">10 or more finite values.</param>
    /// <exception cref="ArgumentException">The values are too few, or not finite.</exception>
    /// <exception cref="FitException">The values do not vary, or do not suit the family.</exception>
    public static DistributionFit Fit(DistributionFamily family, IReadOnlyList<double> values) =>
        FamilyFitting.Fit(Ensure.Defined(family), Ensure.Series(values, FewestValuesToFit));

    /// <summary>
    /// The values' own distribution, with a generalised Pareto tail above their 95% point. The tail is the mean of all
    /// those that the data allow, so it is heavier when they are few. If no value is negative, no quantile is.
    /// </summary>
    /// <param name="values">100 or more finite values, in time order.</param>
    /// <param name="stormGap">
    /// Values in the tail that are no more than this many places apart belong to one storm, and count as one
    /// observation: 24 for hourly sea states, and 0 for independent values.
    /// </param>
    /// <exception cref="ArgumentException">The values are too few, or not finite.</exception>
    /// <exception cref="FitException">The values do not vary enough.</exception>
    public static Distribution FitWithTail(IReadOnlyList<double> values, int stormGap)
    {
        var series = Ensure.Series(values, FewestValuesForTail);
        Ensure.That(stormGap >= 0 && stormGap < series.Length, stormGap, "0 or more, and below the number of values");
        return MarginFit.FitSteps(series, MarginFit.SupportOf(series), stormGap).Central;
    }

    /// <summary>This distribution, given that the variable lies in a range.</summary>
    /// <param name="min">The lower bound, which may be infinite.</param>
    /// <param name="max">The upper bound, which may be infinite. The range must hold some probability.</param>
    public Distribution Truncate(double min, double max)
    {
        Ensure.That(Ensure.Number(min) < Ensure.Number(max), max, "above min");
        var truncated = new TruncatedDistribution(this, min, max);
        if (!truncated.HoldsProbability())
        {
            throw new ArgumentOutOfRangeException(nameof(min), $"There is no probability between {min} and {max}.");
        }

        return truncated;
    }
}
