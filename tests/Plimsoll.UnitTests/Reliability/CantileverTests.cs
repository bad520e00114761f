using MathNet.Numerics.Distributions;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Reliability;

/// <summary>The cantilever of Okoro (2023), against values recomputed with SciPy.</summary>
public class CantileverTests
{
    [Theory]
    [InlineData("", 1.4162, 7.042e-2, 6.823e-2)]
    [InlineData(Cantilever.SpearmanYaml, 2.3133, 8.679e-3, 8.485e-3)]
    public void The_cantilever_by_FORM_and_SORM(string dependence, double beta, double breitung, double hohenbichler)
    {
        var sorm = Cantilever.Problem(dependence).Solve("sorm");

        Assert.Equal(beta, sorm.Details["beta"], 1e-3);
        Check.Near(Normal.CDF(0, 1, -beta), Cantilever.Problem(dependence).Solve("form").Estimate.Value, 0.005);
        Check.Near(breitung, sorm.Details["breitung"], 0.005);
        Check.Near(hohenbichler, sorm.Estimate.Value, 0.005);
    }

    [Theory]
    [InlineData(Cantilever.VineYaml, 2.8136)]
    [InlineData(Cantilever.ReversedVineYaml, 2.5594)]
    public void With_a_vine_the_reliability_index_depends_on_the_order(string vine, double beta) =>
        Assert.Equal(beta, Cantilever.Problem(vine).Solve("form").Details["beta"], 5e-3);

    [Fact]
    public void The_vine_maps_a_point_as_its_rotations_say()
    {
        var problem = Cantilever.Problem(Cantilever.VineYaml).NewProblem();
        var load = new Weibull(12.15343, 104.30377);
        double[][] scores = [.. new[] { 0.9, 0.8, 0.3, 0.1 }.Select(w => new[] { Normal.InvCDF(0, 1, w) })];
        IContinuousDistribution[] laws =
        [
            load,
            load,
            LogNormal.WithMeanVariance(2.2e-3, 1.21e-8),
            LogNormal.WithMeanVariance(250_000, 6.25e8),
        ];

        var ranks = problem.Variables(scores, 1).Zip(laws, (x, law) => law.CumulativeDistribution(x[0]));

        Assert.Equal([0.9, 0.91013625, 0.18390319, 0.77793129], ranks, (expected, found) =>
            Math.Abs(expected - found) < 1e-6
        );
        Assert.Equal(60.6487, problem.At(scores)[0], 1e-3);
    }

    [Fact]
    public void The_vine_implies_its_rank_correlations()
    {
        var x = Cantilever.Problem(Cantilever.VineYaml).NewProblem().Draw(20_000, 1).Variables.Reverse().ToArray();

        var taus =
            from i in Enumerable.Range(0, 4)
            from j in Enumerable.Range(i + 1, 3 - i)
            select Ranks.KendallTau(x[i], x[j]);

        Assert.Equal([-0.893, 0.631, 0.026, -0.729, -0.099, 0.314], taus, (expected, found) =>
            Math.Abs(expected - found) < 0.02
        );
    }

    [Fact]
    public void The_rare_event_sampler_finds_the_cantilevers_failure_probability_within_four_per_cent()
    {
        var limitState = ExpressionParser.Parse("x1*x2 - 1.5*p1 - 3*p2", ["p2", "p1", "x2", "x1"], out _);
        var margins = Cantilever.Margins.Select((margin, slot) => new IndependentInput(slot, margin));
        var input = VineInput.Create(Cantilever.Vine, [], [.. margins]);
        var problem = new ReliabilityProblem([limitState], new Batch(4), [input]);

        for (var seed = 1UL; seed <= 5; seed++)
        {
            var result = FastSolver.Solve(problem, new RandomStream(seed), Effort.Fine);
            Check.Near(3.179e-3, result.Estimate.Value, 0.04);
        }
    }
}
