using MathNet.Numerics.Distributions;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Models.History;
using Plimsoll.Statistics;
using Plimsoll.TestHarness;
using static Plimsoll.TestHarness.InventedRecord;

namespace Plimsoll.AccuracyTests.Annual;

/// <summary>
/// pf_year of assets that are not plain, in invented weather. A truth that is given as a number was counted in 2,000
/// simulated years of the same weather, by another program.
/// </summary>
public class AnnualLawTests
{
    private const int StepsInYear = 2922;
    private const string Site = "site: known\nstep: 3h\nassets:\n";

    [Theory]
    [InlineData(nameof(ClimateKind.Veering))]
    [InlineData(nameof(ClimateKind.Hurricanes))]
    public void The_interval_covers_the_truth_for_invented_assets_of_every_kind(string climate)
    {
        var known = new KnownYears(new KnownClimate(Enum.Parse<ClimateKind>(climate)), years: 300);

        var trials = Enum.GetValues<AssetKind>().Select(kind => known.Try(kind, seed: 1 + (int)kind)).ToList();

        // Of 11 trials that each miss once in ten, more than three miss once in fifty.
        Assert.True(trials.Count(trial => !trial.IsCovered) <= 3, string.Join('\n', trials));
        Assert.DoesNotContain(trials, trial => trial.IsConfidentlyLow);
    }

    [Fact]
    public void A_weak_side_that_mild_seas_fail_twice_a_year_is_counted_though_storms_never_touch_it()
    {
        var random = new Random(1);
        var hs = Heights(random, years: 6);
        var directions = Directions(random, hs.Length, mean: 90, spread: 25);
        for (var step = 300; step < hs.Length; step += StepsInYear / 2)
        {
            hs[step] = 2.5;
            directions[step] = 270;
        }

        var figures = KnownYears.Solve(Asset("2 - hs*max(0, cos((wave_dir - 270)*pi/180))"), Record(hs, directions));

        Check.Near(1 - Math.Exp(-2), figures.Counted.Value.Value, 0.01);
        Assert.InRange(figures.Year.Estimate.Value.Value, figures.Counted.Value.Value, 0.95);
    }

    [Fact]
    public void A_side_that_no_storm_has_come_from_is_not_called_safe()
    {
        var random = new Random(1);
        var hs = Heights(random, years: 4);
        var record = Record(hs, Directions(random, hs.Length, mean: 90, spread: 10));

        var year = KnownYears.Solve(Asset("4 - hs*(cos((wave_dir - 270)*pi/180) > 0.7)"), record).Year;

        // No storm in four years bounds the rate at 3 / 4, and not at 0.
        Assert.InRange(year.Estimate.Value.High, 0.01, 1 - Math.Exp(-0.75));
        Assert.Contains("unseen_weather", year.Remarks.Select(remark => $"{remark}"));
    }

    [Fact]
    public void Turning_the_weather_and_the_asset_alike_changes_nothing()
    {
        var random = new Random(1);
        var hs = Heights(random, years: 3);
        var offsets = Directions(random, hs.Length, mean: 0, spread: 30);
        Estimate Turned(int angle) =>
            Year(
                Asset($"7 - hs*(cos((wave_dir - {angle})*pi/180) > 0.866)"),
                Record(hs, [.. offsets.Select(offset => (offset + angle) % 360)])
            );

        Check.Near(Turned(0).Value, Turned(180).Value, 0.02);
        Check.Near(Turned(0).High, Turned(77).High, 0.02);
    }

    [Fact]
    public void A_lower_capacity_or_a_further_limit_state_never_lowers_the_figure()
    {
        var record = KnownYears.RecordOf(new KnownClimate(ClimateKind.Veering), seed: 1, years: 4);
        const string lee = "hs*(cos((wave_dir - 70)*pi/180) > 0.5)";
        double[] capacities = [9, 7, 5.5, 4.5, 3.5];

        var alone = Array.ConvertAll(capacities, capacity => Year(Asset($"{capacity} - {lee}"), record).Value);
        var withWind = Year(Asset($"4.5 - {lee}", "60 - wind_speed"), record).Value;

        Assert.Equal(alone.Order(), alone);
        Assert.InRange(withWind, 0.75 * alone[3], 1);
    }

