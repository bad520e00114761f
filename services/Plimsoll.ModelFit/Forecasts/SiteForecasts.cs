using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Models.Forecasts;
using Plimsoll.Models.History;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Extremes;
using Plimsoll.Streaming.State;

namespace Plimsoll.ModelFit.Forecasts;

/// <summary>
/// Keeps a site's past weather forecasts and its neighbours' reports, and refits its weather model as its history
/// grows.
/// </summary>
internal sealed class SiteForecasts(Site site, IState state, SeaHistory history, FitOutputs outputs)
{
    /// <summary>The least history.</summary>
    public const int FewestDays = 30;

    // A fit that failed, or had to leave out a variable, is tried again after this long, or after a fiftieth of the
    // record if that is longer.
    private const long FirstRetry = 7 * Duration.Day;
    private const int RetriesInRecord = 50;

    // In a feed that reports less often than once a step, one step can stand for as much observed time as this.
    private const long MostCoverageOfStep = 6 * Duration.Hour;

    private readonly WeatherForecastStore issues = new(state);
    private PendingFit? pending;

    public void Add(WeatherForecasts forecasts) => issues.Add(forecasts.Issues);

    public void Add(NeighbourObserved reports) =>
        new NeighbourHistory(state, reports.Neighbour).Add(reports.Times, reports.Values);

    /// <summary>Starts the refit, if one is due.</summary>
    /// <param name="end">The end of the record.</param>
    /// <param name="steps">How many steps it has.</param>
    public void Review(long end, long steps)
    {
        if (site.ForecastPeriods.Length == 0)
        {
            return;
        }

        if (steps >= pending?.IfFailed.DueAt)
        {
            WaitForFits();
        }

        issues.Trim(end - WeatherRefits.ForecastMemory);
        var forecastDays = site.Forecast is null ? 0 : issues.CountDays(end - WeatherRefits.ForecastMemory, end);
        var last = state.Get(Training.Key);
        if (last is null || last.Definition != site.Fingerprint || IsDue(last, end, steps, forecastDays))
        {
            Refit(new Training(site.Fingerprint, end, WeatherRefits.Grown(steps), forecastDays), steps);
        }
    }

    /// <summary>Waits for the fit that is under way, since its failure changes when the next is due.</summary>
    public void WaitForFits()
    {
        if (pending is not null && pending.Fit.GetAwaiter().GetResult() is [WeatherFit { HasFailed: true }])
        {
            state.Set(Training.Key, pending.IfFailed);
        }

        pending = null;
    }

    private static long RetryAt(long steps, long leastWait) => steps + Math.Max(steps / RetriesInRecord, leastWait);

    private static bool IsDue(Training last, long end, long steps, int forecastDays) =>
        WeatherRefits.IsOutOfDate(last.End, end)
        || steps >= last.DueAt
        || WeatherRefits.HasManyNewForecasts(last.ForecastDays, forecastDays);

    private void Refit(Training training, long steps)
    {
        var end = training.End;
        SeaVariable[] read = [.. site.Variables.Union(Predictors.Variables)];
        var start = end - SeaHistory.ClimateLength;
        var record = history.Read(read, start, end);
        var unobserved = Array.FindAll(site.Variables, variable =>
            record.Times.Length > 0 && Array.TrueForAll(record[variable], double.IsNaN)
        );
        var (variables, coverage, daysShort) = ChooseVariables(record, unobserved);
        var retry = training with { DueAt = Math.Min(training.DueAt, RetryAt(steps, FirstRetry / site.Step)) };
        var stepsShort = (long)(daysShort * Duration.Day / Math.Max(site.Step, MostCoverageOfStep));
        pending = null;
        if (variables.Length == 0 && site.Variables.Length > 0)
        {
            state.Set(Training.Key, training with { DueAt = RetryAt(steps, stepsShort) });
            outputs.Add(new WeatherFit(site.Step, Model: null, unobserved, HasFailed: false));
            return;
        }

        var isWaitingForAVariable = variables.Length + unobserved.Length < site.Variables.Length;
        state.Set(Training.Key, isWaitingForAVariable ? retry : training);
        var past = new PastWeather(
            record,
            history.ReadEveryObservation(read, start, end, site.Step),
            [.. site.Neighbours.Select(feed => new NeighbourHistory(state, feed.Name).Read(start, end - 1))],
            site.Forecast is null ? [] : issues.Between(end - WeatherRefits.ForecastMemory, end),
            coverage.HasEverySeason && coverage.Days >= Coverage.FewestDays
        );
        pending = new PendingFit(outputs.AddLater(Fit), retry);

        Message[] Fit()
        {
            try
            {
                var model = WeatherTraining.Fit(site, variables, past);
                var inputs = FitReports.DescribeInputs(site, record);
                var reports = site.Assets.Select(asset =>
                    FitReports.DescribeForecast(site, asset, end, coverage.Days, model)
                );
                return
                [
                    new WeatherFit(site.Step, model, unobserved, HasFailed: false),
                    .. reports.OfType<FitReport>().Select(report => report with { Inputs = inputs }),
                ];
            }
            catch (FitException)
            {
                return [new WeatherFit(site.Step, Model: null, unobserved, HasFailed: true)];
            }
        }
    }

    /// <summary>
    /// Takes the variables of each asset in turn, the longest observed first, if they were observed long enough
    /// together with those before.
    /// </summary>
    /// <returns>The variables, their coverage, and the fewest days that an asset left out still lacks.</returns>
    private (SeaVariable[] Variables, Coverage Coverage, double DaysShort) ChooseVariables(
        SeaRecord record,
        SeaVariable[] unobserved
    )
    {
        Coverage CoverageOf(SeaVariable[] variables) => new(record.Complete(variables).Times, site.Step);
        var wanted = site
            .Assets.Where(asset => site.ForecastPeriodsOf(asset).Length > 0)
            .Select(asset => asset.Variables)
            .Where(variables => variables.Length > 0 && !variables.Intersect(unobserved).Any())
            .DistinctBy(variables => string.Join(' ', variables))
            .OrderByDescending(variables => record.Complete(variables).Times.Length);
        SeaVariable[] chosen = [];
        var coverage = CoverageOf(chosen);
        double daysShort = FewestDays;
        foreach (var variables in wanted)
        {
            SeaVariable[] joined = [.. chosen.Union(variables).Order()];
            var joint = CoverageOf(joined);
            if (joint.Days >= FewestDays)
            {
                chosen = joined;
                coverage = joint;
            }
            else
            {
                daysShort = Math.Min(daysShort, FewestDays - joint.Days);
            }
        }

        return (chosen, coverage, daysShort);
    }

    /// <summary>A fit that is under way, with what must be stored should it fail.</summary>
    private sealed record PendingFit(Task<Message[]> Fit, Training IfFailed);

    /// <summary>The last training of the site's weather model.</summary>
    /// <param name="Definition">The definition of the site that it was for.</param>
    /// <param name="End">The end of its record.</param>
    /// <param name="DueAt">The number of steps in the history at which the next is due.</param>
    /// <param name="ForecastDays">The days with weather forecasts that it learned from.</param>
    private sealed record Training(
        [property: JsonPropertyName("definition")] string Definition,
        [property: JsonPropertyName("end")] long End,
        [property: JsonPropertyName("due_at")] long DueAt,
        [property: JsonPropertyName("forecast_days")] int ForecastDays
    )
    {
        public static StateKey<Training> Key { get; } = new("weather_training");
    }
}
