using MathNet.Numerics.Distributions;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.AccuracyTests.Statistics;

public class NormalStreamTests
{
    [Fact]
    public void The_normal_generator_has_the_right_law_out_to_its_tails()
    {
        var values = new double[8_000_003];
        new NormalStream(RandomStream.For("test", 1)).Fill(values);

        foreach (var level in new[] { -4.5, -3, -1, -0.01, 0.5, 2, 4, 4.5 })
        {
            var p = Normal.CDF(0, 1, level);
            var shareBelow = values.Count(value => value <= level) / (double)values.Length;
            Assert.Equal(p, shareBelow, 4 * Math.Sqrt(p * (1 - p) / values.Length));
        }

        foreach (var lag in new[] { 1, 8, 16 })
        {
            var meanProductOfSquares = values.Zip(values[lag..], (a, b) => a * a * b * b).Average();
            Assert.Equal(1, meanProductOfSquares, 4 * Math.Sqrt(12.0 / values.Length));
        }
    }
}