    [Theory]
    [InlineData("hs^2*max(0, cos((wave_dir - 180)*pi/180))", 50, "hs^2*max(0, cos(wave_dir*pi/180))", 50, 0.0316)]
    [InlineData("hs^2", 70, "current_speed^2", 2, 0.0195)]
    public void Parts_of_a_network_that_fail_in_different_storms_fail_it_together(
        string first,
        double firstMedian,
        string second,
        double secondMedian,
        double truth
    )
    {
        var random = new Random(1);
        var hs = Heights(random, years: 20);
        var record = Record(
            hs,
            Directions(random, hs.Length, mean: 270, spread: 70),
            Lognormal(random, hs.Length, -1, 0.35, 16)
        );
        var parts =
            $"a: {{load: '{first}', median: {firstMedian}, cov: 0.2}}, b: {{load: '{second}', median: {secondMedian}, cov: 0.2}}";

        var year = Year(
            $"{Site}  - {{name: a, network: {{fails_with: top, components: {{{parts}, top: {{all: [a, b]}}}}}}}}",
            record
        );

        Assert.InRange(truth, year.Low, year.High);
        Assert.InRange(year.High, truth, 10 * truth);
    }

    [Fact]
    public void A_factor_that_two_loads_share_makes_their_parts_fail_together()
    {
        // With steady loads, the index of either part is ln 3 / √(0.3² + 0.1²), and the two correlate by 0.9.
        static double Part(double z) => Normal.CDF(0, 0.1, (0.3 * z) - Math.Log(3));
        var truth = MathNet.Numerics.Integrate.GaussLegendre(z => Normal.PDF(0, 1, z) * Part(z) * Part(z), 0, 9, 128);
        var factor = new LogNormal(0, 0.3);
        var part = $"{{load: f, median: 3, cov: {Math.Sqrt(Math.Exp(0.01) - 1)}}}";
        var site =
            $"{Site}  - name: a\n    variables: {{f: {{distribution: lognormal, mean: {factor.Mean}, sd: {factor.StdDev}}}}}\n"
            + $"    network: {{fails_with: top, components: {{a: {part}, b: {part}, top: {{all: [a, b]}}}}}}";

        Check.Near(truth, Year(site, Record([1.0], [0.0])).Value, 0.1);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(16)]
    [InlineData(48)]
    public void Many_lines_with_capacities_of_their_own_are_each_resolved(int lines)
    {
        var capacity = LogNormal.WithMeanVariance(250, 50 * 50);
        var random = new Random(1);
        var truth = Enumerable
            .Range(0, 300)
            .Select(_ => Lognormal(random, StepsInYear, 0.55, 0.3, 8).Max())
            .Average(hs => 1 - Math.Pow(1 - capacity.CumulativeDistribution(100 + (2 * hs)), lines));
        var numbers = Enumerable.Range(0, lines).ToList();
        var site = SampleSites.With(
            string.Join(", ", numbers.Select(i => $"r{i}: {{distribution: lognormal, mean: 250, sd: 50}}")),
            [.. numbers.Select(i => $"r{i} - 100 - 2*hs")]
        );
        var hs = Lognormal(random, 5 * StepsInYear, 0.55, 0.3, 8);

        var year = Year(site, Record(hs, hs));

        Assert.InRange(truth, year.Low, year.High);
        Check.Near(truth, year.Value, 0.2);
    }

    [Fact]
    public void One_formula_with_a_capacity_for_each_side_equals_a_limit_state_for_each()
    {
        const string capacities =
            "n: {distribution: lognormal, mean: 12, sd: 2}, s: {distribution: lognormal, mean: 16, sd: 5}";
        const string north = "cos(wave_dir*pi/180) > 0";
        var random = new Random(1);
        var hs = Heights(random, years: 5);
        var record = Record(hs, Directions(random, hs.Length, mean: 90, spread: 60));

        var joined = Year(SampleSites.With(capacities, $"if({north}, n, s) - hs"), record);
        var apart = Year(SampleSites.With(capacities, $"if({north}, n - hs, 99)", $"if({north}, 99, s - hs)"), record);

        Check.Near(apart.Value, joined.Value, 0.1);
    }

    private static string Asset(params string[] limitStates) =>
        $"{Site}  - {{name: a, limit_states: {{{string.Join(", ", limitStates.Select((formula, i) => $"g{i}: '{formula}'"))}}}}}";

    private static Estimate Year(string siteFile, SeaRecord record) =>
        KnownYears.Solve(siteFile, record).Year.Estimate.Value;

    private static double[] Heights(Random random, int years) => Lognormal(random, years * StepsInYear, 0.55, 0.42, 8);

    private static double[] Directions(Random random, int count, double mean, double spread) =>
        [.. Weather.Autoregression(random, 8).Take(count).Select(z => (720 + mean + (spread * z)) % 360)];

    private static SeaRecord Record(double[] hs, double[] directions, double[] current = null) =>
        new(
            [SeaVariable.Hs, SeaVariable.WaveDir, SeaVariable.CurrentSpeed],
            [.. hs.Select((_, step) => step * 3 * Duration.Hour)],
            [hs, directions, current ?? hs]
        );
}
