using Plimsoll.Domain.Sea;
using Plimsoll.Models.History;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Extremes;
using Plimsoll.Studies.Inputs;

namespace Plimsoll.Studies.Fits;

/// <summary>The return levels of one variable, from the peaks of its weather episodes.</summary>
/// <param name="Extremes">
/// Those of its maxima and, for some variables, its minima. There are none for a direction, for a record that cannot
/// speak for a year, or if the fit failed.
/// </param>
/// <param name="Failure">Why the fit failed; null if it did not, or was not tried.</param>
internal sealed record ReturnLevelFit(ReturnLevels[] Extremes, string? Failure = null)
{
    // How many of the highest storms are shown beside the fit.
    private const int ObservedPeaks = 20;

    public static ReturnLevelFit For(RecordedClimate climate, SeaVariable variable)
    {
        var complete = climate.Record.Complete(variable);
        var coverage = new Coverage(complete.Times, RecordedClimate.Step);
        if (variable.IsDirection() || climate.Record.WhyUnfitForAYear([variable], coverage) is not null)
        {
            return new ReturnLevelFit([]);
        }

        try
        {
            int[] signs = variable.IsLevel() ? [1, -1] : [1];
            return new ReturnLevelFit(Array.ConvertAll(signs, sign => Fit(complete, coverage, sign)));
        }
        catch (FitException failure)
        {
            return new ReturnLevelFit([], failure.Message);
        }
    }

    private static ReturnLevels Fit(SeaRecord record, Coverage coverage, int sign)
    {
        var variable = record.Variables[0];
        var signed = Array.ConvertAll(record.Columns[0], value => sign * value);
        if (StormPeaks.StuckValue(signed) is { } stuck)
        {
            throw new FitException($"{variable.Name()} hardly varies from {sign * stuck}");
        }

        var (peaks, rate, margin) = StormPeaks.Fit(record.Times, signed, coverage, SeaLimits.SupportOf(variable));

        // Hazen's plotting position: the highest peak of a record is passed half a time in its length.
        var observed = peaks
            .OrderDescending()
            .Take(ObservedPeaks)
            .Select((peak, rank) => new ObservedPeak(coverage.Years / (rank + 0.5), sign * peak));
        return new ReturnLevels(variable, sign, rate, margin, [.. observed]) { ObservedYears = coverage.Years };
    }
}
