using Microsoft.Extensions.Logging;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest.Sources;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Logging;

namespace Plimsoll.Ingest.Forecasts;

/// <summary>
/// Fetches Open-Meteo's forecast. The answer names no time of issue, so that of fetching is used. It also fetches the
/// place's past forecasts once, so that their errors can be learned from the start.
/// </summary>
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
            if (succeeded)
            {
                await SubmitPastOnceAsync(cancellation);
            }

            wait = succeeded ? place.Poll : WaitAfterFailure;
        }
    }

    // A restart does not ask again before it is time.
    private long FirstWait()
    {
        var lastIssued = SeenForecasts.NewestIssueTime(inlet.StateOf(site.Name), Now - place.Poll);
        return lastIssued is null ? 0 : lastIssued.Value + place.Poll - Now;
    }

    private async Task<bool> TrySubmitAsync(CancellationToken cancellation)
    {
        var days = (int)
            Math.Min(OpenMeteoClient.MaxForecastDays, SpareDays + (ForecastIssues.Reach(site) / Duration.Day));
        var (hours, problem, _) = await client.GetForecastAsync(days, cancellation);
        if (problem is not null)
        {
            Warn(problem);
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

    // After a failure that may pass, they are asked for again at the next poll.
    private async Task SubmitPastOnceAsync(CancellationToken cancellation)
    {
        // Another place, or a longer horizon, has other past forecasts.
        var leadDays = PastForecasts.LeadDays(site);
        var source = $"past_forecasts/{place.Latitude}/{place.Longitude}/{leadDays}";
        if (IngestStage.BookmarkOf(inlet.StateOf(site.Name), source) is not null)
        {
            return;
        }

        var answers = new List<OpenMeteoAnswer>();
        while (answers.Count < leadDays && !answers.Exists(answer => answer.MayPass))
        {
            answers.Add(await client.GetPastForecastsAsync(answers.Count + 1, cancellation));
        }

        if (answers.FindLast(answer => answer.Problem is not null) is { } incomplete)
        {
            Warn($"Past forecasts are incomplete, so their errors take longer to learn. {incomplete.Problem}");
        }

        if (answers[^1].MayPass)
        {
            return;
        }

        var issues = PastForecasts.Rebuild(site, answers.ConvertAll(answer => answer.Hours), Now);
        foreach (var chunk in issues.Chunk(ForecastIssues.InAMessage))
        {
            await inlet.SubmitAsync(site.Name, new WeatherForecasts(chunk), cancellation);
        }

        await inlet.SubmitAsync(site.Name, new Observed([], Now, new Bookmark(source, $"{Now}")), cancellation);
    }

    private void Warn(string problem) => log.Write(LogLevel.Warning, "forecast", problem, site.Name);

    private bool HasAllVariables(WeatherForecast issue) =>
        ForecastIssues.NeededBy(site).All(variable => issue.Values.ContainsKey(variable.Name()));
}
