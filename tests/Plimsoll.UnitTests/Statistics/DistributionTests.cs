using Plimsoll.Statistics.Numerics;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Statistics;

public class DistributionTests
{
    // SciPy's quantiles, or closed forms, at the normal scores -7, -1, 0.5 and 7. The outer ones have a probability
    // of 1.3e-12.
    [Theory]
    [InlineData("normal, mean: 3, sd: 2", -11.0, 1.0, 4.0, 17.0)]
    [InlineData("lognormal, mean: 4, sd: 2", 0.131080649, 2.230758938, 4.530865356, 97.64980643)]
    [InlineData("gumbel, mean: 10, sd: 4", -2.123305321, 6.296326906, 11.30954194, 93.60561501)]
    [InlineData("weibull, scale: 2.8, shape: 1.5", 3.300569938e-08, 0.8685131578, 3.119424802, 25.43853552)]
    [InlineData("gamma, mean: 6, sd: 3", 0.003532931604, 3.128491221, 7.060937149, 54.69740627)]
    [InlineData("gamma, mean: 1, sd: 2", 7.243188311e-48, 0.001711239456, 0.7079781453, 94.76968077)]
    [InlineData("exponential, mean: 2", 2.559625088e-12, 0.345507558, 2.351823523, 54.768615)]
    [InlineData("uniform, min: 0, max: 5", 6.399062719e-12, 0.7932762697, 3.457312306, 5)]
    [InlineData("beta, mean: 0.25, sd: 0.125", 8.940036156e-06, 0.1233043761, 0.3034061582, 0.9761811157)]
    [InlineData("gev, location: 8, scale: 1.5, shape: 0.1", 3.773109715, 7.111896078, 9.572763374, 224.940518)]
    [InlineData("gev, location: 8, scale: 1.5, shape: -0.2", 0.9600934265, 7.02630082, 9.355961585, 15.46863173)]
    [InlineData("pareto, scale: 2, shape: 0.2", 2.559625088e-12, 0.3515456715, 2.651394488, 2380.951285)]
    [InlineData("frechet, mean: 10, sd: 5", 3.138671076, 6.663632909, 10.43260168, 16377.64896)]
    [InlineData("normal, mean: 0, sd: 1, min: 9", 9, 9.018946689, 9.128208151, 11.63036011)]
    [InlineData(
        "mixture, parts: [{weight: 3, distribution: normal, mean: 0, sd: 1}, "
            + "{weight: 1, distribution: normal, mean: 5, sd: 2}]",
        -8.606218967,
        -0.8032276085,
        1.34495284,
        18.60621833
    )]
    public void Quantiles_are_right_far_into_both_tails(string law, params object[] expected)
    {
        // Enough copies that both the vector code and its remainder are used.
        double[] scores = [.. Enumerable.Repeat(new[] { -7, -1, 0.5, 7 }, 5).SelectMany(four => four)];

        var values = Problems.Of("x1", [law]).NewProblem().At([scores]);

        Assert.All(values, (value, i) => Check.Near(Convert.ToDouble(expected[i % 4], null), value, 1e-6));
    }

    [Fact]
    public void The_normal_quantile_agrees_with_a_second_implementation_from_the_middle_to_the_least_double()
    {
        var tails = Enumerable.Range(1, 3000).Select(i => Math.Pow(10, -i / 10.0));
        var probabilities = tails
            .Concat(tails.Take(150).Select(p => 1 - p))
            .Concat(Enumerable.Range(1, 999).Select(i => i / 1000.0));

        Assert.All(probabilities, p =>
            Check.Near(MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, p), StandardNormal.Quantile(p), 2e-15)
        );
        Assert.Equal(
            [double.NegativeInfinity, double.PositiveInfinity, double.NaN],
            new[] { 0, 1, double.NaN }.Select(StandardNormal.Quantile)
        );
    }
}
