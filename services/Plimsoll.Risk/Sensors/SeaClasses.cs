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

/// <summary>
/// The long-term Gaidai risk of one asset's sensors: a rate for each metre of wave height, weighted by how often the
/// site has such seas.
/// </summary>
internal sealed class SeaClasses(Site site, Asset asset, IState state)
{
    // A sea above the roughest class may pass the limits, for all that is known: once in each sea state of this length.
    private const long SeaStateLength = 3 * Duration.Hour;

    private readonly GaidaiSettings settings = asset.Gaidai!;
    private readonly StateKey<ClassRates> ratesKey = ClassRates.KeyFor(asset);

    /// <summary>Counts a block in which every channel was alive.</summary>
    public void Add(ScaledPeaks peaks, double hs)
    {
        var seaClass = ClassOf(hs);
        var tally = state.Edit(TallyKey(seaClass), () => NewTally(stored: null));
        tally.Add(peaks);
        if (tally.Merged.Peaks < GaidaiRate.EnoughPeaks)
        {
            return;
        }

        var nearestLimit = Enumerable.Range(0, tally.Limits.Length).MaxBy(limit => tally.Alone[limit].Largest);
        if (GaidaiRate.FromCounts(tally.Merged, tally.Seconds, tally.MeanOf(nearestLimit)) is { } rate)
        {
            state.Edit(ratesKey, ClassRates.Empty).Rates[seaClass] = rate.PerSecond;
        }
    }

    /// <summary>
    /// Adds the probability within a year, and the share of the time in seas above all that have a rate.
    /// </summary>
    public void AddFiguresTo(RowDraft draft, long time)
    {
        var classes = WithSharesOfDay(time);
        if (classes.WhyUnknown is not null || classes.Rates.Count == 0)
        {
            draft.Note(Catalogue.GaidaiPfYear, classes.WhyUnknown ?? Reason.TooLittleData);
            return;
        }

        var roughest = classes.Rates.Keys.Max();
        var unseen = classes.Shares.Where(share => share.Key > roughest).Sum(share => share.Value);
        var rate = MeanRate(classes, roughest);
        rate = rate with { High = rate.High + (unseen / SeaStateLength) };
        draft.Set(
            Catalogue.GaidaiPfYear,
            GaidaiMethod.WithinPeaks(rate, Duration.Year).ResolvedTo(FailureProbability.Floor)
        );
        draft.Set(Catalogue.GaidaiUnseen, unseen);
        if (unseen > 0)
        {
            draft.Note(Catalogue.GaidaiPfYear, Reason.UnseenSeas);
        }
    }

    private static int ClassOf(double hs) => (int)hs;

    /// <summary>
    /// A class with no rate takes that of the next rougher one, or of the roughest if it lies above all.
    /// </summary>
    private static Estimate MeanRate(ClassRates classes, int roughest)
    {
        var shares = classes.Shares.OrderBy(share => share.Key);
        return GaidaiRate.WeightedMean([.. shares.Select(share => (share.Value, RateOf(share.Key)))]);

        Estimate RateOf(int seaClass) =>
            classes.Rates[classes.Rates.Keys.Where(rated => rated >= seaClass).Append(roughest).Min()];
    }

    /// <summary>The stored rates, whose shares of the time are worked out anew from the history once a day.</summary>
    private ClassRates WithSharesOfDay(long time)
    {
        var classes = state.Get(ratesKey) ?? ClassRates.Empty();
        var day = time / Duration.Day;
        if (classes.Day == day)
        {
            return classes;
        }

        SeaVariable[] waveHeight = [SeaVariable.Hs];
        var record = new SeaHistory(state).Read(waveHeight, time - SeaHistory.ClimateLength, time).Complete(waveHeight);
        var stepsByClass = record[SeaVariable.Hs].CountBy(ClassOf);
        classes = classes with
        {
            Day = day,
            Shares = stepsByClass.ToDictionary(count => count.Key, count => (double)count.Value / record.Times.Length),
            WhyUnknown = record.WhyUnfitForAYear(waveHeight, new Coverage(record.Times, site.Step)),
        };
        state.Set(ratesKey, classes);
        return classes;
    }

    private StateKey<GaidaiTally> TallyKey(int seaClass) =>
        new($"{ratesKey.Collection}/counts", seaClass)
        {
            Codec = new ValueCodec<GaidaiTally>(tally => tally.Encode(), NewTally),
        };

    private GaidaiTally NewTally(byte[]? stored) => new(settings.Sensors, settings.ConditioningPeaks, stored);

    /// <param name="Day">The day, from 1970, on which the shares were worked out.</param>
    /// <param name="Rates">For each class with enough peaks, how often the limits are passed, per second.</param>
    /// <param name="Shares">For each class, its share of the site's history.</param>
    /// <param name="WhyUnknown">Why that history cannot speak for a year; null if it can.</param>
    private sealed record ClassRates(
        [property: JsonPropertyName("day")] long Day,
        [property: JsonPropertyName("rates")] Dictionary<int, Estimate> Rates,
        [property: JsonPropertyName("shares")] Dictionary<int, double> Shares,
        [property: JsonPropertyName("lack")] Remark? WhyUnknown
    )
    {
        public static StateKey<ClassRates> KeyFor(Asset asset) =>
            new($"sensors/classes/{asset.Name}/{asset.Gaidai!.Fingerprint}");

        public static ClassRates Empty() => new(Day: long.MinValue, Rates: [], Shares: [], Reason.TooLittleData);
    }
}
