using Microsoft.Extensions.Logging;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest.Sources;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Logging;

namespace Plimsoll.Ingest.Forecasts;

/// <summary>Fetches Open-Meteo's forecast. The answer names no time of issue, so that of fetching is used.</summary>
internal sealed class ForecastPoller(
    Site site,
    OpenMeteoPlace place,
    OpenMeteoClient client,
    IInlet inlet,
    TimeProvider clock,
    ILogger log
)
{
    private const long WaitAfterFailure = 15 * Duration.Minute;

    // The API counts whole days from the start of today. One more covers today, and one the rounding down.
    private const int SpareDays = 2;

    private long Now => clock.GetUtcNow().ToUnixTimeSeconds();

    public async Task RunAsync(CancellationToken cancellation)
    {
        var wait = FirstWait();
        while (true)
        {
            await Task.Delay(TimeSpan.FromSeconds(Math.Clamp(wait, 0, place.Poll)), clock, cancellation);
            var succeeded = await TrySubmitAsync(cancellation);
            wait = succeeded ? place.Poll : WaitAfterFailure;
        }
    }

    // A restart does not ask again before it is time.
    private long FirstWait()
    {
        var lastIssued = IngestStage.NewestIssueTime(inlet.StateOf(site.Name), Now - place.Poll);
        return lastIssued is null ? 0 : lastIssued.Value + place.Poll - Now;
    }

    private async Task<bool> TrySubmitAsync(CancellationToken cancellation)
    {
        var days = (int)
            Math.Min(OpenMeteoClient.MaxForecastDays, SpareDays + (ForecastIssues.Reach(site) / Duration.Day));
        var (hours, problem) = await client.GetAsync(pastDays: 1, days, cancellation);
        if (problem is not null)
        {
            log.Write(LogLevel.Warning, "forecast", problem, site.Name);
        }

        if (ForecastIssues.FromRows(site, Now, hours) is not { } issue)
        {
            return false;
        }

        // Half an answer must not take the place of a whole one that is still fresh, unless the assets need no more.
        if (problem is not null && !HasAllVariables(issue))
        {
            return false;
        }

        await inlet.SubmitAsync(site.Name, new WeatherForecasts([issue]), cancellation);
        return true;
    }

    private bool HasAllVariables(WeatherForecast issue) =>
        site.Variables.All(variable => issue.Values.ContainsKey(variable.Name()));
}
