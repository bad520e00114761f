using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Status;
using Plimsoll.Domain.Wording;
using Plimsoll.Reliability.Methods;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Extremes;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Statistics.Signals;

namespace Plimsoll.Studies.Gaidai;

/// <summary>Finds the probability that any channel of a record passes its limit, by the Gaidai method.</summary>
internal static class GaidaiStudy
{
    // Powers of ten between the last fitted count and the limits.
    private const int MostDecadesShown = 999;

    private const int LongestHorizonInRecords = 100;

    public static GaidaiStudyResult Run(GaidaiRequest request)
    {
        var (settings, records) = request;
        var perSecond = GaidaiRate.WeightedMean([.. records.Select(record => (record.Share, record.Rates.PerSecond))]);
        var governing = records.MaxBy(record => Math.Log(record.Share) + record.Rates.System.LogPerSecond)!;
        var isSingle = records.Count == 1;
        var bootstrap = isSingle ? governing.Sensors.Bootstrap(RandomStream.For("gaidai", 0)) : null;
        var level = governing.Sensors.Risk.Level;
        return new GaidaiStudyResult(
            settings,
            WithinHorizon(perSecond, settings),
            bootstrap?.ResolvedTo(FailureProbability.Floor),
            Level: isSingle && double.IsFinite(level) ? level : null,
            governing,
            HasSeveralRecords: !isSingle,
            [.. Channels(governing, settings)],
            [.. Ladder(governing, settings)],
            [.. Warnings(request)]
        );
    }

    private static Estimate WithinHorizon(Estimate perSecond, GaidaiSettings settings) =>
        GaidaiMethod.WithinPeaks(perSecond, settings.Horizon).ResolvedTo(FailureProbability.Floor);

    private static double? PfOf(GaidaiRate? rate, GaidaiSettings settings) =>
        rate is null ? null : WithinHorizon(rate.PerSecond, settings).Value;

    private static IEnumerable<ChannelRisk> Channels(SeaStateRecord record, GaidaiSettings settings)
    {
        foreach (var (i, (channel, limit)) in record.Tally.Limits.Index())
        {
            var counts = record.Tally.Alone[i];
            yield return new ChannelRisk(
                channel,
                limit,
                counts.Peaks,
                counts.Largest * limit,
                PfOf(record.Rates.Alone[i], settings)
            );
        }
    }

    private static IEnumerable<LadderRung> Ladder(SeaStateRecord record, GaidaiSettings settings)
    {
        var tally = record.Tally;
        foreach (var counts in tally.Ladder)
        {
            var rate = GaidaiRate.FromCounts(counts, tally.Seconds, tally.MeanOf(record.Rates.Governing));
            yield return new LadderRung(counts.K, PfOf(rate, settings));
        }
    }

    private static IEnumerable<string> Warnings(GaidaiRequest request)
    {
        foreach (var record in request.Records)
        {
            foreach (var warning in FitWarnings(record))
            {
                yield return $"{record.Path}: {warning}";
            }
        }

        // Several records stand for a climate, which a long horizon does not outlast.
        if (request.Records is [var only] && request.Settings.Horizon > LongestHorizonInRecords * only.Tally.Seconds)
        {
            yield return $"{only.Path}: the horizon is far longer than the record, "
                + "and the result holds only if its weather lasts.";
        }
    }

    private static IEnumerable<string> FitWarnings(SeaStateRecord record)
    {
        var remarks = record.Sensors.Risk.Figure.Remarks;
        if (remarks.Contains(Reason.FewPeaks))
        {
            var (limit, counts) = record.Tally.Limits.Zip(record.Tally.Alone).MinBy(channel => channel.Second.Peaks);
            yield return $"this is a short record: {limit.Channel} has {Phrases.Count(counts.Peaks, "peak")}, "
                + $"where {GaidaiRate.EnoughPeaks} are the least for a sound fit. "
                + "The probability may be out by a factor of ten or more; the level is steadier.";
        }

        if (Array.Find(remarks, remark => remark.Reason == Reason.Partial) is { } partial)
        {
            yield return $"the result is {partial}: those channels were silent or flat, which lowers it.";
        }

        if (remarks.Contains(Reason.LimitPassed))
        {
            yield return "a limit was passed in the record itself.";
        }

        if (remarks.Contains(Reason.FitOnBound))
        {
            yield return "the tail's exponent is at an end of its range, so its form may not suit these data.";
        }

        var decades = record.Rates.System.Decades;
        if (decades > GaidaiRate.MostDecadesTested)
        {
            yield return $"the limits lie {Math.Min(MostDecadesShown, decades):F0} powers of ten beyond the data, "
                + $"and the method is tested to {GaidaiRate.MostDecadesTested}.";
        }
    }
}
