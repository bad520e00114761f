using Plimsoll.Domain.Wording;

namespace Plimsoll.Studies.Backtests;

/// <summary>Scores a replay's forecasts and alerts against what happened.</summary>
internal static class BacktestStudy
{
    // A frequency from fewer events than this many rows' worth is mostly chance.
    private const double FewestEvents = 100;

    private const int FewestStorms = 10;

    // Small forecasts that come true this many times too often get a warning.
    private const double LeastNotedRatio = 2;

    public static BacktestResult Run(BacktestRequest request)
    {
        var result = new BacktestResult(request.Site.Name, [], [], [], []);
        foreach (var replayed in request.Assets)
        {
            AddForecastScores(result, request, replayed);
            result.Alerts.AddRange(ScoreAlerts(request, replayed));
            AddLevelSweeps(result, request, replayed);
        }

        return result;
    }

    private static void AddForecastScores(BacktestResult result, BacktestRequest request, ReplayedAsset replayed)
    {
        var asset = replayed.Asset.Name;
        var outcomesByHorizon = Outcomes.Compute(request.Site, replayed);
        foreach (var (index, horizon) in request.Site.Horizons.Index())
        {
            var cases = ForecastCases(request, replayed.Rows, index, outcomesByHorizon[index]).ToList();
            AddSmallForecastScores(
                result,
                new SmallForecastScoring(cases, horizon.Seconds).Score(asset, horizon.Figure.Column)
            );
            if (ForecastScoring.Score(asset, horizon.Figure.Column, cases) is not { } score)
            {
                result.Warnings.Add(
                    $"{horizon.Figure} of {asset} has no row to score. Forecasts begin after a month of data."
                );
                continue;
            }

            result.Forecasts.Add(score);
            var events = score.Rows * score.ObservedFrequency;
            if (events < FewestEvents)
            {
                result.Warnings.Add(
                    $"{horizon.Figure} of {asset} was followed by failure in only {Phrases.Count(events, "row")}, "
                        + "so its scores are mostly chance. A lower limit tests the forecasts better."
                );
            }
        }
    }

    private static void AddSmallForecastScores(BacktestResult result, IEnumerable<SmallForecastScore> scores)
    {
        foreach (var score in scores)
        {
            result.SmallForecasts.Add(score);
            var isFarTooLow = score.ObservedFrequency > LeastNotedRatio * score.MeanForecast;
            if (score.Verdict == SmallForecastScore.TooLow && isFarTooLow)
            {
                result.Warnings.Add(
                    $"{score.Figure} of {score.Asset} was too low where it was {score.Describe()}: it said "
                        + $"{score.MeanForecast:g2} on average, "
                        + $"and failure followed {score.ObservedFrequency:g2} of those rows."
                );
            }
        }
    }

    private static IEnumerable<ForecastCase> ForecastCases(
        BacktestRequest request,
        List<BacktestRow> rows,
        int horizonIndex,
        double[] outcomes
    )
    {
        var baselines = Baselines.Forecast(rows, outcomes, request.Site.Horizons[horizonIndex].Seconds);
        foreach (var (i, row) in rows.Index())
        {
            if (request.Period.Contains(row.Start))
            {
                yield return new ForecastCase(
                    row.Start,
                    outcomes[i],
                    row.Forecasts[horizonIndex],
                    baselines.Climatology[i],
                    baselines.HsAlone[i]
                );
            }
        }
    }

    private static void AddLevelSweeps(BacktestResult result, BacktestRequest request, ReplayedAsset replayed)
    {
        var sweeps = new LevelSweeping(request, replayed).SweepAll();
        result.AlertLevels.AddRange(sweeps);
        foreach (var sweep in sweeps.DistinctBy(sweep => sweep.StormLevel).Where(sweep => sweep.Storms < FewestStorms))
        {
            result.Warnings.Add(
                $"{sweep.Asset} had {Phrases.Count(sweep.Storms, "storm")} with pf_now above {sweep.StormLevel:g3}, "
                    + "which is too few to choose an alert level by. Use more years, or a lower --storm-level."
            );
        }
    }

    private static IEnumerable<AlertScore> ScoreAlerts(BacktestRequest request, ReplayedAsset replayed)
    {
        var asset = replayed.Asset.Name;
        var rows = replayed.Rows.FindAll(row => request.Period.Contains(row.Start));
        if (rows.Count == 0)
        {
            yield break;
        }

        var scoring = new AlertScoring(asset, rows, request.Alerts);
        foreach (var rule in request.Site.Alerts.Where(rule => rule.Assets.Contains(asset)))
        {
            yield return scoring.Score(rule, request.StormLevel ?? AlertScoring.DefaultStormLevel(request.Site, rule));
        }
    }
}
