using Plimsoll.Contracts;
using Plimsoll.Contracts.Messages;
using Plimsoll.Contracts.Models;
using Plimsoll.Contracts.Sites;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Extremes;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Streaming.State;

namespace Plimsoll.ModelFit.Forecasts;

/// <summary>Keeps a site's past weather forecasts, and refits its assets' forecast models as its history grows.</summary>
internal sealed class SiteForecasts(Site site, IState state, SeaHistory history)
{
    // A refit is due when the steps, or the days with weather forecasts, have grown by this factor, or after this long.
    private const double Growth = 1.25;
    private const long LongestWait = 180 * Duration.Day;

    // Forecast systems improve, so older errors are forgotten.
    private const long ForecastMemory = 2 * Duration.Year;

    private readonly IssueStore issues = new(state);

    public void Keep(WeatherForecasts forecasts) => issues.Add(forecasts);

    /// <param name="end">The end of the record.</param>
    /// <param name="steps">How many steps it has.</param>
    /// <param name="structureOf">An asset's structure with its metamodels and their digest; null while it lacks one.</param>
    public List<Message> Review(long end, long steps, Func<Asset, (Structure Structure, string Digest)?> structureOf)
    {
        var (messages, record) = (new List<Message>(), new Lazy<SeaRecord>(() => history.Read([.. site.Variables.Union(Moment.Variables)], end - SeaHistory.ClimateLength, end)));
        foreach (var asset in site.Assets)
        {
            if (site.StretchesOf(asset) is not { Length: > 0 } stretches || structureOf(asset) is not var (structure, digest))
            {
                continue;
            }

            var (collection, definition) = ($"forecast/{asset.Name}", $"{site.ForecastFingerprintOf(asset)} {digest}");
            var last = state.Load<Trained>(collection) is { } stored && stored.Definition == definition ? stored : null;
            var newDays = last is null || site.Forecast is null ? 0 : issues.Days(last.End, end);
            if (last is null || end - last.End >= LongestWait || steps >= last.DueAt || newDays >= Math.Max(5, (Growth - 1) * last.ForecastDays))
            {
                var (fit, days) = Fit(asset, structure, stretches, record.Value, end);
                var dueAt = fit.Model is null
                    ? steps + Math.Max(steps / 50, (long)((ForecastTraining.FewestDays - days) * Duration.Day / Math.Max(site.Step, 6 * Duration.Hour)))
                    : (long)(Growth * steps);
                state.Save(collection, new Trained(definition, end, dueAt, site.Forecast is null ? 0 : issues.Days(end - ForecastMemory, end)));
                messages.AddRange(fit.Model is null ? [fit] : [fit, FitReports.Of(asset, end, days, fit.Model) with { Inputs = record.Value.Described() }]);
            }
        }

        issues.Trim(end - ForecastMemory);
        return messages;
    }

    private (ForecastFit Fit, double Days) Fit(Asset asset, Structure structure, Stretch[] stretches, SeaRecord record, long end)
    {
        ForecastFit Result(ForecastModel? model, string? lack) => new(asset.Name, site.ForecastFingerprintOf(asset), model, lack);

        var coverage = new Coverage(record.Complete(asset.Variables).Times, site.Step);
        if (coverage.Days < ForecastTraining.FewestDays)
        {
            return (Result(null, record.LackForAYear(asset.Variables, coverage)), coverage.Days);
        }

        try
        {
            var training = new ForecastTraining(
                site, structure, record, record.LackForAYear(asset.Variables, coverage) is null, new RandomStream(site.SeedOf(asset, Figures.PfNext, end)));
            return (Result(training.Fit(stretches, site.Forecast is null ? [] : issues.Between(end - ForecastMemory, end)), null), coverage.Days);
        }
        catch (FitException)
        {
            return (Result(null, Reasons.FitFailed), coverage.Days);
        }
    }

    private sealed record Trained(string Definition, long End, long DueAt, int ForecastDays);
}
