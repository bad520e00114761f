using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Status;
using Plimsoll.Reliability.Methods;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Extremes;
using Plimsoll.Statistics.Signals;

namespace Plimsoll.Risk.Sensors;

/// <summary>The Gaidai risk of some sensors as it is published, alike by the stream and by the command.</summary>
/// <param name="Figure">The probability within the horizon, and its remarks.</param>
/// <param name="Result">The fits behind it; null if there are none.</param>
/// <param name="Level">The share of the limits that is passed with the chosen probability; NaN if it is unknown.</param>
internal sealed record SensorGaidai(Figure Figure, GaidaiResult? Result, double Level)
{
    // A channel that was alive for less of the time than this leaves the merged peaks too few.
    private const double FullShare = 0.9;

    /// <param name="tally">The counts.</param>
    /// <param name="settings">The limits and the horizon.</param>
    /// <param name="dead">The channels that are dead now.</param>
    public static SensorGaidai Of(GaidaiTally tally, GaidaiSettings settings, string[] dead)
    {
        var result = GaidaiResult.Of(tally);
        string[] partial =
        [
            .. tally
                .Limits.Where(
                    (limit, i) => dead.Contains(limit.Channel) || tally.SecondsOf(i) < FullShare * tally.Seconds
                )
                .Select(limit => limit.Channel)
                .Distinct(),
        ];
        Remark?[] remarks =
        [
            result is not null ? Reason.GovernedBy.Naming(tally.Limits[result.Governing].Channel)
            : tally.Merged.Peaks < GaidaiRate.FewestPeaks ? Reason.TooLittleData
            : Reason.FitFailed,
            partial.Length > 0 ? Reason.Partial.Naming(partial) : null,
            result is not null && Array.Exists(tally.Alone, counts => counts.Peaks < GaidaiRate.EnoughPeaks)
                ? Reason.FewPeaks
                : null,
            result?.System.Fit?.IsOnBound == true ? Reason.FitOnBound : null,
            tally.Merged.Largest > 1 ? Reason.LimitPassed : null,
        ];
        var estimate = result is null
            ? (Estimate?)null
            : GaidaiMethod.Over(result.PerSecond, settings.Horizon).ResolvedTo(FailureProbability.Floor);
        return new(
            new Figure(estimate, [.. remarks.OfType<Remark>()]),
            result,
            result?.System.LevelFor(settings.LevelProbability, settings.Horizon) ?? double.NaN
        );
    }
}
