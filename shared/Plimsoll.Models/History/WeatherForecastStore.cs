using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Streaming.State;

namespace Plimsoll.Models.History;

/// <summary>A site's weather forecasts, by their time of issue. One that comes again replaces itself.</summary>
internal sealed class WeatherForecastStore(IState state)
{
    private static readonly LogKey<WeatherForecast> Key = new("issues");

    // Step after step asks for the same issue, which is decoded only once.
    private WeatherForecast? lastDecoded;

    public void Add(WeatherForecast[] issues)
    {
        foreach (var issue in issues)
        {
            state.Put(Key, issue.Issued, issue);
        }

        lastDecoded = null;
    }

    /// <summary>Removes the forecasts that were issued before a time.</summary>
    public void Trim(long before)
    {
        // A trim that would remove nothing is not worth a write.
        if (state.NumbersBetween(Key, long.MinValue, before - 1).Any())
        {
            state.Trim(Key, before);
        }
    }

    /// <summary>
    /// The forecasts issued from <paramref name="from"/> to before <paramref name="to"/>, oldest first.
    /// </summary>
    public List<WeatherForecast> Between(long from, long to) =>
        [.. state.Between(Key, from, to - 1).Select(entry => entry.Value)];

    /// <summary>On how many days from <paramref name="from"/> to before <paramref name="to"/> one was issued.</summary>
    public int CountDays(long from, long to) =>
        state.NumbersBetween(Key, from, to - 1).DistinctBy(issued => issued / Duration.Day).Count();

    /// <summary>
    /// The newest forecast that was issued by a time, and no longer than <paramref name="age"/> before it. It is the
    /// same object until another is asked for or added.
    /// </summary>
    public WeatherForecast? Newest(long time, long age)
    {
        if (state.NumbersBetween(Key, time - age, time).Max(issued => (long?)issued) is not { } newest)
        {
            return null;
        }

        if (lastDecoded?.Issued != newest)
        {
            lastDecoded = state.At(Key, newest);
        }

        return lastDecoded;
    }
}
