using MathNet.Numerics.Statistics;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Models.Forecasts;
using Plimsoll.Offshore;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Studies.Planning;

/// <summary>A site's own alpha factor for one class of wave height and one lead.</summary>
/// <param name="Height">The middle of the class of forecast wave heights, in metres.</param>
/// <param name="Hours">The lead.</param>
/// <param name="Pairs">How many forecasts were set against a measurement.</param>
/// <param name="Bias">The mean of forecast less measured.</param>
/// <param name="Spread">Its standard deviation.</param>
/// <param name="Alpha">The factor, with an interval from resampling days.</param>
internal sealed record AlphaCell(double Height, int Hours, int Pairs, double Bias, double Spread, Ranged Alpha);

/// <summary>
/// Alpha factors from the errors of a site's weather forecasts, by the method that Wilcken (2012) gives for the
/// standard's table: the ratio of the characteristic largest wave without and with those errors.
/// </summary>
internal static class SiteAlpha
{
    public const int FewestPairs = 30;

    private const double Exceedance = 1e-4;
    private const int Resamples = 200;

    // The waves are counted at the peak period that goes with the middle of a range of zero-crossing periods. The range
    // runs from this factor times the root of Hs / g, to this many seconds.
    private const double ShortestTzFactor = 8.9;
    private const double LongestTz = 13;

    // The ratio of the two periods in a JONSWAP spectrum with a peak enhancement of 3.3.
    private const double TzPerTp = 0.7777;

    // The normal law of the true height is integrated over this many standard deviations either way, in these steps.
    private const double Reach = 7;
    private const int Nodes = 56;

    private static readonly int[] Leads = [12, 24, 36, 48, 72];
    private static readonly double[] Heights = [1, 2, 4, 6];
    private static readonly double[] ClassEdges = [0.5, 1.5, 3, 5, 7];

    /// <summary>A cell for each class and lead that has enough pairs.</summary>
    public static AlphaCell[] Estimate(WorkRecord record, IReadOnlyList<WeatherForecast> issues)
    {
        var classes = Leads.SelectMany(hours =>
            PairsAt(hours, record, issues)
                .GroupBy(pair => Piecewise.CountBelow(ClassEdges, pair.Forecast) - 1)
                .Where(pairs => pairs.Key >= 0 && pairs.Key < Heights.Length && pairs.Count() >= FewestPairs)
                .OrderBy(pairs => pairs.Key)
                .Select(pairs => (Height: Heights[pairs.Key], Hours: hours, Pairs: pairs.ToArray()))
        );
        return Concurrently.Map([.. classes], Environment.ProcessorCount, cell =>
            CellOf(cell.Height, cell.Hours, cell.Pairs)
        );
    }

    /// <param name="height">The wave height in metres.</param>
    /// <param name="hours">The lead.</param>
    /// <param name="bias">The mean of forecast less measured. Only half of a positive one is credited.</param>
    /// <param name="spread">Its standard deviation.</param>
    public static double Factor(double height, double hours, double bias, double spread)
    {
        var shortestTz = ShortestTzFactor * Math.Sqrt(height / Waves.Gravity);
        var peakPeriod = (shortestTz + LongestTz) / (2 * TzPerTp);
        var waves = hours * Duration.Hour / peakPeriod;
        var credited = Math.Max(0, height + (bias > 0 ? bias / 2 : bias));
        var withoutErrors = credited * Math.Sqrt(-Math.Log(-NearZero.Expm1(NearZero.Log1p(-Exceedance) / waves)) / 2);
        var highest = 4 * (height + (Reach * spread));
        var withErrors = Root.Bisect(wave => Exceedance - MeanExceedance(wave, height, spread, waves), 0, highest);
        return withoutErrors / withErrors;
    }

    private static double MeanExceedance(double wave, double height, double spread, double waves)
    {
        var sum = 0.0;
        var weights = 0.0;
        for (var node = 0; node <= Nodes; node++)
        {
            var score = Reach * ((2.0 * node / Nodes) - 1);
            var trueHeight = height + (score * spread);
            if (trueHeight > 0)
            {
                var weight = Math.Exp(-score * score / 2);
                var ofOneWave = Math.Exp(-2 * wave * wave / (trueHeight * trueHeight));
                sum -= weight * NearZero.Expm1(waves * NearZero.Log1p(-ofOneWave));
                weights += weight;
            }
        }

        return sum / weights;
    }

    private static IEnumerable<Pair> PairsAt(int hours, WorkRecord record, IReadOnlyList<WeatherForecast> issues)
    {
        foreach (var issue in issues)
        {
            var time = issue.Issued + (hours * Duration.Hour);
            var step = Math.Floor((double)(time - record.Start) / record.Step);
            var point = step is >= 0 and < WorkRecord.MostSteps
                ? Array.BinarySearch(record.StepOfPoint, (int)step)
                : -1;
            if (point < 0 || ForecastSeries.From(issue, SeaVariable.Hs) is not { } series)
            {
                continue;
            }

            var measured = record.Seas[SeaVariable.Hs][point];
            var isCovered =
                series.Times[0] <= time
                && series.Covers(
                    issue.Issued,
                    new(time - issue.Issued - Duration.Hour, time - issue.Issued),
                    Duration.Hour
                );
            if (isCovered && !double.IsNaN(measured))
            {
                yield return new Pair(time / Duration.Day, series.At(time), measured);
            }
        }
    }

    // No allowance is given for a forecast that runs high, so a factor is at most 1.
    private static AlphaCell CellOf(double height, int hours, Pair[] pairs)
    {
        double FactorOf(IEnumerable<Pair> sample)
        {
            var (bias, spread) = ErrorsOf(sample);
            return Math.Min(1, Factor(height, hours, bias, double.IsNaN(spread) ? 0 : spread));
        }

        var days = pairs.GroupBy(pair => pair.Day).ToArray();
        var random = RandomStream.For("alpha", hours);
        var factors = new double[Resamples];
        for (var resample = 0; resample < Resamples; resample++)
        {
            factors[resample] = FactorOf(days.SelectMany(_ => days[(int)(random.Uniform() * days.Length)]));
        }

        var (wholeBias, wholeSpread) = ErrorsOf(pairs);
        var alpha = new Ranged(FactorOf(pairs), factors.Quantile(0.025), factors.Quantile(0.975));
        return new AlphaCell(height, hours, pairs.Length, wholeBias, wholeSpread, alpha);
    }

    private static (double Bias, double Spread) ErrorsOf(IEnumerable<Pair> pairs) =>
        pairs.Select(pair => pair.Forecast - pair.Measured).ToArray().MeanStandardDeviation();

    private readonly record struct Pair(long Day, double Forecast, double Measured);
}
