using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Models;
using Plimsoll.Models.History;
using Plimsoll.Risk.Alerts;
using Plimsoll.Risk.Sensors;
using Plimsoll.Streaming.State;

namespace Plimsoll.Risk;

/// <summary>The Risk stage's work on one batch of one site.</summary>
internal sealed class SiteRisk
{
    // A row that follows a longer gap says so.
    private const long LongestUnremarkedGap = Duration.Day;

    private static readonly StateKey<Revisable<SeaState>> NewestSeasKey = new("steps");

    // The late step that the next assessments are of, if they are of one.
    private static readonly StateKey<SeaState[]> LateSeaKey = new("late_step");

    private readonly Site site;
    private readonly IState state;
    private readonly List<Message> outputs;
    private readonly SeaHistory history;
    private readonly RefitSchedule schedule;
    private readonly Dictionary<string, AssetRisk> assets;
    private readonly SiteAlerts alerts;

    public SiteRisk(Site site, IState state, List<Message> outputs)
    {
        this.site = site;
        this.state = state;
        this.outputs = outputs;
        history = new SeaHistory(state);
        schedule = state.Edit(RefitSchedule.Key, () => new RefitSchedule());
        state.Edit(NewestSeasKey, () => new Revisable<SeaState>());
        assets = site.Assets.ToDictionary(asset => asset.Name, asset => new AssetRisk(site, asset, state));
        alerts = new SiteAlerts(site, new AlertLifecycle(site.Name, state, outputs));
        alerts.ReviewDefinitions(NewestSeas.After?.Time ?? 0);
    }

    /// <summary>The newest sea state, and that of the step before it.</summary>
    private Revisable<SeaState> NewestSeas => state.Get(NewestSeasKey)!;

    public void Apply(Message message)
    {
        switch (message)
        {
            case SeaState sea:
                AddSeaState(sea);
                break;
            case Assessment assessment:
                AddRow(assessment);
                break;
            case SensorBlock block when site.Sensors is { } sensors:
                AddSensorRows(block, sensors);
                break;
            case Inspection { Findings: not null } inspection:
                assets.GetValueOrDefault(inspection.Asset)?.Apply(inspection);
                outputs.Add(inspection);
                break;
            case Corrected corrected:
                ForgetWhatRestedOn(corrected);
                break;
            default:
                outputs.Add(message);
                alerts.Apply(message);
                break;
        }
    }

    /// <inheritdoc cref="SiteAlerts.NotifyWhatIsOwed"/>
    public void NotifyWhatIsOwed() => alerts.NotifyWhatIsOwed();

    // The Gaidai method counts peaks, so its history has the highest value of each step.
    private static SeaState Peaks(SeaState sea) =>
        sea.Parts is null ? sea : sea with { Values = Array.ConvertAll(SeaVariables.All, sea.Highest), Parts = null };

    private void ForgetWhatRestedOn(Corrected corrected)
    {
        schedule.RefitAfterCorrection();
        foreach (var asset in assets.Values)
        {
            asset.ChargeAgainFrom(corrected.From);
        }
    }

    private void AddSeaState(SeaState sea)
    {
        if (schedule.Advance(site, sea) is { IncludesClimate: true } refit)
        {
            RefitGaidai(refit.End);
        }

        history.Add(Peaks(sea));
        if (sea.Late)
        {
            state.Set(LateSeaKey, [sea]);
            alerts.NoteSea(sea);
            return;
        }

        if (state.Get(LateSeaKey) is [_])
        {
            state.Set(LateSeaKey, []);
        }

        var seas = NewestSeas;
        alerts.CheckForGap(sea, seas.After);
        state.Set(NewestSeasKey, seas.At(sea.Start, _ => sea));
    }

    private void AddRow(Assessment assessment)
    {
        // An asset may have left the site file while its last assessments were on their way.
        if (!assets.TryGetValue(assessment.Asset, out var asset))
        {
            return;
        }

        var seas = NewestSeas;
        var sea = state.Get(LateSeaKey) is [var late] ? late : seas.After!;
        var isAfterGap = !sea.Late && sea.Start - seas.Before?.Start > LongestUnremarkedGap;
        var row = asset.MakeRow(sea, assessment, isAfterGap);
        outputs.Add(row);
        alerts.CheckRow(asset.Asset, row, sea, seas.After?.Time ?? sea.Time);
    }

    private void AddSensorRows(SensorBlock block, SensorSettings sensors)
    {
        var blocks = new SensorBlocks(state);
        blocks.Add(block);
        foreach (var asset in site.Assets.Where(asset => asset.HasSensors))
        {
            var sensorRow = assets[asset.Name].MakeSensorRow(block, NewestSeas.After);
            outputs.Add(sensorRow);
            alerts.CheckSensorRow(asset, sensorRow.Row, block);
        }

        blocks.ForgetUpTo(block.End - sensors.Window);
    }

    private void RefitGaidai(long end)
    {
        if (!site.Assets.Any(asset => asset.Gaidai is { HasStepLimits: true }))
        {
            return;
        }

        var limits = site.Assets.SelectMany(asset => asset.Gaidai?.Limits ?? []);
        var channels = limits.Select(limit => limit.Channel).Distinct().ToArray();
        var record = history.Read(channels, end - SeaHistory.ClimateLength, end);
        foreach (var asset in assets.Values)
        {
            if (asset.RefitGaidai(record, end) is { } curve)
            {
                outputs.Add(curve);
            }
        }
    }
}
