using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Models.History;
using Plimsoll.Statistics.Signals;
using Plimsoll.Streaming.State;

namespace Plimsoll.Risk.Sensors;

/// <summary>What one asset makes of its site's sensors: Gaidai risk and fatigue.</summary>
internal sealed class AssetSensors(Site site, Asset asset, IState state)
{
    private const double FewestSeconds = 0.9 * Duration.Hour;

    private readonly string collection = $"sensors/fatigue/{asset.Name}";
    private readonly SensorWindow? window = asset.Gaidai?.Sensors.Length > 0 ? new SensorWindow(asset, state) : null;
    private readonly SeaClasses? classes = asset.Gaidai?.Sensors.Length > 0 ? new SeaClasses(site, asset, state) : null;

    private Dictionary<string, FatigueLedger> Ledgers =>
        field ??= state.Load<Dictionary<string, FatigueLedger>>(collection) ?? [];

    /// <param name="block">A stretch, which the window has been given to keep.</param>
    /// <param name="sea">The newest sea state.</param>
    /// <param name="history">All of them.</param>
    /// <param name="ofSea">The Gaidai risk of the asset's limits on the sea state, if it has any.</param>
    public SensorRow Row(SensorBlock block, SeaState? sea, SeaHistory history, Figure? ofSea)
    {
        var values = new Dictionary<string, double>();
        var notes = new List<StatusNote>();
        var time = (long)Math.Floor(block.End);
        GaidaiCurve? curve = null;
        if (window is not null)
        {
            var peaks = window.MoveTo(block, site.Sensors!.Window);
            if (
                time - sea?.Time <= site.StaleAfter
                && sea!.Has(SeaVariable.Hs)
                && !asset.Gaidai!.Sensors.Any(limit => block.Dead.Contains(limit.Channel))
            )
            {
                classes!.Add(peaks, sea.Values[(int)SeaVariable.Hs]);
            }

            curve = AddGaidai(values, notes, block, ofSea) is { } rate ? CurveOf(rate, time) : null;
            var (year, unseen) = classes!.At(time, history);
            values.Set(Catalogue.GaidaiPfYear, year.Estimate);
            values[Catalogue.GaidaiUnseen.Column] = unseen ?? double.NaN;
            notes.AddRange(year.Notes(Catalogue.GaidaiPfYear));
        }

        AddFatigue(values, notes, block);
        notes.AddRange(block.Late > 0 ? [StatusNote.OnRow(Reason.LateRows.Naming($"{block.Late}"))] : []);
        var row = new RiskRow(
            asset.Name,
            IsoTime.Floor((long)Math.Ceiling(block.End) - 1, site.Sensors!.Every),
            time,
            RowStatus.Of(notes),
            values.Where(value => double.IsFinite(value.Value)).ToDictionary()
        );
        return new SensorRow(row, curve);
    }

    public void Save()
    {
        window?.Save();
        classes?.Save();
        state.Save(collection, Ledgers);
    }

    private GaidaiCurve CurveOf(GaidaiRate rate, long time)
    {
        var inHorizon = rate.PeaksPerSecond * asset.Gaidai!.Horizon;
        return new(
            asset.Name,
            time,
            rate.Counts.Peaks,
            rate.Counts.K,
            GaidaiCurve.CountsOf(rate.Fit, inHorizon),
            GaidaiCurve.CurveOf(rate.Fit, level => rate.Fit!.Banded(level).Times(inHorizon))
        );
    }

    // Returns the rate that the figure rests on, if it is known.
    private GaidaiRate? AddGaidai(
        Dictionary<string, double> values,
        List<StatusNote> notes,
        SensorBlock block,
        Figure? ofSea
    )
    {
        var gaidai = SensorGaidai.Of(window!.Tally, asset.Gaidai!, block.Dead);
        if (window.Tally.Seconds < FewestSeconds)
        {
            gaidai = new(
                new Figure(
                    null,
                    [
                        Reason.TooLittleData,
                        .. gaidai.Figure.Remarks.Where(remark =>
                            remark == Reason.LimitPassed || remark.Reason == Reason.Partial
                        ),
                    ]
                ),
                null,
                double.NaN
            );
        }

        // While the sea state's part is unknown, the sensors' alone is a partial result.
        var figure =
            ofSea is null || gaidai.Figure.Estimate is not { } own ? gaidai.Figure
            : ofSea.Estimate is { } slow ? gaidai.Figure with { Estimate = own.Or(slow) }
            : gaidai.Figure.With(Reason.Partial.Naming(asset.Gaidai!.Limits.Select(limit => limit.Channel.Name())));
        values.Set(Catalogue.GaidaiPf, figure.Estimate);
        (
            values[Catalogue.GaidaiLevel.Column],
            values[Catalogue.GaidaiDecades.Column],
            values[Catalogue.GaidaiHours.Column]
        ) = (gaidai.Level, gaidai.Result?.System.Decades ?? double.NaN, window.Tally.Seconds / Duration.Hour);
        notes.AddRange(figure.Notes(Catalogue.GaidaiPf));
        return gaidai.Result?.System;
    }

    private void AddFatigue(Dictionary<string, double> values, List<StatusNote> notes, SensorBlock block)
    {
        var ledgers = block
            .Channels.Select(
                (channel, i) =>
                {
                    if (
                        Array.Find(asset.Fatigue, detail => detail.Channel == channel) is not { } detail
                        || block.End <= detail.Since
                        || block.Seconds[i] == 0
                    )
                    {
                        return null;
                    }

                    var ledger = Ledgers[channel] =
                        Ledgers.GetValueOrDefault(channel) is { } kept && kept.Since == detail.Since
                            ? kept
                            : new FatigueLedger(detail.Since, block.End - block.Seconds[i], new());
                    ledger.Seconds += block.Seconds[i];
                    return ledger;
                }
            )
            .ToArray();

        // A swing that spans a gap is still a swing, so the count goes on across it.
        foreach (var turn in block.Points())
        {
            ledgers[turn.Channel]?.Cycles.Add(turn.Value);
        }

        var known = asset
            .Fatigue.Where(detail =>
                Ledgers.GetValueOrDefault(detail.Channel) is { } ledger && ledger.Since == detail.Since
            )
            .Select(detail => (Detail: detail, State: Ledgers[detail.Channel].At(block, detail)))
            .ToList();
        known.ForEach(each => values[Catalogue.DamageOf.Column + each.Detail.Channel] = each.State.Damage);
        string[] partial =
        [
            .. asset
                .Fatigue.Select(detail => detail.Channel)
                .Where(channel =>
                    block.Dead.Contains(channel) || !values.ContainsKey(Catalogue.DamageOf.Column + channel)
                ),
        ];
        notes.AddRange(partial.Length > 0 ? [Catalogue.FatigueUsed.Note(Reason.Partial.Naming(partial))] : []);
        if (known.Count > 0)
        {
            (values[Catalogue.FatigueUsed.Column], values[Catalogue.FatigueYearsLeft.Column]) = (
                known.Max(each => each.State.Damage / each.Detail.Allowed),
                known.Min(each => each.State.YearsLeft)
            );
            notes.AddRange(
                known.Exists(each => Ledgers[each.Detail.Channel].Seconds < 300 * Duration.Day)
                    ? [Catalogue.FatigueYearsLeft.Note(Reason.ShortRecord)]
                    : []
            );
        }
    }
}
