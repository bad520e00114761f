using Plimsoll.Common;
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
    private const string Collection = "recent";

    private readonly IssueStore issues = new(state);
    private (byte[] Stored, WeatherForecast Issue)? decoded;

    /// <summary>In time order, at most one to an hour.</summary>
    public List<SeaState> Seas { get; } = state.Load<List<SeaState>>(Collection) ?? [];

    public void Add(SeaState sea)
    {
        var at = Seas.FindLastIndex(kept => kept.Start < sea.Start) + 1;
        if (at == 0 || !Predictors.SameHour(Seas[at - 1].Start, sea.Start))
        {
            Seas.RemoveRange(at, at < Seas.Count && Predictors.SameHour(Seas[at].Start, sea.Start) ? 1 : 0);
            Seas.Insert(at, sea);
            Seas.RemoveRange(0, Seas.FindIndex(kept => Seas[^1].Start - kept.Start <= Predictors.Memory));
        }
    }

    public void Add(WeatherForecasts forecasts) => issues.Add(forecasts.Issues);

    /// <summary>The newest issue that is fresh at a time; the same object for as long as it is the same issue.</summary>
    public WeatherForecast? ForecastAt(long time) =>
        site.Forecast is { } source && issues.Newest(time, source.StaleAfter) is { } stored
            ? (
                decoded =
                    decoded?.Stored.AsSpan().SequenceEqual(stored) == true
                        ? decoded
                        : (stored, StoredJson.Plain.Decode<WeatherForecast>(stored))
            )
                .Value
                .Issue
            : null;

    public void Save()
    {
        state.Save(Collection, Seas);
        if (site.Forecast is { } source && Seas.Count > 0)
        {
            issues.Trim(Seas[^1].Start - source.StaleAfter);
        }
    }
}
