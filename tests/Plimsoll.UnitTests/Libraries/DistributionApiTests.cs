using MathNet.Numerics.Statistics;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Distributions;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Libraries;

/// <summary>The expected values are those of scipy.stats.</summary>
public class DistributionApiTests
{
    private static readonly double[] Maxima =
    [
        8.1,
        9.4,
        7.2,
        11.3,
        8.8,
        10.1,
        7.9,
        13.6,
        9.0,
        8.4,
        9.9,
        7.6,
        12.2,
        8.6,
        10.7,
        9.2,
        6.9,
        8.3,
        14.9,
        9.6,
    ];

    private static readonly Dictionary<string, Distribution> Named = new()
    {
        ["normal"] = Distribution.Normal(4, 2),
        ["lognormal"] = Distribution.Lognormal(14, 1.4),
        ["gumbel"] = Distribution.Gumbel(6, 0.8),
        ["weibull"] = Distribution.Weibull(1.5, 2.8),
        ["uniform"] = Distribution.Uniform(2, 6),
        ["exponential"] = Distribution.Exponential(3),
        ["gamma"] = Distribution.Gamma(3, 2),
        ["beta"] = Distribution.Beta(3, 1.5, 1, 9),
        ["heavy"] = Distribution.GeneralizedExtremeValue(8, 1.5, 0.2),
        ["bounded"] = Distribution.GeneralizedExtremeValue(8, 1.5, -0.2),
        ["pareto"] = Distribution.GeneralizedPareto(6, 1.2, -0.1),
        ["truncated"] = Distribution.Normal(4, 2).Truncate(0, 10),
        ["mixture"] = Distribution.Mixture((1, Distribution.Normal(2, 0.1)), (3, Distribution.Normal(3, 0.5))),
    };

    [Theory]
    [InlineData("normal", 1, 0.0647587978, 0.0668072013, 0.933192799)]
    [InlineData("normal", 20, 2.52613554e-15, 1, 6.22096057e-16)]
    [InlineData("lognormal", 12, 0.108936378, 0.0673954278, 0.932604572)]
    [InlineData("lognormal", 35, 3.43534204e-20, 1, 1.28392672e-20)]
    [InlineData("gumbel", 5, 0.2747649, 0.0614332056, 0.938566794)]
    [InlineData("gumbel", 35, 5.79290358e-21, 1, 3.61336671e-21)]
    [InlineData("weibull", 1, 0.258619425, 0.192194268, 0.807805732)]
    [InlineData("weibull", 35, 1.21367501e-19, 1, 6.40787713e-20)]
    [InlineData("uniform", 3, 0.25, 0.25, 0.75)]
    [InlineData("exponential", 1, 0.23884377, 0.283468689, 0.716531311)]
    [InlineData("exponential", 150, 6.42916616e-23, 1, 1.92874985e-22)]
    [InlineData("gamma", 1, 0.21824077, 0.123969332, 0.876030668)]
    [InlineData("gamma", 70, 1.48104753e-21, 1, 2.02196822e-21)]
    [InlineData("beta", 2, 0.295051469, 0.316830194, 0.683169806)]
    [InlineData("beta", 8.99, 1.3920006e-07, 1, 4.28318386e-10)]
    [InlineData("heavy", 7, 0.203502354, 0.129352032, 0.870647968)]
    [InlineData("heavy", 5000, 7.59830785e-18, 1, 7.59754801e-15)]
    [InlineData("bounded", 7, 0.169554127, 0.154159032, 0.845840968)]
    [InlineData("bounded", 15.49, 2.10699588e-12, 1, 4.21399177e-15)]
    [InlineData("pareto", 7, 0.380821716, 0.581096112, 0.418903888)]
    [InlineData("pareto", 17.5, 3.15440592e-13, 1, 1.57720296e-14)]
    [InlineData("truncated", 1, 0.0663580283, 0.0451450668, 0.954854933)]
    [InlineData("truncated", 9.9, 0.0026348197, 0.999755127, 0.000244873064)]
    [InlineData("mixture", 2.2, 0.301358668, 0.285411936, 0.714588064)]
    [InlineData("mixture", 7, 7.57840663e-15, 1, 4.66572043e-16)]
    public void A_distribution_has_its_density_and_both_its_tails(
        string name,
        double x,
        double density,
        double cdf,
        double exceedance
    )
    {
        var distribution = Named[name];

        Check.Near(density, distribution.Density(x), 1e-7);
        Check.Near(cdf, distribution.Cdf(x), 1e-7);
        Check.Near(exceedance, distribution.Exceedance(x), 1e-7);
        if (cdf < 0.9999)
        {
            Check.Near(x, distribution.Quantile(cdf), 1e-6);
        }
    }

    [Fact]
    public void Far_outside_a_distribution_there_is_no_density_and_no_probability()
    {
        Assert.All(Named.Values, distribution =>
        {
            Assert.All([1e200, double.PositiveInfinity], far =>
            {
                Assert.Equal(
                    [0, 0, 1],
                    [distribution.Density(-far), distribution.Cdf(-far), distribution.Exceedance(-far)]
                );
                Assert.Equal(
                    [0, 1, 0],
                    [distribution.Density(far), distribution.Cdf(far), distribution.Exceedance(far)]
                );
            });
        });
    }

