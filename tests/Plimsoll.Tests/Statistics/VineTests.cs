using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Sampling;
using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Statistics.Vines;
using Plimsoll.Tests.Harness;

namespace Plimsoll.Tests.Statistics;

public class VineTests
{
    // The cantilever of Okoro (2023), example A, in the order P2, P1, X2, X1. The expected values were recomputed with SciPy.
    private static readonly DVine Cantilever = new(
        [0, 1, 2, 3],
        [
            [new(CopulaFamily.Frank, -3.09, 270), new(CopulaFamily.Clayton, 5.40, 270), new(CopulaFamily.Gumbel, 9.34, 90)],
            [new(CopulaFamily.Clayton, 2.66), new(CopulaFamily.Clayton, 4.60, 90)],
            [PairCopula.Independence],
        ]);

    private static readonly Distribution[] Margins =
        [WeibullDistribution.FromMoments(100, 10), WeibullDistribution.FromMoments(100, 10), new LognormalDistribution(2.2e-3, 1.1e-4), new LognormalDistribution(250_000, 25_000)];

    [Fact]
    public void The_inverse_Rosenblatt_transform_pins_the_rotations()
    {
        double[] u = [0.9, 0.8, 0.3, 0.1];

        Cantilever.Draw(u);

        Assert.Equal([0.9, 0.91013625, 0.18390319, 0.77793129], u, (a, b) => Math.Abs(a - b) < 1e-6);
        Assert.Equal(60.6487, Margin(u), 1e-3);
    }

    [Fact]
    public void A_million_draws_of_the_cantilever_fail_as_often_as_the_reference()
    {
        var random = new Random(1);
        var failures = Enumerable.Range(0, 1_000_000).Count(_ =>
        {
            double[] u = [random.NextDouble(), random.NextDouble(), random.NextDouble(), random.NextDouble()];
            Cantilever.Draw(u);
            return Margin(u) <= 0;
        });

        Assert.Equal(3.179e-3, failures / 1e6, 2.3e-4);
    }

    [Fact]
    public void The_rare_event_sampler_finds_the_cantilevers_failure_probability_within_four_per_cent()
    {
        var limitState = ExpressionParser.Parse("x1*x2 - 1.5*p1 - 3*p2", ["p2", "p1", "x2", "x1"], out _);
        var problem = new ReliabilityProblem([limitState], new Batch(4), [VineInput.Of(Cantilever, [], [.. Margins.Select((margin, slot) => new IndependentInput(slot, margin))])]);

        Assert.All(Enumerable.Range(1, 5), seed => Check.Near(3.179e-3, FailureProbability.Of(problem, new RandomStream((ulong)seed), Effort.Fine).Estimate.Value, 0.04));
    }

    [Fact]
    public void Drawing_given_the_first_variables_continues_the_same_draw()
    {
        double[] u = [0.3, 0.1];

        Cantilever.Draw(u, Cantilever.Condition([0.9, 0.91013625]));

        Assert.Equal([0.18390319, 0.77793129], u, (a, b) => Math.Abs(a - b) < 1e-6);
    }

    [Fact]
    public void A_fitted_vine_follows_the_chain_of_dependence_and_reproduces_every_pair()
    {
        var random = new Random(1);
        var middle = Normal.Samples(random, 0, 1).Take(3000).ToArray();
        double[][] data = [middle, [.. middle.Select(z => z + Normal.Sample(random, 0, 0.5))], [.. middle.Select(z => -z + Normal.Sample(random, 0, 1))]];

        var vine = VineFit.Select(data, [0, 0, 0]);
        var draws = Enumerable.Range(0, 20_000).Select(_ => new[] { random.NextDouble(), random.NextDouble(), random.NextDouble() }).ToList();
        draws.ForEach(u => vine.Draw(u));

        Assert.Equal(0, vine.Order[1]);
        Assert.All(new[] { (0, 1), (1, 2), (0, 2) }, pair => Assert.Equal(
            Correlation.Spearman(data[vine.Order[pair.Item1]], data[vine.Order[pair.Item2]]),
            Correlation.Spearman(draws.Select(u => u[pair.Item1]), draws.Select(u => u[pair.Item2])),
            0.03));
        Assert.Equal(0, VineFit.Select(data, [1, 0, 0]).Order[2]);
    }

    private static double Margin(double[] u)
    {
        var x = u.Select((p, i) => Margins[i].At(Normal.InvCDF(0, 1, p))).ToArray();
        return (x[3] * x[2]) - (1.5 * x[1]) - (3 * x[0]);
    }
}
