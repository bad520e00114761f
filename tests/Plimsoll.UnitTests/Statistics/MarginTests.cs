using MathNet.Numerics.Distributions;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Margins;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Statistics;

public class MarginTests
{
    [Fact]
    public void Whole_number_wind_with_calms_keeps_its_zeros_and_its_quantiles()
    {
        var random = new Random(1);
        var wind = Enumerable
            .Range(0, 20_000)
            .Select(_ => random.NextDouble() < 0.1 ? 0 : Math.Round(1 + Weibull.Sample(random, 2, 8)))
            .ToArray();

        var margin = MarginFit.FitSteps(wind, Support.NonNegative, 0).Central;

        Assert.Equal(0, margin.At(Normal.InvCDF(0, 1, 0.08)));
        Assert.Equal(0.05, Normal.CDF(0, 1, margin.ScoreOf(0)), 0.01);
        Assert.All(new[] { 0.3, 0.5, 0.9, 0.99, 0.999 }, p =>
            Check.Near(1 + (8 * Math.Sqrt(-Math.Log((1 - p) / 0.9))), margin.At(Normal.InvCDF(0, 1, p)), 0.03)
        );
    }

    [Fact]
    public void Persistent_hours_give_a_wider_interval_than_as_many_independent_ones()
    {
        static double Width(double memoryHours)
        {
            var margin = MarginFit.FitSteps(
                [.. Weather.Days(365, memoryHours: memoryHours).Select(hour => hour.Hs)],
                Support.NonNegative,
                2
            );
            return margin.Heavy.At(2.5) - margin.Light.At(2.5);
        }

        Assert.True(Width(48) > 1.5 * Width(0.01));
    }

    [Fact]
    public void A_window_takes_its_tail_shape_from_the_climate()
    {
        var window = Weather.Days(30).Select(hour => hour.Hs).ToArray();

        foreach (var shape in new[] { -0.2, 0.2 })
        {
            var climate = new TailSummary(5.8, 1.2, shape, 0.03);
            var fit = MarginFit.FitSteps(window, Support.NonNegative, 24, climate);
            Assert.Equal(shape, fit.Tail.Shape, 0.02);
        }
    }

    [Fact]
    public void A_constant_series_cannot_be_fitted()
    {
        double[] constant = [.. Enumerable.Repeat(2.5, 500)];

        var error = Assert.Throws<FitException>(() => MarginFit.FitSteps(constant, Support.NonNegative, 24));

        Assert.Contains("every value is 2.5", error.Message);
    }

    [Fact]
    public void Weibull_parameters_follow_from_the_moments()
    {
        var weibull = WeibullDistribution.FromMoments(3.19, 0.53 * 3.19);

        Check.Near(1.969524, weibull.Shape, 1e-5);
        Check.Near(3.598413, weibull.Scale, 1e-5);
    }

    [Theory]
    [InlineData(-7.3)]
    [InlineData(0.01)]
    [InlineData(8.2)]
    [InlineData(20)]
    public void An_exponential_variable_keeps_both_far_tails_one_by_one_and_in_batches(double z)
    {
        var distribution = new WeibullDistribution(1, 2);
        var batch = new double[1];
        var expected = z < -5 ? 2 * Normal.CDF(0, 1, z) : -2 * Math.Log(Normal.CDF(0, 1, -z));

        distribution.At([z], batch);

        Check.Near(expected, distribution.At(z), 1e-9);
        Check.Near(expected, batch[0], 1e-3);
    }
}
