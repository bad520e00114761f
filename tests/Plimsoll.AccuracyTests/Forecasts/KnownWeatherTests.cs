using MathNet.Numerics.Distributions;
using Plimsoll.Domain.Sea;
using Plimsoll.Reliability.Methods;
using Plimsoll.Statistics.Sampling;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Forecasts;

/// <summary>
/// Forecasts of invented weather, beside the true probabilities, which are simulated from its known law.
/// </summary>
public class KnownWeatherTests(ITestOutputHelper output)
{
    private const string Capacity = "c: {distribution: lognormal, mean: 8, sd: 0.8}";
    private const string Scatter = "s: {distribution: lognormal, mean: 1, sd: 0.15, per: step}";

    private static readonly double Keep = Math.Exp(-1.0 / 24);
    private static readonly double Shock = Math.Sqrt(1 - (Keep * Keep));

    private static readonly Dictionary<string, KnownAsset> Assets = new()
    {
        ["limit"] = new("", ["6 - hs"], (path, _) => path.Any(hour => hour.Hs >= 6)),
        ["capacity"] = new(Capacity, ["c - hs"], (path, random) => DrawCapacity(random) <= path.Max(hour => hour.Hs)),
        ["scatter"] = new($"{Capacity}, {Scatter}", ["c - s*hs"], (path, random) =>
        {
            var capacity = DrawCapacity(random);
            return path.Any(hour => capacity <= hour.Hs * LogNormal.WithMeanVariance(1, 0.0225, random).Sample());
        }),
        ["two loads"] = new("", ["55 - hs^2 - 0.1*wind_speed^2"], (path, _) =>
            path.Any(hour => (hour.Hs * hour.Hs) + (0.1 * hour.Wind * hour.Wind) >= 55)
        ),
        ["two modes"] = new(Capacity, ["1000*(c - hs)", "17 - wind_speed"], (path, random) =>
        {
            var capacity = DrawCapacity(random);
            return path.Any(hour => hour.Hs >= capacity || hour.Wind >= 17);
        }),
        ["calm"] = new("", ["wind_speed - 5"], (path, _) => path.Any(hour => hour.Wind <= 5)),
    };

    [Theory]
    [InlineData("limit")]
    [InlineData("capacity")]
    [InlineData("scatter")]
    [InlineData("two loads")]
    [InlineData("two modes")]
    [InlineData("calm")]
    public void Forecasts_add_up_to_the_truth_and_their_intervals_hold_it(string name)
    {
        var asset = Assets[name];
        var random = new Random(1);
        var cases = Enumerable.Range(1, 4).SelectMany(seed => Compare(asset, seed, random)).ToList();

        // With 3,000 paths, a truth of 1% is known to a fifth.
        var known = cases.FindAll(one => one.Truth is >= 0.01 and <= 0.99);
        var covered = known.Count(one => one.Low <= one.Truth && one.Truth <= one.High) / (double)known.Count;
        var error = Math.Sqrt(known.Average(one => Math.Pow(Math.Log(one.Value / one.Truth), 2)));
        var ratio = cases.Sum(one => one.Value) / cases.Sum(one => one.Truth);
        var halfWidth = Math.Sqrt(known.Average(one => Math.Pow(Math.Log(one.High / one.Low) / 2, 2)));
        output.WriteLine(
            $"{name}: {covered:P0} of {known.Count} covered, sum {ratio:F2}, "
                + $"log error {error:F2}, half-width {halfWidth:F2}"
        );
        Assert.InRange(covered, 0.9, 1);
        Assert.InRange(ratio, 0.8, 1.25);
    }

    [Fact]
    public void The_form_of_a_limit_state_does_not_change_its_forecast()
    {
        var seas = Weather.Days(120).Select(Sea).ToList();

        var forecasts = new[] { "6 - hs", "1e6*(36 - hs^2)", "if(hs >= 6, -1, 1)" }
            .Select(formula => Assess(SampleSites.With("", formula), seas)[^800..].Sum(row => row["pf_next_24h"]))
            .ToList();

        Assert.All(forecasts, sum => Check.Near(forecasts[0], sum, 0.05));
    }

