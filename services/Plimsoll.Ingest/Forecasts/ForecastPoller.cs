using Microsoft.Extensions.Logging;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest.Sources;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Logging;

namespace Plimsoll.Ingest.Forecasts;

/// <summary>Fetches Open-Meteo's forecast. Its answer names no time of issue, so the time of fetching stands for that.</summary>
internal sealed class ForecastPoller(
    Site site,
    OpenMeteoPlace place,
    OpenMeteoClient client,
    IInlet inlet,
    TimeProvider clock,
    ILogger log
)
{
    // The most that the marine API gives.
    private const int MostDays = 16;
    private const long Retry = 15 * Duration.Minute;

    public async Task RunAsync(CancellationToken cancellation)
    {
        // A restart does not ask again before it is time.
        var wait = IngestStage.NewestIssue(inlet.StateOf(site.Name), Now() - place.Poll) + place.Poll - Now() ?? 0;
        while (true)
        {
            await Task.Delay(TimeSpan.FromSeconds(Math.Clamp(wait, 0, place.Poll)), clock, cancellation);
            var (hours, problem) = await client.GetAsync(
                pastDays: 1,
                (int)Math.Min(MostDays, 2 + (Issues.Reach(site) / Duration.Day)),
                cancellation
            );
            if (problem is not null)
            {
                log.Write(LogLevel.Warning, "forecast", problem, site.Name);
            }

            // Half an answer must not take the place of a whole one that is still fresh, unless the assets need no more.
            var issue = Issues.Of(site, Now(), hours);
            var usable =
                issue is not null
                && (
                    problem is null
                    || Array.TrueForAll(site.Variables, variable =>
                        issue.Values.ContainsKey(SeaVariables.Name(variable))
                    )
                );
            if (usable)
            {
                await inlet.SubmitAsync(site.Name, new WeatherForecasts([issue!]), cancellation);
            }

            wait = usable ? place.Poll : Retry;
        }
    }

    private long Now() => clock.GetUtcNow().ToUnixTimeSeconds();
}
