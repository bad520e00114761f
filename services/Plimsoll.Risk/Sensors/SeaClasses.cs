using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Models.History;
using Plimsoll.Reliability.Methods;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Extremes;
using Plimsoll.Statistics.Signals;
using Plimsoll.Streaming.State;

namespace Plimsoll.Risk.Sensors;

/// <summary>The long-term Gaidai risk of one asset's sensors: a rate for each metre of wave height, weighted by how often the site has such seas.</summary>
internal sealed class SeaClasses(Site site, Asset asset, IState state)
{
    private readonly GaidaiSettings settings = asset.Gaidai!;
    private readonly string collection = $"sensors/classes/{asset.Name}/{asset.Gaidai!.Fingerprint}";
    private readonly Dictionary<int, GaidaiTally> changed = [];

    private SeaClassRates Current
    {
        get =>
            field ??= state.Load<SeaClassRates>(collection)
                ?? new SeaClassRates(long.MinValue, [], [], Reason.TooLittleData);
        set;
    }

    /// <summary>Counts a stretch in which every channel was alive.</summary>
    public void Add(ScaledPeaks peaks, double hs)
    {
        var metres = (int)hs;
        var tally = changed.GetValueOrDefault(metres)
            ?? (
                changed[metres] = new GaidaiTally(
                    settings.Sensors,
                    settings.ConditioningPeaks,
                    state.Get($"{collection}/counts", metres)
                )
            );
        tally.Add(peaks);
        if (
            tally.Merged.Peaks >= GaidaiRate.EnoughPeaks
            && GaidaiRate.Of(
                tally.Merged,
                tally.Seconds,
                tally.MeanOf(Enumerable.Range(0, tally.Limits.Length).MaxBy(i => tally.Alone[i].Largest))
            )
                is { } rate
        )
        {
            Current.Rates[metres] = rate.PerSecond;
        }
    }

    /// <returns>The probability within a year, and the share of the time in seas above all that have a rate.</returns>
    public (Figure Figure, double? Unseen) At(long time, SeaHistory history)
    {
        if (time / Duration.Day != Current.Day)
        {
            var record = history
                .Read([SeaVariable.Hs], time - SeaHistory.ClimateLength, time)
                .Complete([SeaVariable.Hs]);
            var shares = record
                .Columns[0]
                .CountBy(hs => (int)hs)
                .ToDictionary(count => count.Key, count => (double)count.Value / record.Times.Length);
            Current = Current with
            {
                Day = time / Duration.Day,
                Shares = shares,
                Lack = record.LackForAYear([SeaVariable.Hs], new Coverage(record.Times, site.Step)),
            };
        }

        var (_, rates, weights, lack) = Current;
        if (lack is not null || rates.Count == 0)
        {
            return (Figure.Unknown(lack ?? Reason.TooLittleData), null);
        }

        // A class with no rate takes that of the next rougher one. Above the roughest, any sea may pass the limits for all that is known.
        var roughest = rates.Keys.Max();
        var rate = GaidaiRate.Weighted([
            .. weights
                .OrderBy(share => share.Key)
                .Select(share =>
                    (share.Value, rates[rates.Keys.Where(metres => metres >= share.Key).Append(roughest).Min()])
                ),
        ]);
        var unseen = weights.Where(share => share.Key > roughest).Sum(share => share.Value);
        var estimate = GaidaiMethod
            .Over(rate with { High = rate.High + (unseen / (3 * Duration.Hour)) }, Duration.Year)
            .ResolvedTo(FailureProbability.Floor);
        return (new Figure(estimate, unseen > 0 ? [Reason.UnseenSeas] : []), unseen);
    }

    public void Save()
    {
        changed.ToList().ForEach(tally => state.Put($"{collection}/counts", tally.Key, tally.Value.Encode()));
        state.Save(collection, Current);
    }

    private sealed record SeaClassRates(
        [property: JsonPropertyName("day")] long Day,
        [property: JsonPropertyName("rates")] Dictionary<int, Estimate> Rates,
        [property: JsonPropertyName("shares")] Dictionary<int, double> Shares,
        [property: JsonPropertyName("lack")] Remark? Lack
    );
}
