using Plimsoll.Common;
using Plimsoll.Domain.Details;
using Plimsoll.Models.Details;
using Plimsoll.Reliability.Fatigue;
using Plimsoll.TestHarness;
using static Plimsoll.TestHarness.AgeingSites;

namespace Plimsoll.UnitTests.Ageing;

/// <summary>The expected values are by quadrature or closed form, for the crack of Leroy and others (2023).</summary>
public class CrackTests
{
    private const double Tolerance = 0.02;

    private static readonly DetailSettings Benchmark = SettingsOf($"{BenchmarkLoad}, {BenchmarkCrack}, method: coarse");

    [Fact]
    public void A_known_crack_grows_by_the_closed_form_and_then_runs_away()
    {
        var path = new CrackPath(criticalDepth: 20, exponent: 3.5, geometry: _ => 1);
        var yearly = Math.Exp(-35.2) * 1e6 * Math.Pow(70, 3.5);

        Check.Near(1.12144, path.DepthAfter(1, 10 * yearly), 1e-3);
        Check.Near(1.45999, path.DepthAfter(1, 30 * yearly), 1e-3);
        Check.Near(108.57, Math.Exp(path.LogReserveAt(1)) / yearly, 1e-3);
        Assert.Equal(20, path.DepthAfter(1, 200 * yearly));
    }

    [Fact]
    public void A_geometry_that_changes_with_depth_agrees_with_stepping_the_law()
    {
        static double Geometry(double depth) => 1 + (0.8 / (1 + depth));
        var depth = 0.3;
        for (var step = 0; step < 100_000; step++)
        {
            depth += 1e-6 * Math.Pow(Geometry(depth) * Math.Sqrt(Math.PI * depth), 3);
        }

        Check.Near(depth, new CrackPath(25, 3, Geometry).DepthAfter(0.3, 0.1), 2e-3);
    }

    [Theory]
    [InlineData(1, 2.216e-7)]
    [InlineData(5, 3.512e-4)]
    [InlineData(10, 4.004e-3)]
    [InlineData(20, 2.656e-2)]
    [InlineData(30, 6.334e-2)]
    public void An_uninspected_crack_fails_as_the_quadrature_says(int year, double expected) =>
        Check.Near(expected, After().FailureBy(Year(year)).Value, Tolerance);

    [Fact]
    public void Standing_alone_is_evidence() =>
        Check.Near(1.363e-3, After().FailureInYearFrom(Year(10)).Value, Tolerance);

    [Theory]
    [InlineData("coarse", new[] { 10 }, 1.966e-4, 2.871e-3, 1.050e-2)]
    [InlineData("coarse", new[] { 5, 10 }, 1.076e-4, 1.840e-3, 7.365e-3)]
    [InlineData("fine", new[] { 10 }, 1.191e-4, 1.225e-3, 4.318e-3)]
    public void Finding_nothing_lowers_the_risk_without_making_it_new(
        string method,
        int[] years,
        double by11,
        double by15,
        double by20
    )
    {
        var crack = After([.. years.Select(year => Seen(year, method))]);

        Check.Near(by11, crack.FailureInYearFrom(Year(10)).Value, Tolerance);
        Check.Near(by15, crack.FailureBy(Year(15)).Value, Tolerance);
        Check.Near(by20, crack.FailureBy(Year(20)).Value, Tolerance);
    }

    [Fact]
    public void A_sized_crack_raises_the_risk()
    {
        var crack = After(Sized(10, depth: 6, sd: 1));

        Check.Near(4.392e-2, crack.FailureBy(Year(15)).Value, Tolerance);
        Check.Near(0.2484, crack.FailureBy(Year(20)).Value, Tolerance);
        Assert.False(crack.IsSurprised);
    }

    // By a simulation of forty million cracks, weighted by the same likelihoods.
    [Fact]
    public void An_unsized_crack_two_sharp_sizings_and_a_repair_agree_with_a_simulation()
    {
        var unsized = After(Seen(10, "coarse") with { IsFound = true });
        var sizedTwice = After(Sized(8, depth: 3, sd: 0.2), Sized(12, depth: 4, sd: 0.2));
        var repaired = After(Sized(10, depth: 12, sd: 1) with { IsRepaired = true });

        Check.Near(0.04822, unsized.FailureBy(Year(15)).Value, Tolerance);
        Check.Near(0.3157, sizedTwice.FailureBy(Year(25)).Value, Tolerance);
        Check.Near(3.895, sizedTwice.MeanDepthAt(Year(12)), Tolerance);
        Check.Near(0.01907, repaired.FailureBy(Year(20)).Value, Tolerance);
    }

    [Fact]
    public void A_crack_through_the_wall_has_failed_until_it_is_repaired_and_then_grows_faster_than_a_new_one()
    {
        var through = Sized(10, depth: 20, sd: 1);

        var repaired = After(through with { IsRepaired = true }).FailureBy(Year(20)).Value;

        Assert.Equal(1, After(through).FailureInYearFrom(Year(10)).Value);
        Check.Near(0.07848, repaired, 0.03);
    }

