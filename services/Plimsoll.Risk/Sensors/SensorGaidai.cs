using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Status;
using Plimsoll.Reliability.Methods;
using Plimsoll.Statistics.Extremes;
using Plimsoll.Statistics.Signals;

namespace Plimsoll.Risk.Sensors;

/// <summary>The Gaidai risk of some sensors as it is published, alike by the stream and by the command.</summary>
/// <param name="Figure">The probability within the horizon, and its remarks.</param>
/// <param name="Result">The fits behind it; null if there are none.</param>
/// <param name="Level">The share of the limits that is passed with the chosen probability; NaN if unknown.</param>
internal sealed record SensorGaidai(Figure Figure, GaidaiResult? Result, double Level)
{
    /// <param name="tally">The exceedance counts of the sensors' peaks.</param>
    /// <param name="settings">The limits and the horizon.</param>
    /// <param name="dead">The channels that are dead now.</param>
    public static SensorGaidai FromTally(GaidaiTally tally, GaidaiSettings settings, string[] dead)
    {
        var result = GaidaiResult.FromTally(tally);
        var remarks = RemarksOn(tally, result, dead);
        if (result is null)
        {
            return new SensorGaidai(new Figure(null, remarks), Result: null, Level: double.NaN);
        }

        var estimate = GaidaiMethod
            .WithinPeaks(result.PerSecond, settings.Horizon)
            .ResolvedTo(FailureProbability.Floor);
        var level = result.System.LevelFor(settings.LevelProbability, settings.Horizon);
        return new SensorGaidai(new Figure(estimate, remarks), result, level);
    }

    private static Remark[] RemarksOn(GaidaiTally tally, GaidaiResult? result, string[] dead)
    {
        var remarks = new List<Remark>();
        if (result is null)
        {
            remarks.Add(tally.Merged.Peaks < GaidaiRate.FewestPeaks ? Reason.TooLittleData : Reason.FitFailed);
        }
        else
        {
            remarks.Add(Reason.GovernedBy.Naming(tally.Limits[result.Governing].Channel));
        }

        var partial = PartialChannels(tally, dead);
        if (partial.Length > 0)
        {
            remarks.Add(Reason.Partial.Naming(partial));
        }

        if (result is not null && Array.Exists(tally.Alone, counts => counts.Peaks < GaidaiRate.EnoughPeaks))
        {
            remarks.Add(Reason.FewPeaks);
        }

        if (result?.System.Fit is { IsOnBound: true })
        {
            remarks.Add(Reason.FitOnBound);
        }

        // Peaks are counted as shares of their limits.
        if (tally.Merged.Largest > 1)
        {
            remarks.Add(Reason.LimitPassed);
        }

        return [.. remarks];
    }

    /// <summary>The channels that are dead now, or were for much of the time.</summary>
    private static string[] PartialChannels(GaidaiTally tally, string[] dead)
    {
        var partial = tally.Limits.Where((limit, index) => dead.Contains(limit.Channel) || tally.IsPartial(index));
        return [.. partial.Select(limit => limit.Channel).Distinct()];
    }
}
