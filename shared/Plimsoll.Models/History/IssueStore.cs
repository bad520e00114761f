using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Streaming.State;

namespace Plimsoll.Models.History;

/// <summary>A site's weather forecasts, by their time of issue. One that comes again replaces itself.</summary>
internal sealed class IssueStore(IState state)
{
    private const string Collection = "issues";

    public void Add(WeatherForecast[] issues) =>
        Array.ForEach(issues, issue => state.Save(Collection, issue, issue.Issued));

    public void Trim(long before)
    {
        if (state.Range(Collection, long.MinValue, before - 1).Any())
        {
            state.Trim(Collection, before);
        }
    }

    /// <summary>Those issued from <paramref name="from"/> to before <paramref name="to"/>, oldest first.</summary>
    public List<WeatherForecast> Between(long from, long to) =>
        [
            .. state
                .Range(Collection, from, to - 1)
                .Select(entry => StoredJson.Plain.Decode<WeatherForecast>(entry.Value)),
        ];

    /// <summary>On how many days of that time one was issued.</summary>
    public int Days(long from, long to) =>
        state.Range(Collection, from, to - 1).DistinctBy(entry => entry.Key / Duration.Day).Count();

    /// <summary>The stored form of the newest that was issued by a time, and no longer than <paramref name="age"/> before it.</summary>
    public byte[]? Newest(long time, long age) => state.Range(Collection, time - age, time).LastOrDefault().Value;
}
