using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Models.History;
using Plimsoll.Models.Storms;
using Plimsoll.Reliability.Methods;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Extremes;

namespace Plimsoll.Risk;

/// <summary>
/// The Gaidai method on sea-state channels. They have a few peaks a day, so this is a rate of the climate and not of
/// the present weather.
/// </summary>
internal static class SeaStateGaidai
{
    private const int FewestPeaksPerChannel = 1000;

    // The conditioning peaks must span one storm, or its hours count as separate failures.
    private const double StormLength = 24 * Duration.Hour;
    private const int FewestConditioningPeaks = 2;

    /// <param name="record">The sea states.</param>
    /// <param name="asset">The asset.</param>
    /// <param name="step">The length of a step.</param>
    /// <param name="end">The end of the record.</param>
    /// <param name="published">The past of those of the asset's own values that are channels.</param>
    /// <returns>The probability within the asset's horizon, and the extrapolation behind it if it is known.</returns>
    public static (Figure Figure, GaidaiCurve? Curve) Fit(
        SeaRecord record,
        Asset asset,
        long step,
        long end,
        ChannelHistory published
    )
    {
        var settings = asset.Gaidai!;

        // Only the steps that have every channel count: leaving out a dead one would lower the rate.
        var variables = Array.ConvertAll(settings.Limits, limit => limit.Channel);
        double[][] recorded = [.. variables.Select(variable => record[variable]), .. published.Beside(record, end)];
        var rows = Enumerable
            .Range(0, record.Times.Length)
            .Where(row => !recorded.Any(column => double.IsNaN(column[row])))
            .ToArray();
        var columns = Array.ConvertAll(recorded, column => Array.ConvertAll(rows, row => column[row]));
        var complete = new SeaRecord(
            variables,
            Array.ConvertAll(rows, row => record.Times[row]),
            columns[..variables.Length]
        );
        var coverage = new Coverage(complete.Times, step);
        if (record.WhyUnfitForAYear(variables, coverage) is { } whyUnknown)
        {
            return (Figure.Unknown(whyUnknown), null);
        }

        var channels = ScaleByLimits(columns, settings);
        var peaksByChannel = Array.ConvertAll(channels, channel => PeakSequence.Merge([channel], coverage.Runs));
        if (Array.Exists(peaksByChannel, peaks => peaks.Count < FewestPeaksPerChannel))
        {
            return (Figure.Unknown(Reason.TooLittleData), null);
        }

        var mergedPeaks = channels.Length > 1 ? PeakSequence.Merge(channels, coverage.Runs) : peaksByChannel[0];
        if (Extrapolate(mergedPeaks, coverage, settings) is not { } merged)
        {
            return (Figure.Unknown(Reason.FitFailed), null);
        }

        // A channel that is small in the data but has the heavier tail is hidden in the merged peaks.
        Extrapolation?[] byChannel =
            channels.Length > 1
                ? Array.ConvertAll(peaksByChannel, peaks => Extrapolate(peaks, coverage, settings))
                : [merged];
        List<Extrapolation> candidates = [merged, .. byChannel.OfType<Extrapolation>()];

        string[] names = [.. variables.Select(SeaVariables.Name), .. settings.Values.Select(limit => limit.Channel)];
        string[] understated =
        [
            .. names.Where(
                (name, i) => byChannel[i] is null || LosesStorms(record.Times, recorded[i]) || HasScatter(asset, name)
            ),
        ];
        var figure = WorstFigure(candidates);
        var curve = CurveOfWorst(candidates, asset, end) with { Inputs = complete.Describe() };
        return (understated.Length == 0 ? figure : figure.With(Reason.LowerBound.Naming(understated)), curve);
    }

    // The method counts what was measured, so the peaks that a sensor lost in storms are missing from its tail.
    private static bool LosesStorms(long[] times, double[] channel) =>
        new OutageSearch(times, channel, witness: null).InStorms.Count > 0;

    private static double[][] ScaleByLimits(double[][] columns, GaidaiSettings settings)
    {
        var limits = settings.Limits.Select(limit => limit.Limit).Concat(settings.Values.Select(limit => limit.Limit));
        return [.. limits.Zip(columns, (limit, column) => Array.ConvertAll(column, value => value / limit))];
    }

    // A published value is a median, so the true peaks of one with random inputs are higher.
    private static bool HasScatter(Asset asset, string channel) =>
        asset.Published.Values.Any(value => value.Name == channel && value.HasScatter);

    /// <returns>Null if the tail could not be fitted.</returns>
    private static Extrapolation? Extrapolate(PeakSequence peaks, Coverage coverage, GaidaiSettings settings)
    {
        var peaksPerSecond = peaks.Count / (coverage.Years * Duration.Year);
        var peaksInStorm = (int)Math.Ceiling(peaksPerSecond * StormLength);
        var k = settings.ConditioningPeaks ?? Math.Max(FewestConditioningPeaks, peaksInStorm);
        if (GaidaiMethod.AtLimit(peaks, k) is not { } atLimit)
        {
            return null;
        }

        var peaksInHorizon = peaksPerSecond * settings.Horizon;
        var estimate = GaidaiMethod.WithinPeaks(atLimit.PerPeak, peaksInHorizon);
        return new Extrapolation(estimate, atLimit.Fit, peaks.Count, k, peaksInHorizon);
    }

    /// <summary>No system is safer than one of its channels.</summary>
    private static Figure WorstFigure(List<Extrapolation> candidates)
    {
        var estimates = candidates.Select(candidate => candidate.Estimate);
        var worst = estimates.Aggregate((highest, other) => highest.AtLeast(other));
        return new Figure(worst.ResolvedTo(FailureProbability.Floor), []);
    }

    private static GaidaiCurve CurveOfWorst(List<Extrapolation> candidates, Asset asset, long end)
    {
        var worst = candidates.MaxBy(candidate => candidate.Estimate.Value)!;
        return GaidaiCurves.Describe(asset, end, worst.Peaks, worst.K, worst.Fit, worst.PeaksInHorizon);
    }

    private sealed record Extrapolation(Estimate Estimate, GaidaiFit? Fit, int Peaks, int K, double PeaksInHorizon);
}
