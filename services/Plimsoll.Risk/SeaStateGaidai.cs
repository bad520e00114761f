using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Status;
using Plimsoll.Models.History;
using Plimsoll.Reliability.Methods;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Extremes;

namespace Plimsoll.Risk;

/// <summary>The Gaidai method on sea-state channels. They have a few peaks a day, so this is a rate of the climate and not of the present weather.</summary>
internal static class SeaStateGaidai
{
    private const int FewestPeaksPerChannel = 1000;

    // The conditioning peaks must span one storm, or its hours count as separate failures.
    private const double StormLength = 24 * Duration.Hour;

    public static (Figure Figure, GaidaiCurve? Curve) Of(SeaRecord record, Asset asset, long step, long end)
    {
        var settings = asset.Gaidai!;

        // Only the steps that have every channel count: leaving out a dead one would lower the rate.
        var names = Array.ConvertAll(settings.Limits, limit => limit.Channel);
        var complete = record.Complete(names);
        var coverage = new Coverage(complete.Times, step);
        if (record.LackForAYear(names, coverage) is { } lack)
        {
            return (Figure.Unknown(lack), null);
        }

        var channels = settings
            .Limits.Select((limit, c) => Array.ConvertAll(complete.Columns[c], value => value / limit.Limit))
            .ToArray();
        var alone = Array.ConvertAll(channels, channel => PeakSequence.Merge([channel], coverage.Runs));
        if (Array.Exists(alone, peaks => peaks.Count < FewestPeaksPerChannel))
        {
            return (Figure.Unknown(Reason.TooLittleData), null);
        }

        Extrapolated? OverHorizon(PeakSequence peaks)
        {
            var perSecond = peaks.Count / (coverage.Years * Duration.Year);
            var k = settings.ConditioningPeaks ?? Math.Max(2, (int)Math.Ceiling(perSecond * StormLength));
            return GaidaiMethod.AtLimit(peaks, k) is var (perPeak, fit)
                ? new(
                    GaidaiMethod.Over(perPeak, perSecond * settings.Horizon),
                    fit,
                    peaks.Count,
                    k,
                    perSecond * settings.Horizon
                )
                : null;
        }

        if (OverHorizon(channels.Length > 1 ? PeakSequence.Merge(channels, coverage.Runs) : alone[0]) is not { } merged)
        {
            return (Figure.Unknown(Reason.FitFailed), null);
        }

        // A channel that is small in the data but has the heavier tail is hidden in the merged peaks. No system is safer than one of its channels.
        var singles = channels.Length > 1 ? alone.Select(OverHorizon).OfType<Extrapolated>().ToArray() : [];
        var estimate = singles.Aggregate(merged.Estimate, (most, single) => most.AtLeast(single.Estimate));
        var shown = singles.Prepend(merged).MaxBy(each => each.Estimate.Value)!;
        var curve = new GaidaiCurve(
            asset.Name,
            end,
            shown.Peaks,
            shown.K,
            GaidaiCurve.CountsOf(shown.Fit, shown.InHorizon),
            GaidaiCurve.CurveOf(shown.Fit, level => shown.Fit!.Banded(level).Times(shown.InHorizon))
        );
        return (
            new Figure(estimate.ResolvedTo(FailureProbability.Floor), []),
            curve with
            {
                Inputs = complete.Described(),
            }
        );
    }

    private sealed record Extrapolated(Estimate Estimate, GaidaiFit? Fit, int Peaks, int K, double InHorizon);
}
