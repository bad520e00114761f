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

/// <summary>
/// Keeps a site's past weather forecasts, and refits its assets' forecast models as its history grows.
/// </summary>
internal sealed class SiteForecasts(Site site, IState state, SeaHistory history, FitOutputs outputs)
{
    // A refit is due when the steps, or the days with weather forecasts, have grown by this factor, or after this long.
    private const double Growth = 1.25;
    private const int FewestNewForecastDays = 5;
    private const long LongestWait = 180 * Duration.Day;

    // Forecast systems improve, so older errors are forgotten.
    private const long ForecastMemory = 2 * Duration.Year;

    // A fit that fails is tried again after this long, or after a fiftieth of the record if that is longer.
    private const long FirstRetry = 7 * Duration.Day;
    private const int RetriesInRecord = 50;

    // In a feed that reports less often than once a step, one step can stand for as much observed time as this.
    private const long MostCoverageOfStep = 6 * Duration.Hour;

    private readonly WeatherForecastStore issues = new(state);

    // The fits that are under way, by asset.
    private readonly Dictionary<string, PendingFit> pending = [];

    public void Add(WeatherForecasts forecasts) => issues.Add(forecasts.Issues);

    /// <summary>Starts the refits that are due.</summary>
    /// <param name="end">The end of the record.</param>
    /// <param name="steps">How many steps it has.</param>
    /// <param name="structureOf">An asset's structure with its metamodels; null while it lacks one.</param>
    public void Review(long end, long steps, Func<Asset, BoundStructure?> structureOf)
    {
        WaitForFitsDueBy(steps);
        SeaRecord? record = null;
        foreach (var asset in site.Assets)
        {
            if (site.ForecastPeriodsOf(asset).Length == 0 || structureOf(asset) is not { } bound)
            {
                continue;
            }

            var definition = $"{site.ForecastFingerprintOf(asset)} {bound.Digest}";
            var last = state.Get(Training.KeyFor(asset));
            if (last is not null && last.Definition == definition && !IsDue(last, end, steps))
            {
                continue;
            }

            record ??= history.Read([.. site.Variables.Union(Moment.Variables)], end - SeaHistory.ClimateLength, end);
            var training = new Training(
                definition,
                end,
                (long)(Growth * steps),
                ForecastDays(end - ForecastMemory, end)
            );
            Refit(asset, bound.Structure, record, steps, training);
        }

        issues.Trim(end - ForecastMemory);
    }

    /// <summary>Waits for every fit that is under way, since one that fails changes when the next is due.</summary>
    public void WaitForFits() => WaitForFitsDueBy(long.MaxValue);

    private static long RetryAt(long steps, long leastWait) => steps + Math.Max(steps / RetriesInRecord, leastWait);

    private int ForecastDays(long from, long to) => site.Forecast is null ? 0 : issues.CountDays(from, to);

    private bool IsDue(Training last, long end, long steps) =>
        end - last.End >= LongestWait
        || steps >= last.DueAt
        || ForecastDays(last.End, end) >= Math.Max(FewestNewForecastDays, (Growth - 1) * last.ForecastDays);

    /// <summary>Waits for the fits whose failure would call for another by this many steps.</summary>
    private void WaitForFitsDueBy(long steps)
    {
        foreach (var (asset, fit, ifFailed) in pending.Values.Where(fit => steps >= fit.IfFailed.DueAt).ToList())
        {
            pending.Remove(asset.Name);
            if (fit.GetAwaiter().GetResult() is [ForecastFit { Model: null }])
            {
                state.Set(Training.KeyFor(asset), ifFailed);
            }
        }
    }

    private void Refit(Asset asset, Structure structure, SeaRecord record, long steps, Training training)
    {
        var end = training.End;
        var coverage = new Coverage(record.Complete(asset.Variables).Times, site.Step);
        var whyNotAYear = record.WhyUnfitForAYear(asset.Variables, coverage);
        pending.Remove(asset.Name);
        if (coverage.Days < ForecastTraining.FewestDays)
        {
            state.Set(Training.KeyFor(asset), training with { DueAt = RetryAt(steps, StepsUntilEnough(coverage)) });
            outputs.Add(FitMessage(asset, null, whyNotAYear));
            return;
        }

        var pastIssues = site.Forecast is null ? [] : issues.Between(end - ForecastMemory, end);
        var fit = outputs.AddLater(Fit);
        var dueIfFailed = Math.Min(training.DueAt, RetryAt(steps, FirstRetry / site.Step));
        state.Set(Training.KeyFor(asset), training);
        pending[asset.Name] = new PendingFit(asset, fit, training with { DueAt = dueIfFailed });

        // A metamodel serves one thread at a time, and the rest of the batch may need it.
        if (asset.Responses.Length > 0)
        {
            WaitForFits();
        }

        Message[] Fit()
        {
            try
            {
                var random = new RandomStream(site.SeedOf(asset, SeedSource.Forecast, end));
                var trainer = new ForecastTraining(site, structure, record, everySeason: whyNotAYear is null, random);
                var model = trainer.Fit(site.ForecastPeriodsOf(asset), pastIssues);
                var report = FitReports.DescribeForecast(asset, end, coverage.Days, model);
                return
                [
                    FitMessage(asset, model, null),
                    report with
                    {
                        Inputs = FitReports.DescribeInputs(site, record),
                    },
                ];
            }
            catch (FitException)
            {
                return [FitMessage(asset, null, Reason.FitFailed)];
            }
        }
    }

    /// <summary>The fewest further steps that could make a record long enough to learn from.</summary>
    private long StepsUntilEnough(Coverage coverage)
    {
        var missingSeconds = (ForecastTraining.FewestDays - coverage.Days) * Duration.Day;
        return (long)(missingSeconds / Math.Max(site.Step, MostCoverageOfStep));
    }

    private ForecastFit FitMessage(Asset asset, ForecastModel? model, Remark? whyNoModel) =>
        new(asset.Name, site.ForecastFingerprintOf(asset), model, whyNoModel);

    /// <summary>A fit that is under way, with what must be stored should it fail.</summary>
    private sealed record PendingFit(Asset Asset, Task<Message[]> Fit, Training IfFailed);

    /// <summary>The last training of an asset's forecast model.</summary>
    /// <param name="Definition">The asset and the metamodels that it was for.</param>
    /// <param name="End">The end of its record.</param>
    /// <param name="DueAt">The number of steps in the history at which the next is due.</param>
    /// <param name="ForecastDays">The days with weather forecasts that it learned from.</param>
    private sealed record Training(
        [property: JsonPropertyName("definition")] string Definition,
        [property: JsonPropertyName("end")] long End,
        [property: JsonPropertyName("due_at")] long DueAt,
        [property: JsonPropertyName("forecast_days")] int ForecastDays
    )
    {
        public static StateKey<Training> KeyFor(Asset asset) => new($"forecast/{asset.Name}");
    }
}
