using Plimsoll.Common;
using Plimsoll.Models.History;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Studies.Backtests;

/// <summary>
/// Scores the small forecasts, by which most alerts go and which a Brier score cannot see. All the rows before one
/// storm share its outcome, so the intervals come from resampling whole storms, with random weights (Rubin 1981).
/// </summary>
internal sealed class SmallForecastScoring
{
    private const int Resamples = 2000;
    private const double IntervalTail = 0.025;

    // A stretch of weather holds a storm whole. It lasts some days at least, and ends when the risk has fallen to a
    // small share of its highest, or else after a month.
    private const long ShortestStretch = 5 * Duration.Day;
    private const long LongestStretch = 30 * Duration.Day;
    private const double LullShare = 0.01;

    private static readonly double[] Edges = [0, 1e-4, 1e-3, 1e-2, 1e-1];

    private readonly List<List<ForecastCase>> stretches = [];
    private readonly double eventsOfWholeStorm;

    /// <param name="cases">In time order.</param>
    /// <param name="horizon">The length of the forecasts' horizon.</param>
    public SmallForecastScoring(IEnumerable<ForecastCase> cases, long horizon)
    {
        var known = cases.Where(each => !double.IsNaN(each.Forecast + each.Outcome)).ToList();
        var highest = 0.0;
        foreach (var each in known)
        {
            var age = stretches.Count == 0 ? long.MaxValue : each.Start - stretches[^1][0].Start - horizon;
            var isLull = each.Outcome <= LullShare * highest;
            if (age >= LongestStretch || (age >= ShortestStretch && isLull))
            {
                stretches.Add([]);
                highest = 0;
            }

            stretches[^1].Add(each);
            highest = Math.Max(highest, each.Outcome);
        }

        // One failing step lies within the horizon of this many rows.
        var interval = SeaRecord.UsualInterval([.. known.Select(each => each.Start)]);
        eventsOfWholeStorm = Math.Max(1, (double)horizon / Math.Max(1, interval));
    }

    /// <summary>A score for each decade that holds a forecast, the lowest first.</summary>
    public IEnumerable<SmallForecastScore> Score(string asset, string figure)
    {
        foreach (var (from, to) in Edges.Zip(Edges.Skip(1)))
        {
            var within = stretches
                .Select(stretch => stretch.FindAll(each => each.Forecast >= from && each.Forecast < to))
                .Where(cases => cases.Count > 0)
                .ToList();
            if (within.Count == 0)
            {
                continue;
            }

            var counts = within.ConvertAll(cases => new EventCount(cases.Count, cases.Sum(each => each.Outcome)));
            var rows = within.Sum(cases => cases.Count);
            var events = counts.Sum(count => count.Events);
            var squares = counts.Sum(count => count.Events * count.Events);
            var (low, high) = Resample(counts);
            yield return new SmallForecastScore(
                asset,
                figure,
                from,
                to,
                rows,
                Storms: squares > 0 ? events * events / squares : 0,
                MeanForecast: within.Sum(cases => cases.Sum(each => each.Forecast)) / rows,
                ObservedFrequency: events / rows,
                low,
                high
            );
        }
    }

    // Resampling cannot show a storm that did not come, so the upper end allows for one more as bad as the worst (after
    // Fay and Feuer 1997). The lower end allows for one more calm stretch. With equal storms this gives the exact
    // interval of a Poisson count.
    private (double Low, double High) Resample(List<EventCount> counts)
    {
        var worst = counts.Max(count => count.Events);
        var unseen = worst > 0 ? worst : Math.Min(eventsOfWholeStorm, counts.Max(count => count.Rows));
        var meanRows = counts.Average(count => count.Rows);
        var random = new RandomStream(0);
        var lows = new double[Resamples];
        var highs = new double[Resamples];
        for (var resample = 0; resample < Resamples; resample++)
        {
            var rows = 0.0;
            var events = 0.0;
            foreach (var count in counts)
            {
                var weight = -Math.Log(random.Uniform());
                rows += weight * count.Rows;
                events += weight * count.Events;
            }

            var further = -Math.Log(random.Uniform()) * unseen;
            var furtherMiss = -Math.Log(random.Uniform()) * meanRows;
            lows[resample] = events / (rows + furtherMiss);
            highs[resample] = (events + further) / (rows + further);
        }

        Array.Sort(lows);
        Array.Sort(highs);
        var outside = (int)(IntervalTail * Resamples);
        return (lows[outside], highs[^(outside + 1)]);
    }
}
