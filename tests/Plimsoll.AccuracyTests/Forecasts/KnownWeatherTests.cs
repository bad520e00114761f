using MathNet.Numerics.Distributions;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.ModelFit;
using Plimsoll.ModelFit.Forecasts;
using Plimsoll.Models.History;
using Plimsoll.Simulation;
using Plimsoll.Streaming.State;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Forecasts;

/// <summary>
/// Forecasts of invented weather, beside the true probabilities, which are simulated from its known law.
/// </summary>
public class KnownWeatherTests(ITestOutputHelper output)
{
    private const string Capacity = "c: {distribution: lognormal, mean: 8, sd: 0.8}",
        Scatter = "s: {distribution: lognormal, mean: 1, sd: 0.15, per: step}";

    private static readonly double Keep = Math.Exp(-1.0 / 24),
        Shock = Math.Sqrt(1 - (Keep * Keep));

    // For a path's hours of (hs, wind) and a source of randomness: whether the asset fails.
    private static readonly Dictionary<
        string,
        (string Variables, string[] LimitStates, Func<IEnumerable<(double Hs, double Wind)>, Random, bool> Fails)
    > Assets = new()
    {
        ["limit"] = ("", ["6 - hs"], (path, _) => path.Any(hour => hour.Hs >= 6)),
        ["capacity"] = (Capacity, ["c - hs"], (path, random) =>
            LogNormal.WithMeanVariance(8, 0.64, random).Sample() <= path.Max(hour => hour.Hs)
        ),
        ["scatter"] = ($"{Capacity}, {Scatter}", ["c - s*hs"], (path, random) =>
            LogNormal.WithMeanVariance(8, 0.64, random).Sample() is var c
            && path.Any(hour => c <= hour.Hs * LogNormal.WithMeanVariance(1, 0.0225, random).Sample())
        ),
        ["two loads"] = ("", ["55 - hs^2 - 0.1*wind_speed^2"], (path, _) =>
            path.Any(hour => (hour.Hs * hour.Hs) + (0.1 * hour.Wind * hour.Wind) >= 55)
        ),
        ["two modes"] = (Capacity, ["1000*(c - hs)", "17 - wind_speed"], (path, random) =>
            LogNormal.WithMeanVariance(8, 0.64, random).Sample() is var c
            && path.Any(hour => hour.Hs >= c || hour.Wind >= 17)
        ),
        ["calm"] = ("", ["wind_speed - 5"], (path, _) => path.Any(hour => hour.Wind <= 5)),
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
        var cases = Enumerable
            .Range(1, 4)
            .SelectMany(seed =>
            {
                var hours = Weather.Days(3 * 365, seed);
                var ahead = Assess(SampleSites.With(asset.Variables, asset.LimitStates), hours.Select(Sea));
                return from hour in Enumerable.Range(0, 60).Select(i => hours.Count - 1 - (i * 97))
                    from horizon in new[] { 6, 24 }
                    let truth = Enumerable
                        .Range(0, 3000)
                        .Count(_ => asset.Fails(PathFrom(hours[hour], horizon, random).ToList(), random)) / 3000.0
                    select (
                        Truth: truth,
                        Value: ahead[hour][$"pf_next_{horizon}h"],
                        Low: ahead[hour][$"pf_next_{horizon}h_low"],
                        High: ahead[hour][$"pf_next_{horizon}h_high"]
                    );
            })
            .ToList();

        // With 3,000 paths, a truth of 1% is known to a fifth.
        var known = cases.FindAll(one => one.Truth is >= 0.01 and <= 0.99);
        var covered = known.Count(one => one.Low <= one.Truth && one.Truth <= one.High) / (double)known.Count;
        var error = Math.Sqrt(known.Average(one => Math.Pow(Math.Log(one.Value / one.Truth), 2)));
        output.WriteLine(
            $"{name}: {covered:P0} of {known.Count} covered, sum {cases.Sum(one => one.Value) / cases.Sum(one => one.Truth):F2}, log error {error:F2}, "
                + $"half-width {Math.Sqrt(known.Average(one => Math.Pow(Math.Log(one.High / one.Low) / 2, 2))):F2}"
        );
        Assert.InRange(covered, 0.9, 1);
        Assert.InRange(cases.Sum(one => one.Value) / cases.Sum(one => one.Truth), 0.8, 1.25);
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
                (sea.Values[(int)SeaVariable.Pressure], sea.Values[(int)SeaVariable.WaveDir]) = (
                    1010 + (10 * each.Second),
                    Math.Clamp(180 + (55 * each.Third), 0, 360)
                );
                return sea;
            })
            .ToList();

        var rows = Assess(SampleSites.With("", formula), seas);

        var scored = Enumerable
            .Range(8760, rows.Count - 8760 - 24)
            .Select(hour =>
                (P: rows[hour]["pf_next_24h"], Failed: rows[(hour + 1)..(hour + 25)].Max(row => row["pf_now"]))
            )
            .ToList();
        var frequency = scored.Average(row => row.Failed);
        var brier = scored.Average(row => Math.Pow(row.P - row.Failed, 2));
        output.WriteLine(
            $"{formula}: {scored.Average(row => row.P) / frequency:F2} of the frequency {frequency:F3}, skill {1 - (brier / (frequency * (1 - frequency))):F2}"
        );
        Assert.InRange(scored.Average(row => row.P) / frequency, 0.8, 1.25);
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

    private static SeaState Sea(Hour hour)
    {
        var values = SeaVariables.Unknown();
        var time = new DateTimeOffset(hour.Time).ToUnixTimeSeconds();
        (values[(int)SeaVariable.Hs], values[(int)SeaVariable.WindSpeed], values[(int)SeaVariable.Tp]) = (
            hour.Hs,
            hour.Wind,
            hour.Tp
        );
        return new SeaState(time, time, values);
    }

    private static IEnumerable<(double Hs, double Wind)> PathFrom(Hour now, int hours, Random random)
    {
        var first = Math.Log(now.Hs / 3) / 0.4;
        var second = ((Math.Log(now.Wind / 9) / 0.3) - (0.7 * first)) / Math.Sqrt(0.51);
        for (var hour = 0; hour < hours; hour++)
        {
            (first, second) = (
                (Keep * first) + Normal.Sample(random, 0, Shock),
                (Keep * second) + Normal.Sample(random, 0, Shock)
            );
            yield return (3 * Math.Exp(0.4 * first), 9 * Math.Exp(0.3 * ((0.7 * first) + (Math.Sqrt(0.51) * second))));
        }
    }

    // The stream's own two stages, without the fits of the other figures.
    private static List<Dictionary<string, double>> Assess(string siteFile, IEnumerable<SeaState> seas)
    {
        var site = SampleSites.Parse(siteFile);
        var state = new StateChanges();
        var messages = new FitOutputs(0);
        var history = new SeaHistory(state);
        var count = 0;
        var forecasts = new SiteForecasts(site, state, history, messages);
        foreach (var sea in seas)
        {
            if (count % 24 == 0)
            {
                forecasts.Review(sea.Start, count, asset => new BoundStructure(asset.Structure, Digest: ""));
            }

            messages.Add(sea);
            history.Add(sea);
            count++;
        }

        return
        [
            .. new SimulationStage()
                .Step(site, new StateChanges(), messages.WaitForAll())
                .OfType<Assessment>()
                .Select(row => new Dictionary<string, double>(row.BlockValues)
                {
                    ["pf_now"] = row.Now?.Value ?? double.NaN,
                }),
        ];
    }
}
