using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Models;
using Plimsoll.Models.History;
using Plimsoll.Risk.Alerts;
using Plimsoll.Risk.Sensors;
using Plimsoll.Streaming;
using Plimsoll.Streaming.State;

namespace Plimsoll.Risk;

/// <summary>Makes rows of assessments, with Gaidai risk and resilience, and of sensors' stretches, and raises and clears alerts.</summary>
internal sealed class RiskStage : IStage<Site>
{
    public IReadOnlyList<Message> Step(Site site, IState state, IReadOnlyList<Message> batch)
    {
        var history = new SeaHistory(state);
        var schedule = state.Load<RefitSchedule>("schedule") ?? new RefitSchedule();
        var steps = state.Load<Revisable<SeaState>>("steps") ?? new Revisable<SeaState>();
        var assets = site.Assets.ToDictionary(asset => asset.Name, asset => new AssetRisk(site, asset, state));
        var outputs = new List<Message>();
        var alerts = new SiteAlerts(site, state, outputs);
        foreach (var message in batch)
        {
            switch (message)
            {
                case SeaState sea:
                    if (schedule.Advance(site, sea) is (var end, Climate: true))
                    {
                        outputs.AddRange(RefitGaidai(site, history, end, assets.Values));
                    }

                    history.Add(sea);
                    if (!sea.Late)
                    {
                        alerts.Apply(sea, steps.After);
                        steps = steps.At(sea.Start, _ => sea);
                    }

                    break;
                case Assessment assessment:
                    // An asset may have left the site file while its last assessments were on their way.
                    if (assets.TryGetValue(assessment.Asset, out var assessed))
                    {
                        var row = assessed.Row(
                            steps.After!,
                            assessment,
                            afterGap: steps.Step - steps.Before?.Start > Duration.Day
                        );
                        outputs.Add(row);
                        alerts.Apply(row, steps.After!.ReceivedAt);
                    }

                    break;
                case SensorBlock block when site.Sensors is { } sensors:
                    SensorWindow.Keep(state, block);
                    foreach (var asset in site.Assets.Where(asset => asset.HasSensors))
                    {
                        var sensed = assets[asset.Name].Row(block, steps.After, history);
                        outputs.Add(sensed);
                        alerts.Apply(asset, sensed.Row, block);
                    }

                    SensorWindow.Forget(state, block, sensors.Window);
                    break;
                default:
                    outputs.Add(message);
                    alerts.Hear(message);
                    break;
            }
        }

        alerts.Close(steps.After?.Time ?? 0);
        state.Save("schedule", schedule);
        state.Save("steps", steps);
        foreach (var asset in assets.Values)
        {
            asset.Save();
        }

        return outputs;
    }

    private static List<GaidaiCurve> RefitGaidai(Site site, SeaHistory history, long end, IEnumerable<AssetRisk> assets)
    {
        var channels = site
            .Assets.SelectMany(asset => asset.Gaidai?.Limits ?? [])
            .Select(limit => limit.Channel)
            .Distinct()
            .ToArray();
        var record = channels.Length > 0 ? history.Read(channels, end - SeaHistory.ClimateLength, end) : null;
        return record is null ? [] : [.. assets.Select(asset => asset.RefitGaidai(record, end)).OfType<GaidaiCurve>()];
    }
}
