using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Models;
using Plimsoll.Models.Forecasts;
using Plimsoll.Models.History;
using Plimsoll.Models.LookAhead;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Extremes;
using Plimsoll.Streaming.State;

namespace Plimsoll.ModelFit.Forecasts;

/// <summary>
/// Refits the weather model of a site's <see cref="LookAheadPlan"/> as its history grows. A site with no operation
/// needs it only for an outlook, so its replays do not pay for it.
/// </summary>
internal sealed class LookAheadFitting(Site site, IState state, SeaHistory history, FitOutputs outputs)
{
    // A record that was too short for some variable is looked at again after this long, or this share of its length.
    private const long FirstRetry = 2 * Duration.Day;
    private const int RetriesInRecord = 20;

    // The body of the weather is learned from fewer years than its tails.
    private const long Memory = 10 * Duration.Year;

    // A variable that only a fan needs is left out if it would cost the paths more than this share of their record.
    private const double MostLostToAFan = 0.5;

    private readonly WeatherForecastStore issues = new(state);

    private LookAheadPlan Plan => field ??= new LookAheadPlan(site);

    /// <summary>
    /// Starts the refit, if one is due before a step is judged. It looks once in each of the site's days.
    /// </summary>
    public void Review(SeaState sea, RefitSchedule schedule)
    {
        var isWanted = site.Operations.Count > 0 || LookAheadPlan.HasOutlook(site, sea);
        if (!isWanted || sea.Late || schedule.Day is not { } end)
        {
            return;
        }

        var last = state.Get(Training.Key);
        var isSamePlan = last?.Definition == Plan.Definition;
        if (isSamePlan && last!.Reviewed == end)
        {
            return;
        }

        var forecastDays = site.Forecast is null ? 0 : issues.CountDays(end - WeatherRefits.ForecastMemory, end);
        var training =
            isSamePlan && !IsDue(last!, end, schedule.Steps, forecastDays)
                ? last!
                : Refit(end, schedule.Steps, forecastDays);
        state.Set(Training.Key, training with { Reviewed = end });
    }

    /// <summary>Makes a refit due, since the history that the model was learned from has been corrected.</summary>
    public void Forget()
    {
        if (state.Get(Training.Key) is { } last)
        {
            state.Set(Training.Key, last with { Definition = "" });
        }
    }

    private static bool IsDue(Training last, long end, long steps, int forecastDays) =>
        WeatherRefits.IsOutOfDate(last.End, end)
        || steps >= last.DueAt
        || end >= last.RetryAt
        || WeatherRefits.HasManyNewForecasts(last.ForecastDays, forecastDays);

    private Training Refit(long end, long steps, int forecastDays)
    {
        var plan = Plan;
        SeaVariable[] read = [.. plan.Variables.Union(Predictors.Variables)];
        var record = history.Read(read, end - Memory, end);
        var variables = ChooseVariables(record);
        var isWaiting = plan
            .Variables.Except(variables)
            .Any(variable => Array.Exists(record[variable], double.IsFinite));
        var wait = Math.Max(FirstRetry, record.Times.Length * site.Step / RetriesInRecord);
        var training = new Training(
            plan.Definition,
            end,
            WeatherRefits.Grown(steps) + 1,
            isWaiting ? end + wait : null,
            forecastDays
        );
        if (variables.Length == 0)
        {
            outputs.Add(new LookAheadFit(plan.Definition, Model: null, HasFailed: false));
            return training;
        }

        var coverage = CoverageOf(record, variables);
        var past = new PastWeather(
            record,
            history.ReadEveryObservation(read, end - Memory, end, site.Step),
            [.. site.Neighbours.Select(feed => new NeighbourHistory(state, feed.Name).Read(end - Memory, end - 1))],
            site.Forecast is null ? [] : issues.Between(end - WeatherRefits.ForecastMemory, end),
            coverage.HasEverySeason && coverage.Days >= Coverage.FewestDays
        );
        outputs.AddLater(() => [Fit(plan, variables, past)]);
        return training;
    }

    private static LookAheadFit Fit(LookAheadPlan plan, SeaVariable[] variables, PastWeather past)
    {
        try
        {
            return new LookAheadFit(plan.Definition, WeatherTraining.Fit(plan.Site, variables, past), HasFailed: false);
        }
        catch (FitException)
        {
            return new LookAheadFit(plan.Definition, Model: null, HasFailed: true);
        }
    }

    // Each group joins those before it, if they were all observed together long enough.
    private SeaVariable[] ChooseVariables(SeaRecord record)
    {
        SeaVariable[] chosen = [];
        var days = 0.0;
        foreach (var (place, group) in Plan.VariableGroups.Index().Where(entry => entry.Item.Except(chosen).Any()))
        {
            SeaVariable[] joined = [.. chosen.Union(group).Order()];
            var joinedDays = CoverageOf(record, joined).Days;
            var isForFan = place >= site.Operations.Count + site.Assets.Count;
            var costsTooMuch = isForFan && joinedDays < MostLostToAFan * days;
            if (joinedDays >= SiteForecasts.FewestDays && !costsTooMuch)
            {
                chosen = joined;
                days = joinedDays;
            }
        }

        return chosen;
    }

    private Coverage CoverageOf(SeaRecord record, SeaVariable[] variables) =>
        new(record.Complete(variables).Times, site.Step);

    /// <summary>The last training of the model.</summary>
    /// <param name="Definition">The plan that it was for.</param>
    /// <param name="End">The end of its record.</param>
    /// <param name="DueAt">The number of steps in the history at which the next is due.</param>
    /// <param name="RetryAt">When to look again at the variables that it left out, if it did.</param>
    /// <param name="ForecastDays">The days with weather forecasts that it learned from.</param>
    private sealed record Training(
        [property: JsonPropertyName("definition")] string Definition,
        [property: JsonPropertyName("end")] long End,
        [property: JsonPropertyName("due_at")] long DueAt,
        [property: JsonPropertyName("retry_at")] long? RetryAt,
        [property: JsonPropertyName("forecast_days")] int ForecastDays
    )
    {
        public static StateKey<Training> Key { get; } = new("look_ahead_training");

        /// <summary>The start of the day on which a refit was last considered.</summary>
        [JsonPropertyName("reviewed")]
        public long Reviewed { get; init; }
    }
}
