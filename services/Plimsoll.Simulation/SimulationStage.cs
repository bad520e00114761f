using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Models.History;
using Plimsoll.Simulation.Forecasts;
using Plimsoll.Simulation.LookAhead;
using Plimsoll.Streaming;
using Plimsoll.Streaming.State;

namespace Plimsoll.Simulation;

/// <summary>
/// Follows each sea state with every asset's failure probabilities, under the models that came before it.
/// </summary>
internal sealed class SimulationStage : IStage<Site>
{
    public IReadOnlyList<Message> Step(Site site, IState state, IReadOnlyList<Message> batch)
    {
        var inference = new SeaInference(state);
        var weather = new RecentWeather(site, state);
        var assets = site
            .Assets.Select(asset => new AssetSimulation(new AssetContext(site, asset, state, weather), inference))
            .ToList();
        var outlooks = new SiteOutlooks(site, weather);
        var lookAhead = new SiteLookAhead(site, state, weather);
        var outputs = new List<Message>();
        foreach (var asset in assets)
        {
            if (asset.AnnounceDefinition() is { } definition)
            {
                outputs.Add(definition);
            }
        }

        foreach (var message in batch)
        {
            switch (message)
            {
                case SeaState sea:
                    weather.Add(sea);
                    outputs.Add(sea);
                    Assess(assets, sea, outputs, outlooks);
                    lookAhead.Note(sea, outputs.Count, assets);
                    break;
                case LookAheadFit fit:
                    lookAhead.Apply(fit);
                    break;
                case WeatherForecasts forecasts:
                    weather.Add(forecasts);
                    break;
                case NeighbourObserved reports:
                    weather.Add(reports);
                    break;
                case WeatherFit fit:
                    weather.Apply(fit);
                    break;
                case ClimateFit fit:
                    inference.Apply(fit);
                    break;
                case ConditionalFit fit:
                    inference.Apply(fit);
                    break;
                case FormErrorFit fit:
                    LearnedErrors.Set(state, fit.Motion, fit.Error);
                    Apply(assets, message);
                    break;
                case ForecastFit or StormFit:
                    // Only release 0.1.0 sent these, and some may still be in the queue.
                    break;
                case WindowFit or YearFit:
                    Apply(assets, message);
                    break;
                case ResponseFit or Evidence or Inspection or Repair or RepairUndone:
                    Apply(assets, message);

                    // Publish keeps these, so that figures can be traced and explained.
                    outputs.Add(message);
                    break;
                default:
                    outputs.Add(message);
                    break;
            }
        }

        outlooks.Complete(outputs);
        weather.ForgetStale();
        return lookAhead.Complete(outputs);
    }

    private static void Assess(List<AssetSimulation> assets, SeaState sea, List<Message> outputs, SiteOutlooks outlooks)
    {
        foreach (var asset in assets)
        {
            asset.Bound.MoveTo(sea.Start);
        }

        // The models that a step of long ago would need are gone, and today's would look ahead.
        if (!sea.Late || sea.Recent)
        {
            outlooks.Note(sea, outputs.Count, assets.Select(asset => asset.Bound));
        }

        foreach (var asset in assets)
        {
            outputs.Add(asset.Assess(sea));
        }
    }

    private static void Apply(List<AssetSimulation> assets, Message message)
    {
        foreach (var asset in assets)
        {
            asset.Apply(message);
        }
    }
}
