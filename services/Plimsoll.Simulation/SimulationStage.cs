using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Streaming;
using Plimsoll.Streaming.State;

namespace Plimsoll.Simulation;

/// <summary>Follows each sea state with every asset's failure probabilities, under the models that came before it.</summary>
internal sealed class SimulationStage : IStage<Site>
{
    public IReadOnlyList<Message> Step(Site site, IState state, IReadOnlyList<Message> batch)
    {
        var inference = new Inference(state);
        var weather = new RecentWeather(site, state);
        var assets = site.Assets.Select(asset => new AssetSimulation(site, asset, state)).ToList();
        List<Message> outputs = [.. assets.Select(asset => asset.Announce()).OfType<Message>()];
        foreach (var message in batch)
        {
            switch (message)
            {
                case SeaState sea:
                    weather.Add(sea);
                    outputs.Add(sea);
                    outputs.AddRange(sea.Late ? [] : assets.Select(asset => asset.Assess(sea, inference, weather)));
                    break;
                case WeatherForecasts forecasts:
                    weather.Add(forecasts);
                    break;
                case ForecastFit fit:
                    assets.ForEach(asset => asset.Apply(fit));
                    break;
                case WindowFit fit:
                    assets.ForEach(asset => asset.Apply(fit));
                    break;
                case StormFit fit:
                    assets.ForEach(asset => asset.Apply(fit));
                    break;
                case ResponseFit fit:
                    assets.ForEach(asset => asset.Apply(fit));
                    break;
                case ClimateFit fit:
                    inference.Apply(fit);
                    break;
                case ConditionalFit fit:
                    inference.Apply(fit);
                    break;
                case Evidence evidence:
                    assets.ForEach(asset => asset.Apply(evidence));
                    break;
                case Inspection inspection:
                    assets.ForEach(asset => asset.Apply(inspection));
                    break;
                case Repair repair:
                    assets.ForEach(asset => asset.Apply(repair));
                    break;
                default:
                    outputs.Add(message);
                    break;
            }

            // Publish keeps these, so that figures can be traced and explained.
            outputs.AddRange(message is ResponseFit or Evidence or Inspection or Repair ? [message] : []);
        }

        assets.ForEach(asset => asset.Save());
        weather.Save();
        inference.Save();
        return outputs;
    }
}
