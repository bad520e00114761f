using Plimsoll.Domain.Sea;
using Plimsoll.TestHarness;

namespace Plimsoll.Benchmarks;

/// <summary>How often small forecasts come true on real buoys, and whether failures are seen coming.</summary>
public class ForecastBenchmark : Benchmark
{
    private const int HoursOfFirstYear = 8760;
    private const int HoursOfSixWeeks = 1008;

    // The limits are those that a buoy passes on these shares of its days.
    private static readonly double[] Shares = [0.1, 0.03, 0.01, 0.003];

    // One hour in this many is scored. Forecasts an hour apart tell almost the same.
    private static readonly int Stride = int.Parse(
        Environment.GetEnvironmentVariable("PLIMSOLL_FORECAST_STRIDE") ?? "3",
        null
    );

    [Fact]
    public void Small_forecasts_come_true_as_often_as_they_say()
    {
        List<ScoredForecast> pooled =
        [
            .. ScoreLimits("46035", ForecastRun.Hourly(TestData.Bering())),
            .. ScoreLimits("44095", ForecastRun.Hourly(Hatteras())),
            .. ScoreLimits("44007", ForecastRun.Hourly(TestData.Path("data/ec-benchmark/A.txt.gz"))),
        ];
        JudgeReliability("The three buoys", pooled);
    }

    [Fact]
    public void They_do_so_too_on_the_buoy_that_was_kept_out_of_all_tuning() =>
        JudgeReliability(
            "41009",
            ScoreLimits("41009", ForecastRun.Hourly(TestData.Path("data/ec-benchmark/B.txt.gz")))
        );

    [Fact]
    public void A_site_in_its_first_year_does_not_err_low()
    {
        var plain = KnownAsset.Draw(AssetKind.Plain, new Random(0)) with { CapacitySpread = 0 };
        var pooled = new List<ScoredForecast>();
        foreach (var seas in new[] { ForecastRun.Hourly(TestData.Bering()), ForecastRun.Hourly(Hatteras()) })
        {
            // The years are cut at any season, since a site may be set up in any.
            var assets = Array.ConvertAll(Shares, share => plain.FailingOn(share, seas, 1));
            foreach (var year in seas.Chunk(HoursOfFirstYear - HoursOfSixWeeks).SkipLast(1))
            {
                pooled.AddRange(ForecastScorecard.Score(assets, year, stepHours: 1, HoursOfSixWeeks, Stride));
            }
        }

        foreach (var horizon in pooled.GroupBy(one => one.Hours))
        {
            Say($"First years, {horizon.Key} h: skill {horizon.BrierSkill():F3}; {Describe(horizon)}");
        }

        AtMost("First years: what followed forecasts below 0.01, over their sum", pooled.Reliability(0, 1e-2).Ratio, 2);
    }

    [Fact]
    public void Directional_and_resonant_assets_see_their_failures_coming()
    {
        AssetKind[] turning =
        [
            AssetKind.Sector,
            AssetKind.Sector,
            AssetKind.Sector,
            AssetKind.Network,
            AssetKind.BeamRoll,
        ];
        AssetKind[] resonant = [AssetKind.Resonance, AssetKind.Resonance, AssetKind.LongSwell, AssetKind.Steepness];
        List<ScoredForecast> pooled =
        [
            .. ScoreKinds("44095", ForecastRun.Hourly(Hatteras()), [.. turning, .. resonant]),
            .. ScoreKinds(
                "46035",
                ForecastRun.Hourly(TestData.Bering(2003, 2004, 2005, 2006, 2007, 2008, 2009)),
                [.. resonant, AssetKind.WavesAndWind]
            ),
        ];

        var onsets = pooled.FindAll(one => one is { IsOnset: true, Hours: 6 });
        Say($"{onsets.Count} failures; the lowest forecast an hour before one was {onsets.Min(one => one.Value):g2}");
        AtMost("The share of them under 1e-5", onsets.Count(one => one.Value < 1e-5) / (double)onsets.Count, 0.05);
        JudgeReliability("These assets", pooled);
    }

    private static string[] Hatteras() => Directory.GetFiles(TestData.Path("data/ndbc/stdmet"), "44095h*");

    private static List<ScoredForecast> ScoreLimits(string buoy, SeaState[] seas)
    {
        var plain = KnownAsset.Draw(AssetKind.Plain, new Random(0)) with { CapacitySpread = 0 };
        return ScoreAssets(buoy, seas, Array.ConvertAll(Shares, share => plain.FailingOn(share, seas, 1)));
    }

    private static List<ScoredForecast> ScoreKinds(string buoy, SeaState[] seas, AssetKind[] kinds)
    {
        var random = new Random(1);
        return ScoreAssets(
            buoy,
            seas,
            Array.ConvertAll(kinds, kind => KnownAsset.Draw(kind, random).FailingOn(0.01, seas, 1))
        );
    }

    private static List<ScoredForecast> ScoreAssets(string buoy, SeaState[] seas, KnownAsset[] assets)
    {
        var scored = ForecastScorecard.Score(assets, seas, stepHours: 1, HoursOfFirstYear, Stride);
        foreach (var group in scored.GroupBy(one => (one.Asset, one.Hours)).OrderBy(group => group.Key))
        {
            var asset = assets[group.Key.Asset];
            Say(
                $"{buoy}, {asset.Kind} of {asset.Capacity:g3}, {group.Key.Hours} h: skill {group.BrierSkill():F3}; {Describe(group)}"
            );
        }

        return scored;
    }

    private static string Describe(IEnumerable<ScoredForecast> scored)
    {
        double[] edges = [0, 1e-4, 1e-3, 1e-2, 0.1, 1.1];
        var decades = edges.Zip(edges.Skip(1), (from, to) => (To: to, Found: scored.Reliability(from, to)));
        return "observed over forecast "
            + string.Join(
                ", ",
                decades.Select(decade => $"<{decade.To:g1}: {decade.Found.Ratio:F2} ({decade.Found.Observed:F0})")
            );
    }

    private void JudgeReliability(string name, List<ScoredForecast> scored)
    {
        foreach (var horizon in scored.GroupBy(one => one.Hours))
        {
            Say($"{name}, {horizon.Key} h: {Describe(horizon)}");
        }

        foreach (var (from, to) in new[] { (0, 1e-3), (1e-3, 1e-2) })
        {
            var ratio = scored.Reliability(from, to).Ratio;
            AtMost($"{name}: the factor by which forecasts from {from} to {to} are off", Math.Max(ratio, 1 / ratio), 2);
        }
    }
}
