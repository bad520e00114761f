using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Risk.Details;
using Plimsoll.Statistics.Signals;
using Plimsoll.Streaming.State;

namespace Plimsoll.Risk.Sensors;

/// <summary>What one asset makes of its site's sensors: Gaidai risk and fatigue.</summary>
internal sealed class AssetSensors(Site site, Asset asset, IState state)
{
    // Gaidai risk needs an hour of samples, less an allowance for short gaps.
    private const double FewestSeconds = 0.9 * Duration.Hour;

    /// <param name="block">The newest block, which has been added to the <see cref="SensorBlocks"/>.</param>
    /// <param name="sea">The newest sea state, if there is one.</param>
    /// <param name="seaStateGaidai">The Gaidai risk of the asset's limits on the sea state, if it has any.</param>
    /// <param name="details">The asset's details, if it has any.</param>
    public SensorRow MakeRow(SensorBlock block, SeaState? sea, Figure? seaStateGaidai, AssetDetails? details)
    {
        var draft = new RowDraft();
        GaidaiCurve? curve = null;
        if (asset.Gaidai is { Sensors.Length: > 0 } settings)
        {
            var window = state.Edit(SensorWindow.KeyFor(asset), () => SensorWindow.Empty(settings));
            var newestPeaks = window.MoveTo(block, site.Sensors!.Window, new SensorBlocks(state));
            curve = AddRecentGaidai(draft, window.Tally, block, seaStateGaidai);
            AddLongTermGaidai(draft, newestPeaks, block, sea);
        }

        new SensorFatigue(asset, state).AddTo(draft, block);
        details?.AddTo(draft, block);
        if (block.Late > 0)
        {
            draft.Notes.Add(StatusNote.OnRow(Reason.LateRows.Naming($"{block.Late}")));
        }

        if (block.Saturated is { } saturated)
        {
            draft.Notes.Add(StatusNote.OnRow(Reason.Saturated.Naming(saturated)));
        }

        // A block that ends exactly on a boundary belongs to the period before it.
        var start = IsoTime.Floor((long)Math.Ceiling(block.End) - 1, site.Sensors!.Every);
        var knownValues = draft.Values.Where(entry => double.IsFinite(entry.Value)).ToDictionary();
        return new SensorRow(
            new RiskRow(asset.Name, start, TimeOf(block), RowStatus.From(draft.Notes), knownValues),
            curve
        );
    }

    /// <summary>The risk of passing a limit of either the sensors or the sea state, with the remarks on both.</summary>
    /// <param name="sensors">That of the sensors.</param>
    /// <param name="seaState">That of the sea state; null if it has no limits.</param>
    /// <param name="seaChannels">The variables of the sea state that have limits.</param>
    public static Figure Combine(Figure sensors, Figure? seaState, IEnumerable<SeaVariable> seaChannels)
    {
        if (seaState is null || sensors.Estimate is not { } sensorEstimate)
        {
            return sensors;
        }

        if (seaState.Estimate is { } seaStateEstimate)
        {
            return new Figure(sensorEstimate.Or(seaStateEstimate), [.. sensors.Remarks.Union(seaState.Remarks)]);
        }

        // While the sea state's part is unknown, the sensors' alone is a partial result.
        return sensors.With(Reason.Partial.Naming(seaChannels));
    }

    private static long TimeOf(SensorBlock block) => (long)Math.Floor(block.End);

    /// <summary>Withholds the results of too short a window, and keeps the remarks that rest on no fit.</summary>
    private static SensorGaidai Withhold(SensorGaidai gaidai)
    {
        var observations = gaidai.Figure.Remarks.Where(remark =>
            remark == Reason.LimitPassed || remark.Reason == Reason.Partial
        );
        return new SensorGaidai(
            new Figure(null, [Reason.TooLittleData, .. observations]),
            Result: null,
            Level: double.NaN
        );
    }

    /// <returns>The extrapolation behind the figure, if it is known.</returns>
    private GaidaiCurve? AddRecentGaidai(RowDraft draft, GaidaiTally tally, SensorBlock block, Figure? seaStateGaidai)
    {
        var gaidai = SensorGaidai.FromTally(tally, asset.Gaidai!, block.Dead);
        if (tally.Seconds < FewestSeconds)
        {
            gaidai = Withhold(gaidai);
        }

        var rate = gaidai.Result?.System;
        var seaChannels = asset.Gaidai!.Limits.Select(limit => limit.Channel);
        draft.Set(Catalogue.GaidaiPf, Combine(gaidai.Figure, seaStateGaidai, seaChannels));
        draft.Set(Catalogue.GaidaiLevel, gaidai.Level);
        draft.Set(Catalogue.GaidaiDecades, rate?.Decades ?? double.NaN);
        draft.Set(Catalogue.GaidaiHours, tally.Seconds / Duration.Hour);
        if (rate is null)
        {
            return null;
        }

        var peaksInHorizon = rate.PeaksPerSecond * asset.Gaidai!.Horizon;
        return GaidaiCurves.Describe(asset, TimeOf(block), rate.Counts.Peaks, rate.Counts.K, rate.Fit, peaksInHorizon);
    }

    private void AddLongTermGaidai(RowDraft draft, ScaledPeaks newestPeaks, SensorBlock block, SeaState? sea)
    {
        var classes = new SeaClasses(site, asset, state);
        var time = TimeOf(block);
        var isWaveHeightKnown = sea is not null && time - sea.Time <= site.StaleAfter && sea.Has(SeaVariable.Hs);
        var hasDeadChannel = asset.Gaidai!.Sensors.Any(limit => block.Dead.Contains(limit.Channel));
        if (isWaveHeightKnown && !hasDeadChannel)
        {
            classes.Add(newestPeaks, sea!.Values[(int)SeaVariable.Hs]);
        }

        classes.AddFiguresTo(draft, time);
    }
}
