using Plimsoll.Common;
using Plimsoll.Domain.Sea;

namespace Plimsoll.TestHarness;

/// <summary>
/// One forecast, and the probability of failure in the seas that followed, found without the product.
/// </summary>
/// <param name="Asset">The asset's number.</param>
/// <param name="Hours">The horizon.</param>
/// <param name="Start">The step that it was made from.</param>
/// <param name="Value">The forecast.</param>
/// <param name="High">The upper end of its interval.</param>
/// <param name="Outcome">What followed.</param>
/// <param name="IsOnset">Whether the asset failed in the very next step, after two days without a failure.</param>
internal sealed record ScoredForecast(
    int Asset,
    int Hours,
    long Start,
    double Value,
    double High,
    double Outcome,
    bool IsOnset
);

/// <summary>Forecasts invented assets on a record, and sets each forecast beside what followed.</summary>
internal static class ForecastScorecard
{
    private static readonly int[] Horizons = [6, 24];

    /// <summary>The asset with the capacity at which it fails on a share of a record's days.</summary>
    public static KnownAsset FailingOn(this KnownAsset asset, double share, SeaState[] seas, int stepHours)
    {
        var random = new Random(1);
        var days = seas.Select(Known).Where(sea => IsJudged(asset, sea)).Chunk(24 / stepHours);
        return asset.FailingIn(share, [.. days.Select(day => asset.WorstLoads(day, random))]);
    }

    /// <param name="assets">The assets of one site.</param>
    /// <param name="seas">Its record.</param>
    /// <param name="stepHours">The length of a step.</param>
    /// <param name="from">The number of the first step to score.</param>
    /// <param name="stride">
    /// Only one step in this many is scored, and those just before a failure are noted besides.
    /// </param>
    public static List<ScoredForecast> Score(
        KnownAsset[] assets,
        SeaState[] seas,
        int stepHours,
        int from,
        int stride = 1
    )
    {
        var known = Array.ConvertAll(seas, Known);
        var onsets = Array.ConvertAll(assets, asset => Onsets(asset, seas, known, stepHours));
        var site =
            $"site: scored\nstep: {stepHours}h\nassets:\n"
            + string.Concat(assets.Select((asset, i) => asset.Yaml($"a{i}")));
        var rows = ForecastRun.Run(site, seas, i =>
            i >= from && (i % stride == 0 || Array.Exists(onsets, set => set.Contains(i)))
        );
        var random = new Random(2);
        var scored = new List<ScoredForecast>();
        foreach (var (i, row) in rows.Index().Where(entry => entry.Item is not null))
        {
            foreach (var hours in Horizons)
            {
                var following = known[(i + 1)..Math.Min(known.Length, i + 1 + (hours / stepHours))]
                    .Where((_, k) => seas[i + 1 + k].Start <= seas[i].Start + (hours * Duration.Hour))
                    .ToArray();
                foreach (var (a, asset) in assets.Index())
                {
                    var judged = Array.FindAll(following, sea => IsJudged(asset, sea));
                    var column = $"pf_next_{hours}h";
                    var values = row[a].BlockValues;
                    if (
                        judged.Length * stepHours < 0.8 * hours
                        || !IsJudged(asset, known[i])
                        || !values.ContainsKey(column)
                    )
                    {
                        continue;
                    }

                    var outcome = i % stride == 0 ? asset.FailureUnder(asset.WorstLoads(judged, random)) : double.NaN;
                    scored.Add(
                        new(
                            a,
                            hours,
                            seas[i].Start,
                            values[column],
                            values[$"{column}_high"],
                            outcome,
                            onsets[a].Contains(i)
                        )
                    );
                }
            }
        }

        return scored;
    }

    /// <summary>What followed the forecasts in a range, over what they said; and how much followed.</summary>
    public static (double Ratio, double Observed) Reliability(
        this IEnumerable<ScoredForecast> scored,
        double from,
        double to
    )
    {
        var within = scored.Where(one => one.Value >= from && one.Value < to && !double.IsNaN(one.Outcome)).ToList();
        var observed = within.Sum(one => one.Outcome);
        return (observed / within.Sum(one => one.Value), observed);
    }

    /// <summary>Against the frequency of failure in the same rows.</summary>
    public static double BrierSkill(this IEnumerable<ScoredForecast> scored)
    {
        var all = scored.Where(one => !double.IsNaN(one.Outcome)).ToList();
        var frequency = all.Average(one => one.Outcome);
        return 1
            - (
                all.Sum(one => Math.Pow(one.Value - one.Outcome, 2))
                / all.Sum(one => Math.Pow(frequency - one.Outcome, 2))
            );
    }

    // The steps just before a failure that follows two days without one.
    private static HashSet<int> Onsets(KnownAsset asset, SeaState[] seas, KnownSea[] known, int stepHours)
    {
        var steady = asset with { ScatterSpread = 0 };
        var onsets = new HashSet<int>();
        var lastFailure = long.MinValue / 2;
        for (var i = 1; i < seas.Length; i++)
        {
            if (IsJudged(asset, known[i]) && steady.FailureUnder(steady.WorstLoads(known.AsSpan(i, 1), null)) > 0.5)
            {
                if (
                    seas[i].Start - lastFailure > 2 * Duration.Day
                    && seas[i].Start - seas[i - 1].Start == stepHours * Duration.Hour
                )
                {
                    onsets.Add(i - 1);
                }

                lastFailure = seas[i].Start;
            }
        }

        return onsets;
    }

    private static KnownSea Known(SeaState sea) =>
        new(
            sea.Values[(int)SeaVariable.Hs],
            sea.Values[(int)SeaVariable.Tp],
            sea.Values[(int)SeaVariable.WaveDir],
            sea.Values[(int)SeaVariable.WindSpeed]
        );

    private static bool IsJudged(KnownAsset asset, KnownSea sea)
    {
        bool Lacks(string variable, double value) =>
            double.IsNaN(value) && Array.Exists(asset.Loads, load => load.Formula.Contains(variable));
        return !(
            Lacks("hs", sea.Hs)
            || Lacks("tp", sea.Tp)
            || Lacks("wave_dir", sea.WaveDir)
            || Lacks("wind_speed", sea.WindSpeed)
        );
    }
}
