using System.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Plimsoll.Offshore;
using Plimsoll.Reliability.Studies;
using Plimsoll.Statistics.Sampling;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Studies;

/// <summary>Wave synthesis and long-term extremes, against the recomputed examples of Lim (2019).</summary>
public class LongTermExtremesTests
{
    private static readonly WaveSynthesis Sea = new(0.2, 1.4, 1120, 1800);
    private static readonly Oscillator Floater = new(1e8, 2.8e5, 0.1);
    private static readonly Oscillator TypeOne = new(70.36, 10, 0.01);
    private static readonly Oscillator TypeTwo = new(17.59, 10, 0.01);

    [Theory]
    [InlineData(0, 3.1500, 10.36)]
    [InlineData(1, 3.0088, 8.18)]
    [InlineData(2, 1.5396, 4.80)]
    public void The_deviation_and_the_mean_largest_value_in_a_severe_sea(int type, double deviation, double largest)
    {
        var transfer = Transfer(type);
        var variances = Sea.Variances(12.6, 15);

        Check.Near(deviation, Sea.Deviation(transfer, 12.6, 15), 0.005);
        var runs = Enumerable.Range(0, 4000).AsParallel();
        Check.Near(largest, runs.Average(run => Sea.Linear(transfer, variances, Train((ulong)run)).Max()), 0.02);
    }

    [Fact]
    public void Simulated_slow_drift_has_the_deviation_and_the_mean_of_the_formula()
    {
        var whole = new WaveSynthesis(0.2, 1.4, 1120, 1e9);
        var drift = Array.ConvertAll(Sea.Frequencies, _ => new Complex(1e4, 0));

        var records = Enumerable
            .Range(0, 1000)
            .AsParallel()
            .Select(run => whole.Drift(drift, Floater, whole.Variances(5.58, 11.56), Train((ulong)run)).MeanVariance())
            .ToList();

        Check.Near(0.19530, Math.Sqrt(records.Average(record => record.Variance)), 0.025);
        Check.Near(0.1390, records.Average(record => record.Mean), 0.025);
    }

    [Fact]
    public void The_North_Sea_s_crests_by_Rice_s_formula()
    {
        double Crest(double[] q)
        {
            var (hs, tp) = Climate(q);
            var rate =
                Math.Sqrt(Sea.Variances(4, tp).Zip(Sea.Frequencies, (variance, w) => variance * w * w).Sum())
                / Math.Tau;
            return hs / 4 * Math.Sqrt(2 * Math.Max(0, Math.Log(rate * 1800 / -Math.Log(Normal.CDF(0, 1, q[2])))));
        }

        var found = LongTerm(Crest, 3, 200_000);

        Check.Near(8.542, found.LevelAt(1e-3).Value.Value, 0.005);
        Check.Near(10.551, found.LevelAt(1e-4).Value.Value, 0.005);
        Check.Near(12.514, found.LevelAt(1e-5).Value.Value, 0.005);
        Check.Near(14.356, found.LevelAt(1.140771e-6).Value.Value, 0.005);
    }

    [Theory]
    [InlineData(0, 0, new[] { 8.46, 10.51, 12.56 }, 0.03)]
    [InlineData(1, 0, new[] { 5.98, 9.68, 13.40 }, 0.07)]
    [InlineData(0, 51, new[] { 8.46, 10.51, 12.56 }, 0.07)]
    public void The_North_Sea_by_simulation(int type, int components, double[] levels, double tolerance)
    {
        var synthesis = components == 0 ? Sea : Sea.Reduced(components, 15);
        var transfer = Transfer(type);

        double Largest(double[] q)
        {
            var (hs, tp) = Climate(q);
            var train = Train(BitConverter.DoubleToUInt64Bits(q[0]));
            return synthesis.Linear(transfer, synthesis.Variances(hs, tp), train).Max();
        }

        var found = LongTerm(Largest, 2, 16_000);

        Assert.All(new[] { 1e-3, 1e-4, 1e-5 }.Zip(levels), row =>
            Check.Near(row.Second, found.LevelAt(row.First).Value.Value, tolerance)
        );
    }

