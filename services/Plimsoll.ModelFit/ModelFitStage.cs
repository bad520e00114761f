using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.ModelFit.Forecasts;
using Plimsoll.ModelFit.Responses;
using Plimsoll.Models;
using Plimsoll.Models.History;
using Plimsoll.Streaming;
using Plimsoll.Streaming.State;

namespace Plimsoll.ModelFit;

/// <summary>Keeps a site's history, and passes its sea states on with each new model in line before the first one that it applies to.</summary>
/// <param name="solve">Answers a request for solver runs at once, as in a replay; if null, they are queued.</param>
internal sealed class ModelFitStage(Func<Site, RunRequest, SolverRuns>? solve = null) : IStage<Site>
{
    public IReadOnlyList<Message> Step(Site site, IState state, IReadOnlyList<Message> batch)
    {
        var history = new SeaHistory(state);
        var schedule = state.Load<RefitSchedule>("schedule") ?? new RefitSchedule();
        var outputs = new FitOutputs(schedule.Steps);
        var models = new SiteModels(site, state, history);
        var forecasts = new SiteForecasts(site, state, history, outputs);
        var responses = site.Assets.ToDictionary(
            asset => asset.Name,
            asset => new AssetResponses(site, asset, state, solve)
        );
        foreach (var message in batch)
        {
            if (message is SolverRuns runs)
            {
                outputs.Add(
                    responses.Values.SelectMany(asset =>
                        asset.Receive(runs, models.ClimateModel, schedule.Newest?.Start ?? 0)
                    )
                );

                // The figures that stand between fits rest on the old metamodel, and are made anew with the next step.
                schedule.Fingerprint = runs.Runs.Length > 0 ? null : schedule.Fingerprint;
                continue;
            }

            if (message is Evidence evidence)
            {
                KnownComponents.Apply(state, evidence.Asset, evidence.Component, evidence.Failed);
                schedule.Fingerprint = null;
            }

            if (message is WeatherForecasts issues)
            {
                forecasts.Keep(issues);
            }

            if (message is SeaState sea)
            {
                if (schedule.Advance(site, sea) is var (end, climateToo))
                {
                    var (climate, storms) = climateToo ? models.RefitClimate(end) : ([], null);
                    outputs.Add([
                        .. responses.Values.SelectMany(asset => asset.Review(models.ClimateModel, end, climateToo)),
                        .. climate,
                    ]);
                    if (storms is not null)
                    {
                        outputs.AddLater(storms);
                    }

                    outputs.Add(models.RefitWindow(end));
                    forecasts.Review(end, schedule.Steps, asset => responses[asset.Name].Bound());
                }

                if (!sea.Late && models.ConditionalFor(sea) is { } conditional)
                {
                    outputs.AddLater(conditional);
                }

                history.Add(sea);
            }

            outputs.Add(message);
        }

        models.Save();
        forecasts.Save();
        state.Save("schedule", schedule);
        return outputs.All();
    }
}
