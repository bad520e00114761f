using MathNet.Numerics.Distributions;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Forecasts;

/// <summary>The laws that every forecast keeps, for assets with sides, resonances, parts and networks.</summary>
public class ForecastLawTests(ITestOutputHelper output)
{
    private static readonly KnownClimate Veering = new(ClimateKind.Veering);

    [Theory]
    [InlineData(0, 11)]
    [InlineData(1, 12)]
    [InlineData(2, 13)]
    [InlineData(3, 14)]
    public void Invented_assets_get_forecasts_that_add_up_and_that_see_every_failure_coming(int climate, int seed)
    {
        var weather = new KnownClimate((ClimateKind)climate);
        var seas = ForecastRun.Steps(weather.Seas(seed).Take(6 * weather.StepsPerYear), weather.StepHours);
        var random = new Random(seed);
        KnownAsset[] assets =
        [
            .. Enum.GetValues<AssetKind>()
                .Select(kind => KnownAsset.Draw(kind, random).FailingOn(0.04, seas, weather.StepHours)),
        ];

        var scored = ForecastScorecard.Score(
            assets,
            seas,
            weather.StepHours,
            from: 2 * weather.StepsPerYear,
            stride: 4
        );

        var ratios = scored.GroupBy(one => one.Asset).Select(asset => asset.Reliability(0, 2).Ratio).ToList();
        output.WriteLine(string.Join(", ", assets.Zip(ratios, (asset, ratio) => $"{asset.Kind} {ratio:F2}")));
        Assert.All(ratios, ratio => Assert.InRange(ratio, 0.5, 2));
        Assert.InRange(scored.Reliability(1e-3, 1e-2).Ratio, 0.5, 2);
        Assert.All(scored, one => Assert.True(one.Value >= one.High / 40.001));
        var onsets = scored.FindAll(one => one is { IsOnset: true, Hours: 6 });
        Assert.InRange(onsets.Count(one => one.Value < 1e-5), 0, onsets.Count / 20);
        Assert.All(scored.GroupBy(one => (one.Asset, one.Start)), both =>
            Assert.True(both.First().Value <= both.Last().Value)
        );
    }

    [Fact]
    public void A_further_limit_state_or_a_lower_capacity_lowers_no_forecast_on_the_Bering_Sea()
    {
        const string Site = """
            site: laws
            assets:
              - {name: waves, limit_states: {g: 10 - hs}}
              - {name: both, limit_states: {g: 10 - hs, w: 33 - wind_speed}}
              - {name: windier, limit_states: {g: 10 - hs, w: 25 - wind_speed}}
              - {name: weaker, limit_states: {g: 9 - hs, w: 25 - wind_speed}}
            """;

        var rows = ForecastRun.Run(Site, ForecastRun.Hourly(TestData.Bering(1990, 1991)), hour =>
            hour > 8760 && hour % 5 == 0
        );

        foreach (var column in new[] { "pf_next_6h", "pf_next_24h" })
        {
            var notable = rows.Where(row => row?[0].BlockValues.GetValueOrDefault(column) > 1e-6).ToList();
            Assert.True(notable.Count > 200);
            var falls = notable
                .SelectMany(row =>
                    row.Zip(row[1..], (stronger, weaker) =>
                        (Stronger: stronger.BlockValues, Weaker: weaker.BlockValues)
                    )
                )
                .Where(pair => !(pair.Weaker[column] >= 0.97 * pair.Stronger[column]))
                .Select(pair =>
                    $"{pair.Stronger[column]:g3} (up to {pair.Stronger[column + "_high"]:g3}) fell to {pair.Weaker[column]:g3}"
                );
            Assert.False(falls.Any(), string.Join("\n", falls));
        }
    }

    [Fact]
    public void Turning_the_compass_changes_no_forecast_beyond_its_sampling()
    {
        var seas = Veering.Seas(3).Take(2 * Veering.StepsPerYear).ToList();
        List<double> Forecasts(int turn)
        {
            var turned = seas.Select(sea => sea with { WaveDir = (sea.WaveDir + turn) % 360 });
            var site = SampleSites.With("", $"3 - hs*(cos((wave_dir - {300 + turn})*pi/180) > 0.866)") + "step: 3h";
            var rows = ForecastRun.Run(site, ForecastRun.Steps(turned, 3), step => step > seas.Count / 2);
            return [.. rows.OfType<Assessment[]>().Select(row => row[0].BlockValues["pf_next_24h"])];
        }

        var plain = Forecasts(0);
        var across = Forecasts(70);

        Check.Near(plain.Sum(), across.Sum(), 0.03);
        var ratios = plain
            .Zip(across)
            .Where(pair => pair.First > 0.01)
            .Select(pair => pair.Second / pair.First)
            .ToList();
        Assert.True(ratios.Count(ratio => ratio is < 0.5 or > 2) < 0.03 * ratios.Count);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(16)]
    [InlineData(48)]
    public void Many_lines_under_a_mostly_static_load_fail_as_the_closed_form_says(int lines)
    {
        var random = new Random(1);
        var days = Enumerable
            .Range(0, 340)
            .Select(_ => new KnownSea(Math.Exp(Normal.Sample(random, 0.55, 0.3)), 8, 0, 8))
            .ToList();
        var variables = Enumerable.Range(0, lines).Select(i => $"r{i}: {{distribution: lognormal, mean: 250, sd: 50}}");
        var limitStates = Enumerable.Range(0, lines).Select(i => $"r{i} - 100 - 2*hs");
        var site = SampleSites.With(string.Join(", ", variables), [.. limitStates]) + "step: 1d\nhorizons: [24h]";
        double Failure(double hs) =>
            1 - Math.Pow(1 - LogNormal.WithMeanVariance(250, 2500).CumulativeDistribution(100 + (2 * hs)), lines);

        var rows = ForecastRun.Run(site, ForecastRun.Steps(days, 24), day => day >= 240)[240..];

        Check.Near(days.Average(day => Failure(day.Hs)), rows.Average(row => row[0].BlockValues["pf_next_24h"]), 0.1);
        Assert.All(rows, row => Assert.True(row[0].BlockValues["pf_next_24h"] >= Failure(0)));
    }

