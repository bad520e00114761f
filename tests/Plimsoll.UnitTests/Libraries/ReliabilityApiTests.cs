using MathNet.Numerics.Distributions;
using Plimsoll.Reliability;
using Plimsoll.Reliability.Methods;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Vines;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Libraries;

public class ReliabilityApiTests
{
    // The margin has a mean of 10 and a deviation of 5.
    private static readonly JointDistribution Variables = new(
        ("s", Distribution.Normal(20, 3)),
        ("r", Distribution.Normal(30, 4))
    );

    public static TheoryData<ReliabilityMethod> Methods => [.. Enum.GetValues<ReliabilityMethod>()];

    [Theory]
    [MemberData(nameof(Methods))]
    public void Every_method_solves_a_delegate_and_counts_its_calls(ReliabilityMethod method)
    {
        var calls = 0;
        var problem = new LimitStateProblem(
            x =>
            {
                calls++;
                return x["r"] - x.Values[0];
            },
            Variables
        );

        var result = Analyze(problem, method);

        Check.Near(Normal.CDF(0, 1, -2), result.Failure.Value, 0.1);
        Assert.Equal(0.64, result.Importance["r"], 0.05);
        Assert.Equal(calls, result.Calls);
        Assert.False(result.IsUpperBound);
    }

    [Fact]
    public void The_methods_are_those_of_the_command() =>
        Assert.Equal(NamedMethodSolver.Methods, Enum.GetValues<ReliabilityMethod>().Select(NamedMethodSolver.NameOf));

    [Theory]
    [InlineData(ReliabilityMethod.Auto)]
    [InlineData(ReliabilityMethod.Form)]
    [InlineData(ReliabilityMethod.Sorm)]
    [InlineData(ReliabilityMethod.ImportanceSampling)]
    public void The_design_point_of_correlated_normals_is_that_of_the_closed_form(ReliabilityMethod method)
    {
        // The margin's variance is 16 + 9 + 12, of which r has a covariance of 16 + 6 with it.
        var joint = Variables.WithCopula(new PairCopula(CopulaFamily.Gaussian, [-0.5]), "r", "s");

        var result = Analyze(new LimitStateProblem("r - s", joint), method);

        Check.Near(10 / Math.Sqrt(37), result.ReliabilityIndex, 0.02);
        Assert.All(["r", "s"], name => Assert.Equal(30 - (10 * 22 / 37.0), result.DesignPoint[name], 0.01));
    }

    [Fact]
    public void A_fitted_vine_gives_the_joint_tail_that_independence_misses()
    {
        var draws = new PairCopula(CopulaFamily.Gumbel, [2]).Sample(4000, seed: 1);
        var uniform = Distribution.Uniform(0, 1);
        var joint = new JointDistribution(("u", uniform), ("unused", uniform), ("v", uniform)).WithCopula(
            VineCopula.Fit(draws),
            "u",
            "v"
        );

        var result = Analyze(new LimitStateProblem("0.9999 - min(u, v)", joint));

        // Gumbel's copula has C(t, t) = t^(2^(1 / theta)).
        Check.Near(1 - (2 * 0.9999) + Math.Pow(0.9999, Math.Sqrt(2)), result.Failure.Value, 0.1);
        Assert.Equal(["u", "v"], result.DesignPoint.Keys.Order());
    }

    [Theory]
    [InlineData(-2, 0.97725)]
    [InlineData(4, 3.16712e-5)]
    public void A_delegate_of_one_variable_is_solved(double limit, double pf)
    {
        var problem = new LimitStateProblem(
            x => limit - x["z"],
            new JointDistribution(("z", Distribution.Normal(0, 1)))
        );

        var result = Analyze(problem);

        Check.Near(pf, result.Failure.Value, 0.01);
        Assert.Equal(limit, result.DesignPoint["z"], 0.01);
    }

    [Theory]
    [InlineData(6)]
    [InlineData(15)]
    public void A_narrow_band_of_failure_in_one_variable_is_found_though_the_slope_leads_past_it(double limit)
    {
        double Margin(VariableValues x) => Math.Abs(x["z"] - 2.5) < 0.05 ? -1 : limit - x["z"];

        var result = Analyze(new LimitStateProblem(Margin, new JointDistribution(("z", Distribution.Normal(0, 1)))));

        Check.Near(Normal.CDF(0, 1, -2.45) - Normal.CDF(0, 1, -2.55), result.Failure.Value, 0.1);
    }

    [Fact]
    public void A_margin_that_is_NaN_fails_and_one_that_never_fails_gives_a_bound()
    {
        var undefined = Analyze(new LimitStateProblem(x => 1 + Math.Sqrt(x["r"] - 22), Variables));
        var safe = Analyze(new LimitStateProblem(_ => 1, Variables));

        Check.Near(Normal.CDF(0, 1, -2), undefined.Failure.Value, 0.1);
        Assert.True(undefined.LeftDomain);
        Assert.True(safe is { IsUpperBound: true, DesignPoint: null, Failure.Value: > 0 });
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Cancellation_stops_a_method_before_the_next_call(ReliabilityMethod method)
    {
        using var source = new CancellationTokenSource();
        var calls = 0;
        double Margin(VariableValues x)
        {
            calls++;
            source.Cancel();
            return x["r"] - x["s"];
        }

        var options = new ReliabilityOptions { Method = method };

        Assert.Throws<OperationCanceledException>(() =>
            new LimitStateProblem(Margin, Variables).Analyze(options, source.Token)
        );
        Assert.Throws<OperationCanceledException>(() =>
            new LimitStateProblem("r - s", Variables).Analyze(options, source.Token)
        );
        Assert.Equal(1, calls);
    }

    [Fact]
    public void What_a_delegate_throws_on_any_thread_reaches_the_caller()
    {
        var problem = new LimitStateProblem(x => x["misspelt"], Variables);
        var options = new ReliabilityOptions { Method = ReliabilityMethod.MonteCarlo, MaxThreads = 2 };

        Assert.Contains(
            "misspelt",
            Assert.Throws<KeyNotFoundException>(() => problem.Analyze(options, Check.Cancellation)).Message
        );
    }

    [Fact]
    public void Bad_options_and_a_method_that_does_not_suit_are_refused()
    {
        var problem = new LimitStateProblem("r - s", Variables);
        ReliabilityOptions[] bad =
        [
            new() { Samples = 0 },
            new() { MaxThreads = 0 },
            new() { Method = (ReliabilityMethod)99 },
        ];

        Assert.All(bad, options =>
            Assert.Throws<ArgumentOutOfRangeException>(() => problem.Analyze(options, Check.Cancellation))
        );
        Assert.Throws<FitException>(() => Analyze(new LimitStateProblem(_ => 1, Variables), ReliabilityMethod.Form));
    }

    [Fact]
    public void A_polynomial_that_fits_badly_says_so()
    {
        var result = Analyze(new LimitStateProblem("0.9 + sin(r * s)", Variables), ReliabilityMethod.ArbitraryChaos);

        Assert.Contains(result.Warnings, warning => warning.Contains("misses"));
    }

    private static ReliabilityResult Analyze(
        LimitStateProblem problem,
        ReliabilityMethod method = ReliabilityMethod.Auto
    ) => problem.Analyze(new ReliabilityOptions { Method = method }, Check.Cancellation);
}
