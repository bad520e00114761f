using System.Runtime.InteropServices;
using MathNet.Numerics.Statistics;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Models.Forecasts;
using Plimsoll.Models.History;
using Plimsoll.Statistics.Forecasts;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.ModelFit.Forecasts;

/// <summary>Learns the regressions of one extreme from what followed the steps of a site's history.</summary>
internal sealed class DriverTraining
{
    private const int MostCases = 16_000;
    private const double FewestIndependent = 15;

    // Forecasts made closer together than their lead, or than this, repeat each other's errors.
    private const long ErrorMemory = 4 * Duration.Hour;
    private const long LongestErrorMemory = 2 * Duration.Day;

    // A step stands for the time to the next, but for no more than this of a gap.
    private const long LongestBridgedGap = 6 * Duration.Hour;

    // A period's peak counts as known if this share of it was observed.
    private const double LeastObservedShare = 0.6;

    // The weight of a step grows by this log for each standard deviation of its level, between these.
    private const double WeightGrowth = 0.6;
    private const double MildestScore = -2;
    private const double SeverestScore = 2.5;

    // The weight of surprises a day ahead, and the power of the lead with which it grows up to two days.
    private const double SurprisesInADay = 0.02;
    private const double SurpriseGrowth = 1.6;

    // Of a weather window's starts, each one that is regressed lies this many times as far ahead as the last.
    private const int StartGrowth = 3;

    private readonly Site site;
    private readonly Driver driver;
    private readonly PastWeather past;
    private readonly SeaRecord observed;
    private readonly long cadence;
    private readonly PredictorSpace space;
    private readonly (Origin Origin, CompletedPredictors Predictors)[] origins;

    public DriverTraining(Site site, Driver driver, PastWeather past)
    {
        this.site = site;
        this.driver = driver;
        this.past = past;
        observed = past.Observations.Complete(driver.Variable);
        cadence = Math.Max(1, observed.UsualInterval());
        var picks = PickOrigins();
        var predictors = PredictorsOf(picks);
        space = PredictorSpace.Fit(Rows.Thinned(predictors, MostCases / 4));
        origins = [.. picks.Zip(predictors, (origin, raw) => (origin, space.Complete(raw)))];
    }

    /// <summary>A period that the history is too short for is left out.</summary>
    public DriverModel Fit()
    {
        var series = past.Issues.Select(issue => ForecastSeries.From(issue, driver.Variable)).ToArray();
        var peaks = Concurrently.Map(RegressedPeriods(), Environment.ProcessorCount, period => Fit(period, series));
        return new DriverModel(driver, space, [.. peaks.OfType<PeakModel>()]);
    }

    private ForecastPeriod[] RegressedPeriods()
    {
        var chosen = new List<ForecastPeriod>();
        foreach (var alike in site.ForecastPeriods.GroupBy(period => period.To - period.From))
        {
            var last = alike.MaxBy(period => period.From);
            long next = 0;
            foreach (var period in alike.OrderBy(period => period.From))
            {
                if (period.From >= next || period == last)
                {
                    chosen.Add(period);
                    next = Math.Max(1, StartGrowth * period.From);
                }
            }
        }

        return [.. chosen];
    }

    private PeakModel? Fit(ForecastPeriod period, ForecastSeries?[] series)
    {
        var apart = Math.Clamp(period.To, ErrorMemory, LongestErrorMemory + period.To - period.From);
        var cases = new List<(Origin Origin, TrainingCase Case)>(origins.Length);
        foreach (var (origin, predictors) in origins)
        {
            var peak = PeakAfter(origin.Start, period);
            if (!double.IsNaN(peak))
            {
                var share = origin.Seconds / Math.Max(origin.Seconds, apart);
                cases.Add((origin, new TrainingCase(predictors, peak, origin.Weight, share)));
            }
        }

        if (cases.Sum(entry => entry.Case.Share) < FewestIndependent)
        {
            return null;
        }

        TrainingCase[] all = [.. cases.Select(entry => entry.Case)];
        var own = PeakRegression.Fit(all);
        var surprising = SurprisesInADay * Math.Pow(Math.Min(2, (double)period.To / Duration.Day), SurpriseGrowth);
        var surprises = Surprises.Fit(all, surprising);
        return new PeakModel(period, own, surprises, series.Length == 0 ? null : Guide(period, own, cases, series));
    }

    /// <returns>On the driver's scale; NaN if too little of the period was observed.</returns>
    private double PeakAfter(long start, ForecastPeriod period)
    {
        var times = observed.Times;
        var from = start + site.Step + period.From;
        var to = start + site.Step + period.To;
        var found = Array.BinarySearch(times, from);
        var first = found < 0 ? ~found : found;
        var values = observed.Columns[0];
        var peak = double.NegativeInfinity;
        var row = first;
        for (; row < times.Length && times[row] < to; row++)
        {
            peak = Math.Max(peak, driver.Sign * values[row]);
        }

        // In a period shorter than the interval between observations, the next one stands for it.
        var isBetweenObservations = row == first && row < times.Length && times[row] < from + cadence;
        if (isBetweenObservations)
        {
            return driver.Regressed(values[row]);
        }

        var isKnown = row > first && (row - first) * cadence >= LeastObservedShare * (to - from);
        return isKnown && times[^1] + cadence >= to ? driver.Regressed(driver.Sign * peak) : double.NaN;
    }

