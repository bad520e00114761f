using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Models.Forecasts;
using Plimsoll.Models.History;
using Plimsoll.Streaming.State;

namespace Plimsoll.Simulation;

/// <summary>
/// What forecasts go by: the site's weather model, its last day of sea states, its neighbours' reports and its newest
/// weather forecast.
/// </summary>
internal sealed class RecentWeather(Site site, IState state)
{
    private static readonly StateKey<List<SeaState>> SeasKey = new("recent");
    private static readonly StateKey<WeatherFit> FitKey = new("weather_fit");

    private readonly List<SeaState> seas = state.Edit(SeasKey, () => []);
    private readonly WeatherForecastStore issues = new(state);

    /// <summary>The newest fit of the weather for steps of the present length; null if there is none.</summary>
    public WeatherFit? Fit => state.Get(FitKey) is { } fit && fit.Step == site.Step ? fit : null;

    public void Add(SeaState step)
    {
        // A step that is not late is the newest, so any later ones were dated wrongly.
        if (!step.Late)
        {
            seas.RemoveAll(other => other.Start > step.Start);
        }

        var sea = step.Parts is null ? step : step with { Parts = null };
        var position = seas.FindLastIndex(other => other.Start < sea.Start) + 1;
        var hourHasEarlierStep = position > 0 && Predictors.SameHour(seas[position - 1].Start, sea.Start);
        if (hourHasEarlierStep)
        {
            return;
        }

        if (position < seas.Count && Predictors.SameHour(seas[position].Start, sea.Start))
        {
            seas[position] = sea;
        }
        else
        {
            seas.Insert(position, sea);
        }

        var oldestWanted = seas[^1].Start - Math.Max(Predictors.Memory, site.Step);
        seas.RemoveRange(0, seas.FindIndex(other => other.Start >= oldestWanted));
    }

    /// <summary>The last model stands in for a failed fit.</summary>
    public void Apply(WeatherFit fit) => state.Set(FitKey, fit.HasFailed ? fit with { Model = Fit?.Model } : fit);

    public void Add(NeighbourObserved reports) =>
        new NeighbourHistory(state, reports.Neighbour).Add(reports.Times, reports.Values);

    /// <summary>What was known at a step of the last day, and nothing that came later.</summary>
    public KnownWeather KnownAt(SeaState sea)
    {
        var neighbours = site.Neighbours.Select(feed =>
            new NeighbourHistory(state, feed.Name).Read(sea.Start - NeighbourPredictors.Memory, sea.Start)
        );
        return new KnownWeather(sea, Before(sea), ForecastAt(sea.Time), NeighbourPredictors.At(sea.Start, neighbours));
    }

    /// <summary>
    /// The steps of the day before one, in time order. Of steps under an hour, only the first in each.
    /// </summary>
    public SeaState[] Before(SeaState sea) => [.. seas.FindAll(earlier => earlier.Start < sea.Start)];

    public void Add(WeatherForecasts forecasts) => issues.Add(forecasts.Issues);

    /// <summary>The newest issue that is fresh at a time; the same object until another issue comes.</summary>
    public WeatherForecast? ForecastAt(long time) =>
        site.Forecast is { } source ? issues.Newest(time, source.StaleAfter) : null;

    /// <summary>Removes the forecasts and the reports that are too old for the steps of the last day.</summary>
    public void ForgetStale()
    {
        if (seas.Count == 0)
        {
            return;
        }

        var oldest = seas[^1].Start - Predictors.Memory - site.Step;
        if (site.Forecast is { } source)
        {
            issues.Trim(oldest - source.StaleAfter);
        }

        foreach (var feed in site.Neighbours)
        {
            new NeighbourHistory(state, feed.Name).Forget(oldest - NeighbourPredictors.Memory);
        }
    }
}
