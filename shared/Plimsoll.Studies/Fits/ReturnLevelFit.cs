using Plimsoll.Domain.Sea;
using Plimsoll.Models;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Extremes;
using Plimsoll.Studies.Inputs;

namespace Plimsoll.Studies.Fits;

/// <summary>The return levels of one variable, from the same fit of storm peaks as pf_year.</summary>
/// <param name="Extremes">
/// Those of its maxima and, for some variables, its minima. There are none for a direction, for a record that cannot
/// speak for a year, or if the fit failed.
/// </param>
/// <param name="Failure">Why the fit failed; null if it did not, or was not tried.</param>
internal sealed record ReturnLevelFit(ReturnLevels[] Extremes, string? Failure = null)
{
    // A storm model keeps the histories of this many of the highest storms.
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
            var storms = StormPeakFit.Fit(complete, coverage, RecordedClimate.Step);
            return new ReturnLevelFit([.. storms.Peaks.Select((_, index) => LevelsOf(variable, storms, index))]);
        }
        catch (FitException failure)
        {
            return new ReturnLevelFit([], failure.Message);
        }
    }

    private static ReturnLevels LevelsOf(SeaVariable variable, StormModel storms, int index)
    {
        var extreme = storms.Peaks[index];
        var signedPeaks = storms
            .Histories.Select(history => history.Peaks[index])
            .OrderDescending()
            .Take(ObservedPeaks);

        // Hazen's plotting position: the highest peak of a record is passed half a time in its length.
        var observed = signedPeaks.Select(
            (peak, rank) => new ObservedPeak(storms.Years / (rank + 0.5), extreme.Sign * peak)
        );
        return new ReturnLevels(variable, extreme.Sign, storms.Rate, extreme.Margin, [.. observed]);
    }
}