    // Pressure is a level, and harms by falling. A heading and a resonance harm only in a band.
    [Theory]
    [InlineData("pressure - 995")]
    [InlineData("if(wave_dir > 200, 5, 100) - hs")]
    [InlineData("4.5 - hs*exp(-((tp - 10)/2)^2)")]
    [InlineData("abs(wave_dir - 300) - 20")]
    public void Assets_that_do_not_simply_fear_big_seas_get_forecasts_that_add_up_to_what_happens(string formula)
    {
        var random = new Random(2);
        var hours = Weather.Days(4 * 365);
        var seas = hours
            .Zip(Weather.Autoregression(random, 24), Weather.Autoregression(random, 24))
            .Select(each =>
            {
                var sea = Sea(each.First);
                sea.Values[(int)SeaVariable.Pressure] = 1010 + (10 * each.Second);
                sea.Values[(int)SeaVariable.WaveDir] = Math.Clamp(180 + (55 * each.Third), 0, 360);
                return sea;
            })
            .ToList();

        var rows = Assess(SampleSites.With("", formula), seas, hour => hour >= 8760 && hour % 5 == 0);

        var structure = SampleSites.Asset("", formula).Structure;
        var failed = seas.ConvertAll(sea =>
        {
            var problem = structure.InOneStep(structure.SetEnvironment(structure.NewBatch(), sea.Values));
            return FastSolver.Solve(problem, new RandomStream(0), Effort.Fine).Estimate.Value;
        });
        var scored = Enumerable
            .Range(8760, rows.Count - 8760 - 24)
            .Where(hour => rows[hour] is not null)
            .Select(hour => (P: rows[hour]["pf_next_24h"], Failed: failed[(hour + 1)..(hour + 25)].Max()))
            .ToList();
        var frequency = scored.Average(row => row.Failed);
        var brier = scored.Average(row => Math.Pow(row.P - row.Failed, 2));
        var ratio = scored.Average(row => row.P) / frequency;
        var skill = 1 - (brier / (frequency * (1 - frequency)));
        output.WriteLine($"{formula}: {ratio:F2} of the frequency {frequency:F3}, skill {skill:F2}");
        Assert.InRange(ratio, 0.8, 1.25);
        Assert.True(brier < 0.9 * frequency * (1 - frequency));
    }

    [Fact]
    public void An_asset_that_reads_no_weather_fails_at_its_own_rate()
    {
        var rows = Assess(
            SampleSites.With("load: {distribution: normal, mean: 0, sd: 1, per: step}", "3 - load"),
            Weather.Days(45).Select(Sea)
        );

        Check.Near(1 - Math.Pow(Normal.CDF(0, 1, 3), 24), rows[^1]["pf_next_24h"], 0.01);
    }

    private static double DrawCapacity(Random random) => LogNormal.WithMeanVariance(8, 0.64, random).Sample();

    // Sixty late hours of three years of weather, at both horizons.
    private static IEnumerable<Comparison> Compare(KnownAsset asset, int seed, Random random)
    {
        const int Paths = 3000;
        int[] horizons = [6, 24];
        var hours = Weather.Days(3 * 365, seed);
        var rows = Assess(SampleSites.With(asset.Variables, asset.LimitStates), hours.Select(Sea), hour =>
            hours.Count - hour <= 60 * 97 && (hours.Count - 1 - hour) % 97 == 0
        );
        for (var i = 0; i < 60; i++)
        {
            var hour = hours.Count - 1 - (i * 97);
            var row = rows[hour];
            foreach (var horizon in horizons)
            {
                var failures = Enumerable
                    .Range(0, Paths)
                    .Count(_ => asset.Fails([.. PathFrom(hours[hour], horizon, random)], random));
                var truth = failures / (double)Paths;
                var column = $"pf_next_{horizon}h";
                yield return new Comparison(truth, row[column], row[$"{column}_low"], row[$"{column}_high"]);
            }
        }
    }

    private static SeaState Sea(Hour hour)
    {
        var values = SeaVariables.Unknown();
        var time = new DateTimeOffset(hour.Time).ToUnixTimeSeconds();
        values[(int)SeaVariable.Hs] = hour.Hs;
        values[(int)SeaVariable.WindSpeed] = hour.Wind;
        values[(int)SeaVariable.Tp] = hour.Tp;
        return new SeaState(time, time, values);
    }

    private static IEnumerable<(double Hs, double Wind)> PathFrom(Hour now, int hours, Random random)
    {
        var first = Math.Log(now.Hs / 3) / 0.4;
        var second = ((Math.Log(now.Wind / 9) / 0.3) - (0.7 * first)) / Math.Sqrt(0.51);
        for (var hour = 0; hour < hours; hour++)
        {
            first = (Keep * first) + Normal.Sample(random, 0, Shock);
            second = (Keep * second) + Normal.Sample(random, 0, Shock);
            yield return (3 * Math.Exp(0.4 * first), 9 * Math.Exp(0.3 * ((0.7 * first) + (Math.Sqrt(0.51) * second))));
        }
    }

    // A step's forecasts, or null for one that is not wanted.
    private static List<Dictionary<string, double>> Assess(
        string siteFile,
        IEnumerable<SeaState> seas,
        Func<int, bool> isWanted = null
    ) => [.. ForecastRun.Run(siteFile, [.. seas], isWanted).Select(row => row?[0].BlockValues)];

    /// <summary>An asset as a site file has it, and whether it fails on a path of hours, given random draws.</summary>
    private sealed record KnownAsset(
        string Variables,
        string[] LimitStates,
        Func<List<(double Hs, double Wind)>, Random, bool> Fails
    );

    /// <summary>A true probability, and its forecast with the ends of the interval.</summary>
    private sealed record Comparison(double Truth, double Value, double Low, double High);
}