    // The largest wave of a step grows with the step, so the truth does not depend on it.
    [Theory]
    [InlineData("3h")]
    [InlineData("1h")]
    [InlineData("10min")]
    public void The_step_does_not_change_the_forecast_of_the_largest_wave(string step)
    {
        var seas = Veering.Seas(5).Take(3 * Veering.StepsPerYear).ToArray();
        var site = SampleSites.With("", "7 - largest_wave(hs, 8)") + $"step: {step}\nhorizons: [24h]";
        int[] scored = [.. Enumerable.Range(Veering.StepsPerYear, (2 * Veering.StepsPerYear) - 9)];

        var rows = ForecastRun.Run(site, ForecastRun.Steps(seas, 3), scored.ToHashSet().Contains);

        // Rayleigh's distribution of wave heights.
        double Passing(KnownSea sea) => 3 * 3600 / 8.0 * Math.Exp(-2 * Math.Pow(7 / sea.Hs, 2));
        var truth = scored.Sum(i => 1 - Math.Exp(-seas[(i + 1)..(i + 9)].Sum(Passing)));
        var ratio = scored.Sum(i => rows[i][0].BlockValues["pf_next_24h"]) / truth;
        output.WriteLine($"{ratio:F2}");
        Assert.InRange(ratio, 0.8, 1.25);
    }

    [Fact]
    public void The_failures_of_a_lee_side_and_of_a_resonant_vessel_off_Hatteras_are_all_foreseen()
    {
        var files = Enumerable.Range(2012, 3).Select(year => TestData.Path($"data/ndbc/stdmet/44095h{year}.txt.gz"));
        KnownLoad lee = new("hs*(cos((wave_dir - 270)*pi/180) > 0.5)", sea =>
            double.CosPi((sea.WaveDir - 270) / 180) > 0.5 ? sea.Hs : 0
        );
        KnownLoad resonant = new("hs/sqrt((1 - (6/tp)^2)^2 + (0.2*6/tp)^2)", sea =>
            sea.Hs / double.Hypot(1 - (36 / (sea.Tp * sea.Tp)), 1.2 / sea.Tp)
        );
        KnownAsset[] assets =
        [
            new(AssetKind.Sector, [lee], 0) { Capacity = 1.8 },
            new(AssetKind.Resonance, [resonant], 0) { Capacity = 14.9 },
        ];

        var scored = ForecastScorecard.Score(assets, ForecastRun.Hourly([.. files]), 1, from: 0, stride: int.MaxValue);

        var onsets = scored.FindAll(one => one is { IsOnset: true, Hours: 6 });
        Assert.True(onsets.Count >= 8, $"{onsets.Count}");
        Assert.All(onsets, one => Assert.True(one.Value > 1e-5, $"{one}"));
    }

    [Fact]
    public void A_neighbour_upstream_sharpens_the_forecast_of_an_Irish_buoy()
    {
        var file = Plimsoll.Feeds.FeedFile.Read(TestData.Path("data/neighbours/irish-buoys.csv.gz"));
        var seas = ForecastRun.Hourly(file.ForStation("M4", "").Observations);
        var upstream = file.ForStation("M6", "").Observations;
        SeaVariable[] told = [SeaVariable.Hs, SeaVariable.WindSpeed, SeaVariable.Pressure];
        var reports = new NeighbourObserved(
            "M6",
            [.. upstream.Select(report => report.Time)],
            told.ToDictionary(
                variable => variable.Name(),
                variable => upstream.Select(report => report.Values[(int)variable]).ToArray()
            )
        );
        int[] limits = [4, 5, 6, 7];
        var site =
            "site: m4\nhorizons: [12h]\nassets:\n"
            + string.Concat(limits.Select(hs => $"  - {{name: a{hs}, limit_states: {{g: {hs} - hs}}}}\n"));
        double Brier(Assessment[][] rows) =>
            Enumerable
                .Range(0, seas.Length - 12)
                .Where(i => rows[i][0].BlockValues.Count > 0)
                .Sum(i =>
                {
                    var peak = seas[(i + 1)..(i + 13)]
                        .Where(sea => sea.Start <= seas[i].Start + (12 * Duration.Hour))
                        .Max(sea => (double?)sea.Values[0]);
                    return limits
                        .Index()
                        .Sum(limit =>
                            Math.Pow(rows[i][limit.Index].BlockValues["pf_next_12h"] - (peak >= limit.Item ? 1 : 0), 2)
                        );
                });

        var alone = Brier(ForecastRun.Run(site, seas));
        var helped = Brier(
            ForecastRun.Run(site + "forecast: {neighbours: [{ndbc: 46070, name: M6}]}", seas, null, reports)
        );

        output.WriteLine($"The Brier score falls by {1 - (helped / alone):P0}");
        Assert.True(helped < 0.95 * alone, $"{helped} against {alone}");
    }
}
