using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Models.Forecasts;
using Plimsoll.Models.History;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Extremes;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Streaming.State;

namespace Plimsoll.ModelFit.Forecasts;

/// <summary>Keeps a site's past weather forecasts, and refits its assets' forecast models as its history grows.</summary>
internal sealed class SiteForecasts(Site site, IState state, SeaHistory history, FitOutputs outputs)
{
    // A refit is due when the steps, or the days with weather forecasts, have grown by this factor, or after this long.
    private const double Growth = 1.25;
    private const long LongestWait = 180 * Duration.Day;

    // Forecast systems improve, so older errors are forgotten.
    private const long ForecastMemory = 2 * Duration.Year;

    // One that fails is tried again after this long, or after a fiftieth of the record if that is longer.
    private const long FirstRetry = 7 * Duration.Day;

    private readonly IssueStore issues = new(state);

    // The fits that are under way, by collection, each with what must be stored should it fail.
    private readonly Dictionary<string, (Task<Message[]> Fit, Trained IfFailed)> pending = [];

    public void Keep(WeatherForecasts forecasts) => issues.Add(forecasts.Issues);

    /// <param name="end">The end of the record.</param>
    /// <param name="steps">How many steps it has.</param>
    /// <param name="structureOf">An asset's structure with its metamodels and their digest; null while it lacks one.</param>
    public void Review(long end, long steps, Func<Asset, (Structure Structure, string Digest)?> structureOf)
    {
        Settle(steps);
        var record = new Lazy<SeaRecord>(() =>
            history.Read([.. site.Variables.Union(Moment.Variables)], end - SeaHistory.ClimateLength, end)
        );
        foreach (var asset in site.Assets)
        {
            if (site.StretchesOf(asset) is not { Length: > 0 } || structureOf(asset) is not var (structure, digest))
            {
                continue;
            }

            var definition = $"{site.ForecastFingerprintOf(asset)} {digest}";
            var last =
                state.Load<Trained>(CollectionOf(asset)) is { } stored && stored.Definition == definition
                    ? stored
                    : null;
            var newDays = last is null || site.Forecast is null ? 0 : issues.Days(last.End, end);
            if (
                last is null
                || end - last.End >= LongestWait
                || steps >= last.DueAt
                || newDays >= Math.Max(5, (Growth - 1) * last.ForecastDays)
            )
            {
                Refit(
                    asset,
                    structure,
                    record.Value,
                    steps,
                    new Trained(
                        definition,
                        end,
                        (long)(Growth * steps),
                        site.Forecast is null ? 0 : issues.Days(end - ForecastMemory, end)
                    )
                );
            }
        }

        issues.Trim(end - ForecastMemory);
    }

    public void Save() => Settle(long.MaxValue);

    private static string CollectionOf(Asset asset) => $"forecast/{asset.Name}";

    // Waits for the fits whose failure would call for another by this step.
    private void Settle(long steps)
    {
        foreach (
            var (collection, (fit, ifFailed)) in pending.Where(each => steps >= each.Value.IfFailed.DueAt).ToList()
        )
        {
            pending.Remove(collection);
            if (fit.GetAwaiter().GetResult() is [ForecastFit { Model: null }])
            {
                state.Save(collection, ifFailed);
            }
        }
    }

    private void Refit(Asset asset, Structure structure, SeaRecord record, long steps, Trained trained)
    {
        ForecastFit Result(ForecastModel? model, Remark? lack) =>
            new(asset.Name, site.ForecastFingerprintOf(asset), model, lack);
        var collection = CollectionOf(asset);
        var end = trained.End;
        var coverage = new Coverage(record.Complete(asset.Variables).Times, site.Step);
        var lack = record.LackForAYear(asset.Variables, coverage);
        pending.Remove(collection);
        if (coverage.Days < ForecastTraining.FewestDays)
        {
            var wanting = (long)(
                (ForecastTraining.FewestDays - coverage.Days) * Duration.Day / Math.Max(site.Step, 6 * Duration.Hour)
            );
            state.Save(collection, trained with { DueAt = steps + Math.Max(steps / 50, wanting) });
            outputs.Add(Result(null, lack));
            return;
        }

        var past = site.Forecast is null ? [] : issues.Between(end - ForecastMemory, end);
        var fit = outputs.AddLater(() =>
        {
            try
            {
                var model = new ForecastTraining(
                    site,
                    structure,
                    record,
                    lack is null,
                    new RandomStream(site.SeedOf(asset, SeedSource.Forecast, end))
                ).Fit(site.StretchesOf(asset), past);
                return
                [
                    Result(model, null),
                    FitReports.Of(asset, end, coverage.Days, model) with
                    {
                        Inputs = record.Described(),
                    },
                ];
            }
            catch (FitException)
            {
                return [Result(null, Reason.FitFailed)];
            }
        });
        state.Save(collection, trained);
        pending[collection] = (
            fit,
            trained with
            {
                DueAt = Math.Min(trained.DueAt, steps + Math.Max(steps / 50, FirstRetry / site.Step)),
            }
        );

        // A metamodel serves one thread at a time, and the rest of the batch may need it.
        if (asset.Responses.Length > 0)
        {
            Save();
        }
    }

    private sealed record Trained(
        [property: JsonPropertyName("definition")] string Definition,
        [property: JsonPropertyName("end")] long End,
        [property: JsonPropertyName("due_at")] long DueAt,
        [property: JsonPropertyName("forecast_days")] int ForecastDays
    );
}