    [Fact]
    public void Clean_inspections_in_quick_succession_count_as_one()
    {
        var daily = Enumerable
            .Range(0, 10)
            .Select(day => Seen(10, "coarse") with { Time = Year(10) - (day * Duration.Day) });

        Check.Near(1.966e-4, After([.. daily]).FailureInYearFrom(Year(10)).Value, Tolerance);
    }

    [Fact]
    public void A_crack_that_the_model_rules_out_is_not_explained_away()
    {
        var settings = SettingsOf(
            $"{BenchmarkLoad}, {BenchmarkCrack}, factor: 0.2".Replace(
                "exponential, mean: 1",
                "lognormal, mean: 0.1, sd: 0.02"
            )
        );

        var crack = After(settings, Sized(10, depth: 12, sd: 1));

        Assert.True(crack.IsSurprised);
        Assert.InRange(crack.FailureInYearFrom(Year(10)).Value, 0.01, 1);
    }

    [Fact]
    public void The_check_after_a_repair_does_not_erase_it()
    {
        var repair = Sized(10, depth: 12, sd: 1) with { IsRepaired = true };

        var standing = Finding.Merge([repair], [Seen(10, "fine")]);

        Check.Near(0.01907, After([.. standing]).FailureBy(Year(20)).Value, Tolerance);
    }

    [Fact]
    public void A_clean_inspection_soon_before_a_finding_still_counts()
    {
        var clean = Seen(10, "fine") with { Time = Year(9.7) };
        var found = Sized(10, depth: 6, sd: 1);

        Assert.NotEqual(After(found).FailureBy(Year(15)).Value, After(clean, found).FailureBy(Year(15)).Value, 4);
    }

    [Fact]
    public void The_unit_of_c_changes_nothing()
    {
        var toMetres = Math.Pow(1000, 0.75);
        var inMetres = BenchmarkCrack
            .Replace("unit: mm", "unit: m")
            .Replace("5.84948e-16", $"{5.84948e-16 * toMetres}")
            .Replace("3.11742e-16", $"{3.11742e-16 * toMetres}");

        Check.Near(4.004e-3, After(SettingsOf($"{BenchmarkLoad}, {inMetres}")).FailureBy(Year(10)).Value, Tolerance);
    }

    [Fact]
    public void A_crack_with_nothing_random_fails_at_its_time()
    {
        const string Fixed =
            "stress_error: 1, crack: {initial_depth: 1, critical_depth: 20, m: 3.5, unit: mm, c: 5.16219e-16, geometry: 1}";

        var crack = After(SettingsOf($"{BenchmarkLoad}, {Fixed}"));

        Assert.InRange(crack.FailureBy(Year(95)).Value, 0, 1e-4);
        Assert.InRange(crack.FailureBy(Year(108.57)).Value, 0.45, 0.55);
        Assert.InRange(crack.FailureBy(Year(125)).Value, 0.999, 1);
        Check.Near(1.45999, crack.MeanDepthAt(Year(30)), 0.01);
    }

    [Theory]
    [InlineData(0.1, 1.845e-4)]
    [InlineData(1.0 / 3, 1.220e-2)]
    [InlineData(1, 0.1458)]
    public void A_sum_on_a_design_curve_has_its_probability(double damage, double expected)
    {
        var detail = SettingsOf($"{BenchmarkLoad}, {StressError}, sn_curve: {{slope: 3, log_a: 12, kind: design}}").All[
            0
        ];

        Check.Near(expected, 1 - Math.Exp(-detail.Sn.Failure.HazardAt(damage, slope: 3)), 0.002);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(8)]
    [InlineData(60)]
    public void A_curve_with_a_knee_is_summed_over_Rayleigh_ranges(double deviation)
    {
        var sum = new CycleSum(new(Slope: 3, LogA: 12.164, KneeCycles: 1e7, SlopeBeyond: 5), Stress: 1.3);
        var scale = 2 * Math.Sqrt(2) * deviation;
        var expected = Enumerable
            .Range(0, 8000)
            .Select(i => (i + 0.5) / 1000)
            .Sum(x => 2e-3 * x * Math.Exp(-x * x) * sum.OfCycle(x * scale));

        Check.Near(expected, new RayleighSums([sum]).Of(deviation, cycles: 1)[0], 1e-3);
    }

    private static long Year(double age) => (long)(age * Duration.Year);

    private static DetailSettings SettingsOf(string detail) =>
        SampleSites.Parse(WithDetail(detail, inService: 0)).Assets[0].Details;

    private static Finding Seen(int year, string method) => new("weld", Year(year), method, Benchmark.Methods[method]);

    private static Finding Sized(int year, double depth, double sd) =>
        Seen(year, "fine") with
        {
            IsFound = true,
            Depth = depth,
            DepthSd = sd,
        };

    private static CrackLife After(params Finding[] findings) => After(Benchmark, findings);

    private static CrackLife After(DetailSettings settings, params Finding[] findings) =>
        CrackLife.After(settings.All[0], settings, new DetailLoads(settings.All[0], settings, tally: null), findings);
}
