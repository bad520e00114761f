using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Domain.Wording;
using Plimsoll.Models.History;
using Plimsoll.Statistics.Extremes;

namespace Plimsoll.Studies.Inputs;

/// <summary>Recorded files as hourly sea states, checked and aligned as the stream would.</summary>
/// <param name="Record">Every variable, in steps of <see cref="Step"/>.</param>
internal sealed record RecordedClimate(SeaRecord Record)
{
    public const long Step = Duration.Hour;

    /// <summary>A return period of over this many times the record's length is mostly extrapolation.</summary>
    public const int LongestExtrapolation = 4;

    private const double ShortRecordYears = 3;

    // A variable is left out by default if it would leave no more than this share of the complete steps.
    private const int LeastTenthsRemaining = 3;

    private static readonly SeaVariable[] DefaultCandidates =
    [
        SeaVariable.Hs,
        SeaVariable.Tz,
        SeaVariable.Tp,
        SeaVariable.WindSpeed,
    ];

    /// <summary>
    /// For each variable, the hours that are gaps because quality control took their zeros for a fault.
    /// </summary>
    public Dictionary<SeaVariable, int> ZerosSetAside { get; private init; } = [];

    /// <param name="observations">What the files hold.</param>
    /// <param name="record">The same, checked and aligned.</param>
    public static RecordedClimate From(IReadOnlyList<Observation> observations, SeaRecord record)
    {
        int CountZeroHours(SeaVariable variable)
        {
            var values = record[variable];
            return observations
                .Where(observation => observation.Values[(int)variable] == 0)
                .Select(observation => IsoTime.Floor(observation.Time, Step))
                .Distinct()
                .Select(start => Array.BinarySearch(record.Times, start))
                .Count(row => row < 0 || double.IsNaN(values[row]));
        }

        return new RecordedClimate(record)
        {
            ZerosSetAside = record.Variables.ToDictionary(variable => variable, CountZeroHours),
        };
    }

    /// <summary>A warning for each of these variables that lost hours as zeros.</summary>
    public IEnumerable<string> ZeroWarnings(SeaVariable[] variables)
    {
        foreach (var variable in variables.Where(variable => ZerosSetAside.GetValueOrDefault(variable) > 0))
        {
            var zeros = ZerosSetAside[variable];
            var share = 100.0 * zeros / (zeros + Record.Complete(variable).Times.Length);
            var verb = zeros == 1 ? "was" : "were";
            yield return $"{variable.Name()} is 0 in {Phrases.Count(zeros, "hour")} ({share:0.##}%) "
                + $"that {verb} set aside as a sensor's fault. "
                + "If they were calms or ice, the fit is too severe. If the sensor failed in storms, it is too mild.";
        }
    }

    /// <summary>
    /// The wave height, one period and the wind speed, as far as the record has them together for much of its length.
    /// </summary>
    /// <exception cref="BadInputException">The record has none of them.</exception>
    public SeaVariable[] DefaultVariables()
    {
        SeaVariable[] chosen = [];
        var completeSteps = 0;
        foreach (var variable in DefaultCandidates)
        {
            var isSecondPeriod = variable.IsPeriod() && chosen.Any(SeaVariables.IsPeriod);
            var remainingSteps = Record.Complete([.. chosen, variable]).Times.Length;
            if (!isSecondPeriod && 10 * remainingSteps > LeastTenthsRemaining * completeSteps)
            {
                chosen = [.. chosen, variable];
                completeSteps = remainingSteps;
            }
        }

        if (chosen.Length == 0)
        {
            throw new BadInputException(
                "the files have no wave height, period or wind speed. Name their variables with --vars."
            );
        }

        return chosen;
    }

    /// <summary>The steps that have all these variables.</summary>
    /// <exception cref="BadInputException">There are fewer than <paramref name="fewestSteps"/>.</exception>
    public SeaRecord CompleteSteps(SeaVariable[] variables, int fewestSteps)
    {
        var complete = Record.Complete(variables);
        if (complete.Times.Length >= fewestSteps)
        {
            return complete;
        }

        foreach (var variable in variables)
        {
            if (Array.TrueForAll(Record[variable], double.IsNaN))
            {
                throw new BadInputException($"the files have no {variable.Name()}. 'inspect' shows what a file holds.");
            }
        }

        var names = string.Join(" and ", variables.Select(SeaVariables.Name));
        var hours = Phrases.Count(complete.Times.Length, "hour");
        var needed = fewestSteps == 1 ? "1 is needed" : $"{fewestSteps} are needed";
        throw new BadInputException($"the files have {names} in only {hours}, and at least {needed}.");
    }

    /// <summary>Why the record of these variables says little about rare storms; null if it is good enough.</summary>
    public string? CoverageWarning(SeaVariable[] variables)
    {
        var coverage = new Coverage(Record.Complete(variables).Times, Step);
        var shortfall = Record.WhyUnfitForAYear(variables, coverage);
        if (shortfall?.Reason == Reason.MissingSeasons)
        {
            return "the record misses seasons: "
                + $"some sixth of the year has under {Coverage.FewestDaysPerSeason} observed days. "
                + "It may lack the stormy ones, and then all that is fitted to it is too mild.";
        }

        if (shortfall is not null)
        {
            var seasons = coverage.HasEverySeason ? "" : ", and it misses seasons";
            var days = Phrases.Count(Math.Round(coverage.Days, MidpointRounding.AwayFromZero), "observed day");
            return $"the record is short: {days}{seasons}. "
                + $"A figure about a year needs {Coverage.FewestDays}, in all seasons.";
        }

        if (coverage.Years < ShortRecordYears)
        {
            return $"the record is short: {coverage.Years:F1} observed years. "
                + $"Rare storms are poorly known from less than {ShortRecordYears}.";
        }

        return null;
    }
}
