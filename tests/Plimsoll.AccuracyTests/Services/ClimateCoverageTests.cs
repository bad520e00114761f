using MathNet.Numerics.Distributions;
using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Models.History;
using Plimsoll.Models.Storms;
using Plimsoll.Statistics;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Services;

/// <summary>pf_year on 100 records of 20 years from climates whose truth is counted in 4,000 simulated years.</summary>
public class ClimateCoverageTests
{
    private const int HoursPerYear = 8766;
    private const int TruthYears = 4000;

    private static readonly double[] Winter =
    [
        .. Enumerable.Range(0, HoursPerYear).Select(hour => Math.Cos(Math.Tau * hour / HoursPerYear)),
    ];

    /// <summary>Each takes most of a minute, so the benchmark Coverage alone runs them all.</summary>
    public static TheoryData<string, double, double> Climates()
    {
        var climates = new TheoryData<string, double, double>
        {
            { "lognormal", 24, 0.02 },
            { "weibull", 12, 0.2 },
            { "seasonal, winters often missed", 36, 0.1 },
        };
        if (Environment.GetEnvironmentVariable("PLIMSOLL_EVERY_CLIMATE") is not null)
        {
            climates.Add("lognormal", 24, 0.2);
            climates.Add("lognormal", 100, 0.1);
            climates.Add("weibull", 48, 0.02);
            climates.Add("seasonal", 36, 0.2);
            climates.Add("seasonal", 36, 0.02);
        }

        return climates;
    }

    [Theory]
    [MemberData(nameof(Climates))]
    public void The_interval_of_a_fixed_limit_covers_the_truth(string climate, double memoryHours, double truth)
    {
        var isSeasonal = climate.StartsWith("seasonal", StringComparison.Ordinal);

        // Each climate is a rising function of a Gaussian series, so the truth needs only the series' annual maxima.
        IEnumerable<double> Latent(int seed) =>
            Weather
                .Autoregression(new Random(seed), memoryHours)
                .Select((z, hour) => isSeasonal ? z + Winter[hour % HoursPerYear] : z);
        double Height(double z) =>
            climate == "weibull" ? 2.8 * Math.Pow(-Math.Log(Normal.CDF(0, 1, -z)), 1 / 1.5) : 2 * Math.Exp(0.4 * z);
        var maxima = Latent(0).Chunk(HoursPerYear).Take(TruthYears).Select(year => year.Max()).Order().ToList();
        var asset = SampleSites.Asset("", $"{Height(maxima[(int)((1 - truth) * TruthYears)])} - hs");
        bool Watched(int hour) =>
            !climate.EndsWith("missed", StringComparison.Ordinal)
            || Winter[hour % HoursPerYear] < 0.3
            || hour / HoursPerYear % 3 == 0;

        var wholeYears = Enumerable.Range(0, 20).Count(year => Watched(year * HoursPerYear));
        double Observed(double z, int hour) => Watched(hour) ? Math.Round(Height(z), 2) : double.NaN;

        AssertCovers(truth, wholeYears, seed =>
            Fit(asset, seed, [.. Latent(seed).Take(20 * HoursPerYear).Select(Observed)])
        );
    }

    [Fact]
    public void The_interval_of_a_random_capacity_under_waves_wind_and_scatter_covers_the_truth()
    {
        static IEnumerable<(double Hs, double Wind)> Sea(int seed)
        {
            var random = new Random(seed);
            return Weather
                .Autoregression(random, 24)
                .Zip(Weather.Autoregression(random, 24), (a, b) =>
                    (2.5 * Math.Exp(0.33 * a), 10 * Math.Exp(0.24 * ((0.7 * a) + (0.714 * b))))
                );
        }

        var noise = new Random(0);
        var capacity = LogNormal.WithMeanVariance(230, 23 * 23);
        var truth = Sea(0)
            .Chunk(HoursPerYear)
            .Take(TruthYears)
            .Select(year =>
                year.Select(sea => (sea.Hs * sea.Hs) + (0.1 * sea.Wind * sea.Wind))
                    .Where(load => load > 50)
                    .Max(load => load * Normal.Sample(noise, 1, 0.1))
            )
            .Average(capacity.CumulativeDistribution);
        var asset = SampleSites.Asset(
            "c: {distribution: lognormal, mean: 230, sd: 23}, e: {distribution: normal, mean: 1, sd: 0.1, per: step}",
            "c - e*(hs^2 + 0.1*wind_speed^2)"
        );

        AssertCovers(truth, 20, seed =>
        {
            var record = Sea(seed).Take(20 * HoursPerYear).ToList();
            return Fit(asset, seed, [.. record.Select(sea => sea.Hs)], [.. record.Select(sea => sea.Wind)]);
        });
    }

    private static Estimate Fit(Asset asset, int seed, params double[][] columns)
    {
        var record = new SeaRecord(
            asset.Variables,
            [.. Enumerable.Range(0, columns[0].Length).Select(hour => hour * Duration.Hour)],
            columns
        );
        var climate = new StormClimate(new StormRecord(record, asset.Variables, Duration.Hour), [], SeaVariables.Name);
        var risk = new YearRisk(asset.Structure, climate, Duration.Hour, new StormSampling { Seed = seed });
        return risk.Solve().Year.Estimate.Value;
    }

    private static void AssertCovers(double truth, int wholeYears, Func<int, Estimate> ofRecord)
    {
        var estimates = Enumerable.Range(1, 100).Select(ofRecord).ToList();
        var covered = estimates.Count(estimate => estimate.Low <= truth && truth <= estimate.High);
        double Median(Func<Estimate, double> of) => estimates.Select(of).Order().ElementAt(50);
        var tooLow = estimates.Count(estimate => estimate.High < truth);
        var value = Median(estimate => estimate.Value);
        var low = Median(estimate => estimate.Low);
        var high = Median(estimate => estimate.High);
        TestContext.Current.TestOutputHelper.WriteLine(
            $"truth {truth:G3}, covered {covered}, too low {tooLow}, medians {value:G3} ({low:G2} to {high:G2})"
        );

        Assert.InRange(covered, 85, 100);

        // An interval from 0 to 1 would cover too. This one must beat the binomial bound from counting the whole years
        // that failed.
        var binomialBound = Beta.InvCDF((wholeYears * truth) + 1, wholeYears * (1 - truth), 0.975);
        Assert.InRange(value / truth, 0.5, 2);
        Assert.InRange(high, truth, binomialBound);
    }
}
