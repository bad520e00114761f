using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Plimsoll.Reliability.Studies;
using Plimsoll.Statistics.Sampling;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Studies;

/// <summary>The four analytic examples of active subspaces of Lim (2019), against recomputed values.</summary>
public class SubspaceTests
{
    [Theory]
    [InlineData(0.01, 0.997582, 0.998384, 0.0027, 1.5813e-3)]
    [InlineData(0.10, 0.804878, 0.860709, 0.0225, 1.7030e-3)]
    [InlineData(0.20, 0.507692, 0.607042, 0.0825, 2.1379e-3)]
    public void A_parabola_with_linear_terms_has_two_directions(
        double c,
        double share,
        double shareWithSine,
        double second,
        double exceedance
    )
    {
        double Response(double[] q) => (0.2 * q[0] * q[0]) + (0.05 * q[1]) + (c * (q[2] + q[3]));

        var active = Subspace(Response, 4, 100_000);

        var longTerm = Variance(z => Response([z, 0, 0, 0])) + Variance(z => Response([0, z, 0, 0]));
        Assert.Equal(share, longTerm / (longTerm + (2 * c * c)), 1e-6);
        Assert.Equal(shareWithSine, longTerm / (longTerm + (c * c) + Variance(z => c * z * Math.Sin(z))), 1e-6);
        Check.Near(0.16, active.Eigenvalues[0], 0.03);
        Check.Near(second, active.Eigenvalues[1], 0.03);
        Assert.InRange(active.Eigenvalues[2], 0, 1e-10);
        AssertExceeds(exceedance, Response, 4, 2);
    }

    [Fact]
    public void A_sine_adds_a_third()
    {
        static double Response(double[] q) =>
            (0.2 * q[0] * q[0]) + (0.05 * q[1]) + (0.2 * (q[2] + (q[3] * Math.Sin(q[3]))));

        var active = Subspace(Response, 4, 100_000);

        Assert.All(new[] { 0.16, 0.0425, 0.04 }.Zip(active.Eigenvalues), pair =>
            Check.Near(pair.First, pair.Second, 0.05)
        );
        AssertExceeds(2.7029e-3, Response, 4, 2);
    }

    [Theory]
    [InlineData(20, 2.278e-3)]
    [InlineData(50, 1.909e-3)]
    [InlineData(100, 1.735e-3)]
    public void A_sum_of_lognormals_has_one(int count, double exceedance)
    {
        var active = Subspace(x => 3 + (0.6 * Math.Sqrt(3)) - x.Sum(), 3, 10);

        Assert.All(new[] { 3.0, 0, 0 }.Zip(active.Eigenvalues), pair => Assert.Equal(pair.First, pair.Second, 1e-5));
        Assert.All(active.Directions[0], part => Assert.Equal(0.57735, Math.Abs(part), 1e-5));
        AssertExceeds(
            exceedance,
            q => q.Sum(z => Math.Exp((Math.Sqrt(Math.Log(1.04)) * z) - (Math.Log(1.04) / 2))),
            count,
            count + (0.6 * Math.Sqrt(count))
        );
    }

    [Fact]
    public void One_direction_of_a_hundred_guides_a_sample_of_the_model_itself()
    {
        static double Response(double[] x) => 3 - x[99] + (0.01 * x[..99].Sum(z => z * z));
        var active = Subspace(Response, 100, 300);
        var random = new RandomStream(1);

        static double[] At(double[][] rows) => Array.ConvertAll(rows, Response);

        var surrogate = active.FitChaos(At, 1, random).Surrogate;
        var centres = Exceedance
            .FindCentres(surrogate, 2, 1e-3, 2000, random)
            .ConvertAll(centre => active.Lift(centre[..1]));
        var sample = Exceedance.Sample(At, centres, 20_000, random, _ => { });

        Assert.Equal(1, active.Rank);
        Check.Near(1, active.Eigenvalues[0], 0.01);
        Check.Near(4e-4, active.Eigenvalues[1..].Average(), 0.03);
        Assert.Equal(1.4432e-3, sample.At(7).Value, 4 * Math.Sqrt(1.4432e-3 / 1e6));
    }

    private static ActiveSubspace Subspace(Func<double[], double> response, int dimension, int count) =>
        ActiveSubspace.Find(
            rows => Array.ConvertAll(rows, row => response(row)),
            dimension,
            count,
            new RandomStream(1),
            stride: 1e-6
        );

    // Within four standard errors of a million plain samples.
    private static void AssertExceeds(double expected, Func<double[], double> response, int dimension, double level)
    {
        var random = new RandomStream(1);
        double[] At(double[][] rows) => Array.ConvertAll(rows, row => response(row));

        var centres = Exceedance.FindCentres(At, dimension, expected, 10_000, random);
        var sample = Exceedance.Sample(At, centres, 200_000, random, _ => { });

        Assert.Equal(expected, sample.At(level).Value, 4 * Math.Sqrt(expected / 1e6));
    }

    /// <summary>The mean of a function of a standard normal variable.</summary>
    private static double Mean(Func<double, double> f) =>
        Integrate.GaussLegendre(z => f(z) * Normal.PDF(0, 1, z), -12, 12, 128);

    private static double Variance(Func<double, double> f) => Mean(z => f(z) * f(z)) - Math.Pow(Mean(f), 2);
}
