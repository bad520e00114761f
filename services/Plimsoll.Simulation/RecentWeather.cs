using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Models.Forecasts;
using Plimsoll.Models.History;
using Plimsoll.Streaming.State;

namespace Plimsoll.Simulation;

/// <summary>What forecasts go by: the site's last day of sea states, and its newest weather forecast.</summary>
internal sealed class RecentWeather(Site site, IState state)
{
    private static readonly StateKey<List<SeaState>> SeasKey = new("recent");

    private readonly List<SeaState> seas = state.Edit(SeasKey, () => []);
    private readonly WeatherForecastStore issues = new(state);

    /// <summary>In time order. Of steps shorter than an hour, only the first in each hour is here.</summary>
    public IReadOnlyList<SeaState> Seas => seas;

    public void Add(SeaState sea)
    {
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

        var oldestWanted = seas[^1].Start - Predictors.Memory;
        seas.RemoveRange(0, seas.FindIndex(other => other.Start >= oldestWanted));
    }

    public void Apply(WeatherFit fit) => state.Set(new StateKey<WeatherFit>("weather_fit"), fit);

    public void Add(WeatherForecasts forecasts) => issues.Add(forecasts.Issues);

    /// <summary>The newest issue that is fresh at a time; the same object until another issue comes.</summary>
    public WeatherForecast? ForecastAt(long time) =>
        site.Forecast is { } source ? issues.Newest(time, source.StaleAfter) : null;

    /// <summary>
    /// Removes the weather forecasts that are too old for the newest step, and so for all later ones.
    /// </summary>
    public void ForgetStaleForecasts()
    {
        if (site.Forecast is { } source && seas.Count > 0)
        {
            issues.Trim(seas[^1].Start - source.StaleAfter);
        }
    }
}