    private GuidedModel? Guide(
        ForecastPeriod period,
        PeakRegression own,
        List<(Origin Origin, TrainingCase Case)> cases,
        ForecastSeries?[] series
    )
    {
        double[] issued = [.. past.Issues.Select(issue => (double)issue.Issued)];
        var guided = new List<(TrainingCase Case, double[] Predictors)>();
        var days = new HashSet<long>();
        foreach (var (origin, known) in cases)
        {
            var newest = Piecewise.CountBelow(issued, origin.Start + 1) - 1;
            var isFresh = newest >= 0 && origin.Start - issued[newest] <= site.Forecast!.StaleAfter;
            if (!isFresh || series[newest] is not { } forecast || !forecast.Covers(origin.Start, period, site.Step))
            {
                continue;
            }

            var peak = forecast.Peak(driver, origin.Start, period, site.Step);
            var ownCentre = own.At(known.Predictors).Centre;
            guided.Add((known, forecast.Predictors(driver, origin.Start, site.Step, peak, ownCentre, origin.Level)));
            days.Add(origin.Start / Duration.Day);
        }

        if (days.Count < GuidanceTraining.FewestDays || guided.Sum(entry => entry.Case.Share) < FewestIndependent)
        {
            return null;
        }

        var guidedSpace = PredictorSpace.Fit([.. guided.Select(entry => entry.Predictors)]);
        var completed = guided.Select(entry => entry.Case with { Predictors = guidedSpace.Complete(entry.Predictors) });
        return new GuidedModel(guidedSpace, PeakRegression.Fit([.. completed]));
    }

    // Severe seas weigh more, and are the last to be thinned out of a long record.
    private List<Origin> PickOrigins()
    {
        var times = past.Steps.Times;
        var levels = Array.ConvertAll(past.Steps[driver.Variable], driver.Regressed);
        var (mean, sd) = ArrayStatistics.MeanStandardDeviation(Array.FindAll(levels, double.IsFinite));
        double WeightOf(double level) =>
            Math.Exp(WeightGrowth * Math.Clamp((level - mean) / (sd + 1e-9), MildestScore, SeverestScore));
        var weights = Array.ConvertAll(levels, level => double.IsNaN(level) ? 0 : WeightOf(level));
        var rate = MostCases / weights.Sum();
        var interval = Math.Clamp(cadence, site.Step, Math.Max(site.Step, LongestBridgedGap));
        var picks = new List<Origin>();
        var owed = 0.0;
        for (var row = 0; row < weights.Length; row++)
        {
            var chance = Math.Min(1, rate * weights[row]);
            owed += chance;
            if (owed >= 1 && chance > 0)
            {
                owed--;
                picks.Add(new Origin(row, times[row], levels[row], weights[row] / chance, interval / chance));
            }
        }

        return picks;
    }

    // Walks through the history with the last day in hand, as the stream has it.
    private double[][] PredictorsOf(List<Origin> picks)
    {
        var steps = past.Steps;
        var recent = new List<SeaState>();
        var predictors = new double[picks.Count][];
        var row = 0;
        foreach (var (i, pick) in picks.Index())
        {
            for (; row < pick.Row; row++)
            {
                var time = steps.Times[row];
                var isFirstInHour = row == 0 || !Predictors.SameHour(time, steps.Times[row - 1]);
                if (isFirstInHour && pick.Start - time <= Predictors.Memory)
                {
                    recent.Add(new SeaState(time, time, steps.Sea(row)));
                }
            }

            recent.RemoveAll(sea => pick.Start - sea.Start > Predictors.Memory);
            var day = CollectionsMarshal.AsSpan(recent);
            var now = new SeaState(pick.Start, pick.Start, steps.Sea(pick.Row));
            now = now with { Values = CarriedValues.From(now, recent, site.Step).Values };
            var shared = Predictors.OfWeather(now, day, NeighbourPredictors.At(pick.Start, past.Neighbours));
            predictors[i] = Predictors.OfDriver(driver, now, day, shared);
            if (!past.HasEverySeason)
            {
                Predictors.ForgetSeason(predictors[i]);
            }
        }

        return predictors;
    }

    /// <summary>A step from which a forecast is learned.</summary>
    /// <param name="Row">Its row in the history.</param>
    /// <param name="Start">Its start.</param>
    /// <param name="Level">The driver's value in it, on the regressed scale.</param>
    /// <param name="Weight">How much it matters.</param>
    /// <param name="Seconds">How much of the history it stands for.</param>
    private sealed record Origin(int Row, long Start, double Level, double Weight, double Seconds);
}
