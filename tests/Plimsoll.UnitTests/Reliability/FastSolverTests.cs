using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Plimsoll.Reliability.Methods;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Sampling;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Reliability;

public class FastSolverTests
{
    private const string X = "x: {distribution: normal, mean: 0, sd: 1}";
    private const string XY = X + ", y: {distribution: normal, mean: 0, sd: 1}";

    [Theory]
    [InlineData(0.0)]
    [InlineData(2.5)]
    [InlineData(-2.5)]
    [InlineData(7.5)]
    public void One_random_variable_is_solved_exactly(double level)
    {
        var estimate = Solve(X, [$"{level} - x"]).Estimate;
        var truth = Normal.CDF(0, 1, -level);

        Assert.InRange(truth, estimate.Low * (1 - 1e-12), estimate.High * (1 + 1e-12));
        Check.Near(truth, estimate.Value, 0.01);
    }

    [Fact]
    public void A_narrow_band_of_failure_is_found_beside_a_distant_tail() =>
        Check.Near(
            Normal.CDF(0, 1, 1.301) - Normal.CDF(0, 1, 1.299) + Normal.CDF(0, 1, -5),
            Solve(X, ["abs(x - 1.3) - 0.001", "5 - x"]).Estimate.Value,
            1e-3
        );

    [Theory]
    [InlineData(3.0)]
    [InlineData(7.0)]
    [InlineData(11.0)]
    [InlineData(20.0)]
    public void A_lognormal_capacity_under_Gumbel_scatter_matches_quadrature_on_every_seed(double load)
    {
        const string Variables =
            "c: {distribution: lognormal, mean: 14, sd: 1.4}, e: {distribution: gumbel, mean: 1, sd: 0.2, per: step}";
        var capacity = LogNormal.WithMeanVariance(14, 1.96);
        var scale = 0.2 * Math.Sqrt(6) / Math.PI;
        double ScatterExceeds(double c)
        {
            var reducedVariate = (((c / load) - 1) / scale) + Constants.EulerMascheroni;
            return -SpecialFunctions.Expm1(-Math.Exp(-reducedVariate));
        }

        var truth = Integrate.GaussLegendre(c => capacity.Density(c) * ScatterExceeds(c), 4, 30, 256);

        for (var seed = 1; seed <= 50; seed++)
        {
            Check.Near(truth, Solve(Variables, [$"c - e*{load}"], seed).Estimate.Value, 0.05);
        }
    }

    [Fact]
    public void Separate_limit_states_add_up_without_counting_their_overlap_twice()
    {
        var first = Normal.CDF(0, 1, -1);
        var second = Normal.CDF(0, 1, -1.5);

        Check.Near(first + second - (first * second), Solve(XY, ["1 - x", "1000*(1.5 - y)"]).Estimate.Value, 0.03);
    }

    [Theory]
    [InlineData(X, "sqrt(x + 2) + 1")]
    [InlineData(XY, "sqrt((x + y)/sqrt(2) + 2) + 1")]
    public void A_formula_outside_its_domain_counts_as_failure_and_says_so(string variables, string formula)
    {
        var result = Solve(variables, [formula]);

        Assert.True(result.LeftDomain);
        Check.Near(Normal.CDF(0, 1, -2), result.Estimate.Value, 0.03);
    }

    [Fact]
    public void A_domain_that_is_left_only_far_beyond_failure_is_not_reported() =>
        Assert.False(Solve(X, ["sqrt(x + 7) - 2"]).LeftDomain);

    [Theory]
    [InlineData(X, "40 - x")]
    [InlineData("x: {distribution: uniform, min: 1, max: 2}, y: {distribution: uniform, min: 1, max: 2}", "4.5 - x*y")]
    [InlineData(
        "x: {distribution: uniform, min: 1, max: 2}, y: {distribution: uniform, min: 1, max: 2}",
        "x*y - x + 0.5"
    )]
    public void What_cannot_fail_gets_a_bound_and_never_zero(string variables, string formula) =>
        Assert.Equal(new Estimate(1e-15, 0, 1e-15), Solve(variables, [formula]).Estimate);

    [Fact]
    public void A_failure_too_small_to_find_gets_a_bound_above_its_true_probability()
    {
        var result = Solve(XY, ["if((x - 1.7)^2 + (y - 0.4)^2 < 1e-8, -1, 1)"]);

        Assert.True(result.IsBound);
        Assert.InRange(result.Estimate.High, Math.PI * 1e-8 * Normal.PDF(0, 1, 1.7) * Normal.PDF(0, 1, 0.4), 2e-4);
    }

    [Theory]
    [InlineData("k - 2", 0)]
    [InlineData("k - 3", 1)]
    public void A_limit_state_with_no_random_input_gives_exactly_zero_or_one(string formula, double expected) =>
        Assert.Equal(Estimate.Exactly(expected), Solve("k: 3", [formula]).Estimate);

    private static FailureProbability Solve(string variables, string[] limitStates, int seed = 1)
    {
        var structure = SampleSites.Asset(variables, limitStates).Structure;
        return FastSolver.Solve(structure.InOneStep(structure.NewBatch()), RandomStream.For("test", seed), Effort.Fine);
    }
}
