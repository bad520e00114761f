using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Plimsoll.Statistics.Distributions;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Statistics;

/// <summary>The North Sea climate of Lim (2019), against values recomputed with SciPy.</summary>
public class NorthSeaClimateTests
{
    // Lognormal waves below 2.9 m and Weibull ones above.
    private static readonly LognormalDistribution LowSeas = new(
        Math.Exp(0.77 + (0.6565 * 0.6565 / 2)),
        Math.Sqrt(new LogNormal(0.77, 0.6565).Variance)
    );
    private static readonly WeibullDistribution HighSeas = new(1.503, 2.691);
    private static readonly MixtureDistribution NorthSea = new([
        (Cdf(LowSeas, 2.9), new TruncatedDistribution(LowSeas, 0, 2.9)),
        (Cdf(HighSeas, 2.9) - Cdf(LowSeas, 2.9), new ConstantDistribution(2.9)),
        (1 - Cdf(HighSeas, 2.9), new TruncatedDistribution(HighSeas, 2.9, double.PositiveInfinity)),
    ]);

    [Fact]
    public void The_two_laws_of_the_North_Sea_nearly_meet_and_have_their_mean()
    {
        Assert.Equal(0.673252, Cdf(LowSeas, 2.9), 1e-6);
        Assert.Equal(0.673389, Cdf(HighSeas, 2.9), 1e-6);
        var raised = 1 + Integrate.GaussLegendre(z => NorthSea.At(z) * Normal.PDF(0, 1, z), -8, 8, 1024);
        Assert.Equal(3.5386, raised, 1e-3);
        Assert.Equal(1.04824, Math.Log(raised) - (0.6565 * 0.6565 / 2), 5e-4);
    }

    [Theory]
    [InlineData(0.05, 0.7336, 7.1416)]
    [InlineData(0.1, 0.9311, double.NaN)]
    [InlineData(0.5, 2.1598, 8.9776)]
    [InlineData(0.9, 4.6871, double.NaN)]
    [InlineData(0.95, 5.5840, 11.5593)]
    [InlineData(0.779350, 3.5418, double.NaN)]
    [InlineData(1 - (1 / (50 * 365.25 * 48)), 15.342, double.NaN)]
    public void The_North_Sea_has_its_quantiles_and_median_periods(double probability, double hs, double tp)
    {
        var found = NorthSea.At(Normal.InvCDF(0, 1, probability));

        Assert.Equal(hs, found, 1e-3);
        Assert.True(double.IsNaN(tp) || Math.Abs(tp - MedianPeriod(found)) < 1e-3);
    }

    [Fact]
    public void The_design_sea_has_its_median_period() => Assert.Equal(15.051, MedianPeriod(12.6), 1e-3);

    private static double MedianPeriod(double hs)
    {
        var formula = Problems.Of("exp(1.134 + 0.892*x1^0.225)", [Problems.StandardNormal]).NewProblem();
        double[] heights = [hs];
        return formula.At([heights])[0];
    }

    private static double Cdf(Distribution law, double x) => Normal.CDF(0, 1, law.ScoreOf(x));
}
