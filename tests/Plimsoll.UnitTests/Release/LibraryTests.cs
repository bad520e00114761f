using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Plimsoll.Offshore;
using Plimsoll.Offshore.Fatigue;
using Plimsoll.Reliability;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Vines;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Release;

public class LibraryTests
{
    private static readonly Dictionary<string, Distribution> Variables = new()
    {
        ["r"] = Distribution.Normal(30, 4),
        ["s"] = Distribution.Normal(10, 3),
    };

    [Fact]
    public void A_linear_margin_of_normal_variables_fails_as_its_closed_form_says()
    {
        var (failure, warnings) = new LimitStateProblem("r - s", Variables).Solve();

        Check.Near(Normal.CDF(0, 1, -4), failure.Value, 0.05);
        Assert.True(failure.Low < failure.Value && failure.Value < failure.High);
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("r - t", "At character 5")]
    [InlineData("s > r", "comparison")]
    public void A_faulty_formula_is_refused(string formula, string words) =>
        Assert.Contains(
            words,
            Assert.Throws<ArgumentException>(() => new LimitStateProblem(formula, Variables)).Message
        );

    [Fact]
    public void Draws_from_a_fitted_vine_have_each_pairs_rank_correlation_in_the_columns_own_order()
    {
        var random = new Random(1);
        double[] Noise() => [.. Normal.Samples(random, 0, 1).Take(3000)];
        var hub = Noise();
        double[] Tied(double rho) => [.. hub.Zip(Noise(), (x, e) => (rho * x) + (Math.Sqrt(1 - (rho * rho)) * e))];

        var draws = VineCopula.Fit(Tied(0.8), Tied(-0.5), hub).Sample(20_000, seed: 1);

        // Spearman's rho of a normal pair is 6 / π × asin(ρ / 2).
        Assert.All([(0, 2, 0.8), (1, 2, -0.5), (0, 1, -0.4)], pair =>
            Assert.Equal(
                6 / Math.PI * Math.Asin(pair.Item3 / 2),
                Correlation.Pearson(draws[pair.Item1], draws[pair.Item2]),
                0.04
            )
        );
    }

    [Fact]
    public void Data_that_admit_no_vine_and_parameters_out_of_range_are_refused()
    {
        double[] rising = [.. Enumerable.Range(0, 50).Select(i => (double)i)];

        Assert.Throws<FitException>(() => VineCopula.Fit(rising, new double[50]));
        Assert.Throws<ArgumentException>(() => VineCopula.Fit(rising, rising[1..]));
        Assert.Throws<ArgumentException>(() => VineCopula.Fit(rising, [double.NaN, .. rising[1..]]));
        Assert.Throws<ArgumentOutOfRangeException>(() => new PairCopula(CopulaFamily.Gumbel, [0.5]));
        Assert.Throws<ArgumentOutOfRangeException>(() => Distribution.Normal(double.NaN, 1));
    }

    [Fact]
    public void The_damage_of_the_history_in_astm_e1049_is_that_of_its_counted_cycles()
    {
        (double Range, double Cycles)[] counted = [(3, 0.5), (4, 1.5), (6, 0.5), (8, 1), (9, 0.5)];

        Check.Near(
            counted.Sum(each => each.Cycles * Math.Pow(each.Range, 3)) / 1e6,
            new SnCurve(3, 6).Damage([-2, 1, -3, 5, -1, 3, -4, 4, -2]),
            1e-12
        );
    }

    [Fact]
    public void An_S_N_curve_with_a_knee_and_no_second_slope_is_refused()
    {
        var constructed = new SnCurve(3, 12.164, KneeCycles: 1e7);
        var changed = new SnCurve(3, 12.164, 1e7, 5) with { SlopeBeyond = 0 };

        Assert.All([constructed, changed], curve =>
        {
            Assert.Contains(
                "SlopeBeyond must be above 0",
                Assert.Throws<ArgumentException>(() => curve.Damage(30)).Message
            );
            Assert.Throws<ArgumentException>(() => curve.Damage([]));
        });
    }

    [Fact]
    public void The_second_slope_of_an_S_N_curve_can_be_set_after_its_knee()
    {
        var curve = new SnCurve(3, 12.164, KneeCycles: 1e7) { SlopeBeyond = 5 };

        // DNV-RP-C203's curve D in air: its second slope has log a = 15.606.
        Check.Near(Math.Pow(30, 5) / Math.Pow(10, 15.606), curve.Damage(30), 2e-3);
    }

    [Fact]
    public void A_negative_stress_range_is_refused_and_a_range_of_zero_does_no_damage()
    {
        Assert.All([new SnCurve(3, 12.164), new SnCurve(3, 12.164, 1e7, 5)], curve =>
        {
            Assert.Throws<ArgumentOutOfRangeException>("range", () => curve.Damage(-80));
            Assert.Equal(0, curve.Damage(0));
        });
    }

    [Fact]
    public void In_deep_water_the_inertia_shear_is_half_the_weight_of_a_column_as_high_as_the_wave() =>
        Check.Near(
            2 * 1025 * 9.81 * Math.PI * 4 / 4 * 6 / 2,
            new RegularWave(6, 8, 500).BaseShear(diameter: 2, drag: 0, inertia: 2),
            1e-6
        );
}