    [Theory]
    [InlineData("", 0.01)]
    [InlineData("--simulate", 0.04)]
    [InlineData("--components 51 --reference-tp 15 --subspace", 0.08)]
    public async Task The_example_with_a_motion_that_follows_the_waves_gives_their_50_year_crest(
        string flags,
        double tolerance
    )
    {
        using var scratch = new Scratch();
        var site = File.ReadAllText(Path.Combine(TestData.Repository, "examples", "north-sea.yaml"))
            .Replace("data/heave-rao.csv", scratch.Write("rao.csv", "omega,amplitude\n0.01,1\n1.4,1\n1.41,0"))
            .Replace("    motions:", "    spectrum: {error: 0}\n    motions:");
        string[] command = ["extremes", scratch.Write("s.yaml", site), "--of", "lift", "--json"];
        var moreFlags = flags.Split(' ', StringSplitOptions.RemoveEmptyEntries);

        var outcome = await Cli.RunAsync([.. command, "--out", scratch["out"], .. moreFlags]);

        var json = outcome.Succeeded().Json;
        Check.Near(14.356, json.Number("levels.1.level"), tolerance);
        Assert.InRange(json.Number("levels.1.level"), json.Number("levels.1.low"), json.Number("levels.1.high"));
        Assert.True(File.ReadLines(scratch["out/extremes.csv"]).Count() > 50);
    }

    [Fact]
    public async Task The_levels_per_step_of_a_fitted_climate_cover_the_true_ones()
    {
        using var scratch = new Scratch();
        var site = scratch.Write("s.yaml", SampleSites.Jacket);
        var history = scratch.Write("h.txt", Weather.Ndbc(Weather.Days(3653)));

        var outcome = await Cli.RunAsync(
            "extremes",
            site,
            history,
            "--of",
            "2*hs",
            "--years",
            "1,50",
            "--per-step",
            "--json"
        );

        static double TrueLevel(int years) => 6 * Math.Exp(-0.4 * Normal.InvCDF(0, 1, 1.0 / (8766 * years)));
        var json = outcome.Succeeded().Json;
        Assert.InRange(TrueLevel(1), json.Number("levels.0.low"), json.Number("levels.0.high"));
        Assert.InRange(TrueLevel(50), json.Number("levels.1.low"), json.Number("levels.1.high"));
        Assert.Contains("mostly extrapolation", json.At("warnings"));
    }

    private static Complex[] Transfer(int type) =>
        Array.ConvertAll(Sea.Frequencies, frequency =>
            type == 0 ? 1 : (type == 1 ? TypeOne : TypeTwo).Transfer(frequency)
        );

    private static double[] Train(ulong seed)
    {
        var train = new double[2 * 1120];
        new NormalStream(new RandomStream(seed)).Fill(train);
        return train;
    }

    private static (double Hs, double Tp) Climate(double[] q)
    {
        // Lognormal waves below 2.9 m and Weibull ones above.
        var hs = Math.Exp(0.77 + (0.6565 * q[0]));
        if (hs > 2.9)
        {
            hs = Math.Max(2.9, 2.691 * Math.Pow(-Math.Log(Normal.CDF(0, 1, -q[0])), 1 / 1.503));
        }

        var logTpMean = 1.134 + (0.892 * Math.Pow(hs, 0.225));
        var logTpDeviation = Math.Sqrt(0.005 + (0.12 * Math.Exp(-0.455 * hs)));
        return (hs, Math.Exp(logTpMean + (q[1] * logTpDeviation)));
    }

    private static Exceedance LongTerm(Func<double[], double> response, int dimension, int runs)
    {
        var random = new RandomStream(1);
        double[] At(double[][] rows) => [.. rows.AsParallel().AsOrdered().Select(response)];
        return Exceedance.Sample(At, Exceedance.FindCentres(At, dimension, 1e-5, 600, random), runs, random, _ => { });
    }
}
