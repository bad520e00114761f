using Plimsoll.Domain.Sea;
using Plimsoll.Studies.Inputs;

namespace Plimsoll.Studies.Fits;

/// <summary>All the return levels of a fit's variables. Those of a plain table are empty.</summary>
internal sealed class ClimateLevels
{
    public List<ReturnLevels> Overall { get; } = [];

    public List<BinnedLevels> BySector { get; } = [];

    public List<BinnedLevels> BySeason { get; } = [];

    /// <summary>Why the levels should be read with care, or why some are missing.</summary>
    public List<string> Warnings { get; } = [];

    public static ClimateLevels Fit(FitRequest request)
    {
        var levels = new ClimateLevels();
        if (request.Data.Climate is not { } climate)
        {
            return levels;
        }

        var variables = StandardVariables.Require(request.Data.Names);
        if (climate.CoverageWarning(variables) is { } coverageWarning)
        {
            levels.Warnings.Add(coverageWarning);
        }

        levels.Warnings.AddRange(climate.ZeroWarnings(variables));
        foreach (var variable in variables)
        {
            levels.Add(climate, variable, request);
        }

        levels.WarnOfExtrapolation(request.Years);
        return levels;
    }

    private void Add(RecordedClimate climate, SeaVariable variable, FitRequest request)
    {
        var fit = ReturnLevelFit.For(climate, variable);
        Overall.AddRange(fit.Extremes);
        if (fit.Failure is not null)
        {
            Warnings.Add($"{variable.Name()} has no return levels, as its storms cannot be fitted: {fit.Failure}.");
        }

        if (fit.Extremes is not [var overall] || BinnedLevelFit.DirectionOf(variable) is not { } direction)
        {
            return;
        }

        if (BinnedLevelFit.BySeason(climate, overall, request.Years) is { } bySeason)
        {
            BySeason.Add(bySeason);
        }

        if (BinnedLevelFit.BySector(climate, overall, request.Sectors, request.Years) is { } bySector)
        {
            BySector.Add(bySector);
            WarnOfStormsWithoutDirection(climate, bySector, direction);
        }
        else if (!Array.TrueForAll(climate.Record[direction], double.IsNaN))
        {
            Warnings.Add(
                $"{variable.Name()} has no return levels by sector: too few of its hours have {direction.Name()}."
            );
        }
    }

    // A direction that is lost in the worst storms leaves every sector too mild.
    private void WarnOfStormsWithoutDirection(RecordedClimate climate, BinnedLevels levels, SeaVariable direction)
    {
        var variable = levels.Overall.Variable;
        var highest = climate.Record.Complete(variable).Columns[0].Max();
        var highestWithDirection = climate.Record.Complete(variable, direction).Columns[0].Max();
        if (highestWithDirection < highest)
        {
            Warnings.Add(
                $"{variable.Name()} reached {highest:g3} {variable.Unit()}, "
                    + $"but only {highestWithDirection:g3} in hours with {direction.Name()}. "
                    + "Its levels by sector rest on those hours, and may be too low."
            );
        }
    }

    private void WarnOfExtrapolation(double[] periods)
    {
        double[] FarPeriods(ReturnLevels levels) =>
            Array.FindAll(periods, period => period > RecordedClimate.LongestExtrapolation * levels.ObservedYears);

        var extrapolated = Overall.Where(levels => FarPeriods(levels).Length > 0);
        foreach (var alike in extrapolated.GroupBy(levels => FarPeriods(levels).Min()))
        {
            var names = string.Join(", ", alike.Select(levels => levels.Name));
            Warnings.Add(
                $"{alike.Key} years is over four times the {alike.Max(levels => levels.ObservedYears):g3} observed, "
                    + $"so from there on the return levels of {names} are mostly extrapolation."
            );
        }
    }
}