    [Theory]
    [InlineData(DistributionFamily.Normal, "sd", 2.034767, -42.586393)]
    [InlineData(DistributionFamily.Lognormal, "sd", 1.913014, -40.764819)]
    [InlineData(DistributionFamily.Gumbel, "mean", 9.533476, -39.894777)]
    [InlineData(DistributionFamily.Weibull, "shape", 4.625622, -43.866471)]
    [InlineData(DistributionFamily.Exponential, "mean", 9.585, -65.203988)]
    [InlineData(DistributionFamily.Gamma, "sd", 1.931037, -41.266565)]
    [InlineData(DistributionFamily.GeneralizedExtremeValue, "shape", 0.137854, -39.626409)]
    [InlineData(DistributionFamily.GeneralizedPareto, "shape", -0.479713, -40.746918)]
    public void A_fit_finds_the_likeliest_parameters_in_any_unit(
        DistributionFamily family,
        string parameter,
        double value,
        double logLikelihood
    )
    {
        var threshold = family == DistributionFamily.GeneralizedPareto ? 6.5 : 0;
        Assert.All([1, 1e9, 1e-9], unit =>
        {
            var fit = Distribution.Fit(family, Array.ConvertAll(Maxima, maximum => unit * (maximum - threshold)));

            Check.Near(value, fit.Parameters[parameter] / (parameter == "shape" ? 1 : unit), 1e-4);
            Assert.Equal(logLikelihood, fit.LogLikelihood + (Maxima.Length * Math.Log(unit)), 1e-5);
        });
    }

    [Theory]
    [InlineData(-0.4)]
    [InlineData(0)]
    [InlineData(0.9)]
    public void A_fit_to_even_quantiles_finds_a_bounded_or_a_heavy_tail_again(double shape)
    {
        double Growth(double t) => shape == 0 ? t : (Math.Exp(shape * t) - 1) / shape;
        double[] ranks = [.. Enumerable.Range(0, 1000).Select(i => (i + 0.5) / 1000)];
        var maxima = Array.ConvertAll(ranks, p => 50 + (2 * Growth(-Math.Log(-Math.Log(p)))));
        var excesses = Array.ConvertAll(ranks, p => 2 * Growth(-Math.Log(p)));

        Assert.Equal(
            shape,
            Distribution.Fit(DistributionFamily.GeneralizedExtremeValue, maxima).Parameters["shape"],
            0.015
        );
        Assert.Equal(
            shape,
            Distribution.Fit(DistributionFamily.GeneralizedPareto, excesses).Parameters["shape"],
            0.015
        );
    }

    [Fact]
    public void A_fitted_tail_reaches_beyond_the_data_and_a_calm_keeps_its_probability()
    {
        // A fifth are calms, and the rest are exponential.
        double[] values = [.. Enumerable.Range(0, 20_000).Select(i => Math.Max(0, -Math.Log((i + 0.5) / 16_000)))];

        var fitted = Distribution.FitWithTail(values, stormGap: 0);

        Assert.Equal(0.2, fitted.Cdf(0), 0.035);
        Assert.Equal(0, fitted.Cdf(-1e-9));
        Check.Near(0.8 * Math.Exp(-2), fitted.Density(2), 0.1);
        Assert.InRange(fitted.Exceedance(12) / (0.8 * Math.Exp(-12)), 0.8, 3);
    }

    [Fact]
    public void Draws_have_the_mean_and_the_deviation()
    {
        var draws = Named["gumbel"].Sample(20_000, seed: 1);

        Assert.Equal(6, draws.Mean(), 0.025);
        Assert.Equal(0.8, draws.StandardDeviation(), 0.025);
    }

    [Fact]
    public void Bad_arguments_are_refused_by_name()
    {
        var normal = Named["normal"];

        Assert.Throws<ArgumentOutOfRangeException>("x", () => normal.Cdf(double.NaN));
        Assert.Throws<ArgumentOutOfRangeException>("x", () => normal.Density(double.NaN));
        Assert.Throws<ArgumentOutOfRangeException>("probability", () => normal.Quantile(1));
        Assert.Throws<ArgumentOutOfRangeException>("max", () => Distribution.Uniform(2, 1));
        Assert.Throws<ArgumentOutOfRangeException>("sd", () => Distribution.Beta(3, 4, 1, 9));
        Assert.Throws<ArgumentOutOfRangeException>("shape", () => Distribution.GeneralizedPareto(0, 1, double.NaN));
        Assert.Throws<ArgumentOutOfRangeException>("min", () => Named["uniform"].Truncate(6, 7));
        Assert.Throws<ArgumentOutOfRangeException>("family", () => Distribution.Fit((DistributionFamily)99, Maxima));
        Assert.Throws<ArgumentException>("parts", () => Distribution.Mixture((-1, normal)));
        Assert.Throws<ArgumentException>("values", () =>
            Distribution.Fit(DistributionFamily.Normal, [.. Maxima, double.NaN])
        );
    }

    [Fact]
    public void Values_that_do_not_suit_a_family_admit_no_fit()
    {
        double[] clipped = [.. Maxima.Select(maximum => Math.Min(maximum, 8.5))];

        Assert.Throws<FitException>(() => Distribution.Fit(DistributionFamily.Normal, new double[20]));
        Assert.Throws<FitException>(() => Distribution.Fit(DistributionFamily.Weibull, [0, .. Maxima]));
        Assert.Throws<FitException>(() => Distribution.Fit(DistributionFamily.GeneralizedExtremeValue, clipped));
    }
}
